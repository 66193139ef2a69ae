import type { Model } from "../../src/model/model.js";
import type { Launch } from "../../src/model/result.js";

const MAX = BigInt(Number.MAX_SAFE_INTEGER);

/** Every single launch in time order, by plain sorting. */
export function unroll(launches: Launch[]) {
  return launches
    .flatMap(({ cycle, process, count, every = 0, times = 1 }, entry) =>
      Array.from({ length: times * count }, (_, n) => ({
        cycle: cycle + every * Math.floor(n / count),
        process,
        entry,
      })),
    )
    .sort((a, b) => a.cycle - b.cycle || a.entry - b.entry);
}

/** The rules of the problem, written as plainly as they can be: the oracle for the checker. */
export function naiveReplay(model: Model, lines: { cycle: number; process: string }[], horizon = Infinity) {
  const stock = new Map(model.stocks.map(({ name, quantity }) => [name, BigInt(quantity)]));
  const add = (name, quantity) => stock.set(name, (stock.get(name) ?? 0n) + BigInt(quantity));
  let running = [];
  const overflowsBy = (cycle) => {
    for (const { end, results } of running) {
      if (end <= cycle) for (const { stock, quantity } of results) add(stock, quantity);
    }
    running = running.filter(({ end }) => end > cycle);
    return [...stock.values()].some((level) => level > MAX);
  };
  let [now, end] = [0, 0];
  for (const [index, { cycle, process: name }] of lines.entries()) {
    const process = model.processes.find((known) => known.name === name);
    if (overflowsBy(cycle)) return { reason: "overflow" };
    if (!process) return { reason: "unknown process", index };
    if (cycle < now) return { reason: "cycle goes back", index };
    if (cycle + process.delay > horizon) return { reason: "ends after the horizon", index };
    for (const need of process.needs) add(need.stock, -need.quantity);
    if ([...stock.values()].some((level) => level < 0n)) return { reason: "stock insufficient", index };
    running.push({ end: cycle + process.delay, results: process.results });
    [now, end] = [cycle, Math.max(end, cycle + process.delay)];
  }
  if (overflowsBy(end)) return { reason: "overflow" };
  return { end, stock: Object.fromEntries([...stock].map(([name, level]) => [name, Number(level)])) };
}
