import { Heap } from "../heap.js";
import { byStock, forEachAmount, forEachUser, netEffects } from "./amounts.js";
import type { Problem } from "./problem.js";

/** By process: a cycle before which it cannot start; Infinity if it never can, or is not `usable`. */
export function earliestStarts(
  problem: Problem,
  usable: (process: number) => boolean = () => true,
): Float64Array {
  const { initial, delays, needs } = problem;
  const net = netEffects(problem);
  const consumers = byStock(needs, initial.length);
  const starts = new Float64Array(delays.length).fill(Infinity);
  const missing = new Int32Array(delays.length);
  const risen = new Uint8Array(initial.length);
  const rises = new Heap<number>();
  const start = (process: number, cycle: number): void => {
    if (!usable(process)) return;
    starts[process] = cycle;
    forEachAmount(net, process, (stock, gain) => {
      if (gain > 0 && !risen[stock]) rises.push(cycle + delays[process], stock);
    });
  };
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(needs, process, (stock, quantity) => {
      if (quantity > initial[stock]) missing[process]++;
    });
    if (missing[process] === 0) start(process, 0);
  }
  while (rises.size > 0) {
    const cycle = rises.lowestKey;
    const stock = rises.pop();
    if (risen[stock]) continue;
    risen[stock] = 1;
    forEachUser(consumers, stock, (process, quantity) => {
      if (quantity > initial[stock] && --missing[process] === 0) start(process, cycle);
    });
  }
  return starts;
}

/**
 * By process: the least cycles from its start until a goal gains by it; Infinity if none ever does.
 * A chain passes only through processes that are `usable`.
 */
export function leadTimes(problem: Problem, usable: (process: number) => boolean = () => true): Float64Array {
  const { initial, delays, needs, goals } = problem;
  const makers = byStock(netEffects(problem), initial.length);
  const leads = new Float64Array(delays.length).fill(Infinity);
  const settled = new Uint8Array(initial.length);
  const wanted = new Heap<number>();
  for (const goal of goals) wanted.push(0, goal);
  while (wanted.size > 0) {
    const lead = wanted.lowestKey;
    const stock = wanted.pop();
    if (settled[stock]) continue;
    settled[stock] = 1;
    forEachUser(makers, stock, (process, gain) => {
      if (gain < 0 || leads[process] < Infinity || !usable(process)) return;
      leads[process] = lead + delays[process];
      forEachAmount(needs, process, (need) => {
        if (!settled[need]) wanted.push(leads[process], need);
      });
    });
  }
  return leads;
}
