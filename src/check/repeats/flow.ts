import type { Launch } from "../../model/result.js";
import type { Recipes } from "../recipes.js";

/** A point in a schedule. Within a cycle, results arrive first (negative ranks), then entries apply. */
export interface Moment {
  cycle: number;
  rank: number;
}

/** What one entry does to one stock: at `cycle`, and `times` times in all, `every` cycles apart. */
export interface Flow extends Moment {
  every: number;
  times: number;
  /** The least level at which it can happen. */
  need: number;
  change: number;
}

/** The flows of each stock in rank order. Entry `e` launches with rank `e`; its results have `e - launches.length`. */
export function flowsByStock(recipes: Recipes, launches: readonly Launch[]): Flow[][] {
  const { bounds, stocks, quantities, delays } = recipes;
  const flows = recipes.stockNames.map((): Flow[] => []);
  for (const [entry, { cycle, process: name, count, every = 0, times = 1 }] of launches.entries()) {
    const process = recipes.processId(name);
    if (process < 0) continue;
    const add = (stock: number, at: number, rank: number, need: number, change: number): void => {
      flows[stock].push({ cycle: at, rank, every, times, need, change });
    };
    const atOnce = new Map<number, number>();
    for (let item = bounds[2 * process + 1]; item < bounds[2 * process + 2]; item++) {
      if (delays[process] === 0) atOnce.set(stocks[item], quantities[item]);
      else add(stocks[item], cycle + delays[process], entry - launches.length, 0, quantities[item] * count);
    }
    for (let item = bounds[2 * process]; item < bounds[2 * process + 1]; item++) {
      // As in a log, each of the `count` launches may use what the one before gave back at once.
      const gain = (atOnce.get(stocks[item]) ?? 0) - quantities[item];
      add(stocks[item], cycle, entry, quantities[item] + Math.max(0, -gain) * (count - 1), gain * count);
      atOnce.delete(stocks[item]);
    }
    for (const [stock, quantity] of atOnce) add(stock, cycle, entry, 0, quantity * count);
  }
  for (const list of flows) list.sort((a, b) => a.rank - b.rank);
  return flows;
}

export function isBefore(a: Moment, b: Moment): boolean {
  return a.cycle < b.cycle || (a.cycle === b.cycle && a.rank < b.rank);
}

/** How often the flow happens before `moment`. */
export function timesBefore(flow: Flow, moment: Moment): number {
  if (!isBefore(flow, moment)) return 0;
  const last = flow.rank < moment.rank ? moment.cycle : moment.cycle - 1;
  return flow.times === 1 ? 1 : Math.min(flow.times, Math.floor((last - flow.cycle) / flow.every) + 1);
}

/** The level just before `moment`. What passes through a stock may be far more than it ever holds. */
export function levelBefore(level: number, flows: readonly Flow[], moment: Moment): number {
  let exact = BigInt(level);
  for (const flow of flows) exact += BigInt(flow.change) * BigInt(timesBefore(flow, moment));
  return Number(exact);
}
