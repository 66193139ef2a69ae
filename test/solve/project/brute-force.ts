import { goalStocks } from "../../../src/model/model.js";
import { compareScores } from "../../../src/run/score.js";

/** The best score of a finite model: at every moment, tries each launch and waiting for the next result. */
export function bruteForce(model, horizon = Infinity) {
  const goals = goalStocks(model);
  const seen = new Set();
  let best = [Infinity];
  const add = (stock, amounts, sign) => {
    const next = { ...stock };
    for (const { stock: name, quantity } of amounts) next[name] = (next[name] ?? 0) + sign * quantity;
    return next;
  };
  const visit = (now, stock, running, launched) => {
    const key = `${now} ${launched.toSorted()} ${running.map(({ end, process }) => `${end}${process.name}`).sort()}`;
    if (seen.has(key)) return;
    seen.add(key);
    for (const process of model.processes) {
      const left = add(stock, process.needs, -1);
      if (now + process.delay > horizon || Object.values(left).some((quantity) => quantity < 0)) continue;
      visit(now, left, [...running, { end: now + process.delay, process }], [...launched, process.name]);
    }
    if (running.length === 0) {
      const score = [...goals.map((name) => -(stock[name] ?? 0)), now];
      if (compareScores(score, best) < 0) best = score;
      return;
    }
    const [next, ...rest] = running.toSorted((a, b) => a.end - b.end);
    visit(next.end, add(stock, next.process.results, 1), rest, launched);
  };
  visit(0, Object.fromEntries(model.stocks.map(({ name, quantity }) => [name, quantity])), [], []);
  return best;
}
