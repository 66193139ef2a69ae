// Processes that, launched eagerly, take away what others would multiply.

import { byStock, forEachAmount, netEffects } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";

/**
 * The processes that share a need with another, and give nothing that any process needs, not even a
 * tool back. Putting one off until its last chance never loses goal stock.
 */
export function harvests({ initial, delays, needs, results }: Problem): Set<number> {
  const { offsets } = byStock(needs, initial.length);
  const consumersOf = (stock: number): number => offsets[stock + 1] - offsets[stock];
  const found = new Set<number>();
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(needs, process, (stock) => {
      if (consumersOf(stock) > 1) found.add(process);
    });
    forEachAmount(results, process, (stock) => {
      if (consumersOf(stock) > 0) found.delete(process);
    });
  }
  return found;
}

/** The processes that use up a stock which it takes to make more of it, with the reserve that saves some. */
export function seedCornSpenders(problem: Problem): Map<number, number> {
  const { delays, needs, initial } = problem;
  const net = netEffects(problem);
  const seedCorn = new Float64Array(initial.length);
  const gainedBy = new Int32Array(initial.length).fill(-1);
  const spenders = new Map<number, number>();
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(net, process, (stock, change) => {
      if (change > 0) gainedBy[stock] = process;
    });
    forEachAmount(needs, process, (stock, need) => {
      if (gainedBy[stock] === process) seedCorn[stock] = Math.max(seedCorn[stock], need);
    });
  }
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(net, process, (stock, change) => {
      if (change > 0 || seedCorn[stock] === 0) return;
      spenders.set(process, Math.max(spenders.get(process) ?? 0, Math.ceil(seedCorn[stock] / -change)));
    });
  }
  return spenders;
}
