// Schedules in which entries repeat.

import { forEachAmount, netEffects } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { BATCH, type Batches, type Candidate, COUNT, CYCLE, EVERY, PROCESS, TIMES } from "../batches.js";

/** By process: its launches. */
export function launchCounts(problem: Problem, batches: Batches): Float64Array {
  const counts = new Float64Array(problem.delays.length);
  for (let at = 0; at < batches.length; at += BATCH) {
    counts[batches[at + PROCESS]] += batches[at + COUNT] * batches[at + TIMES];
  }
  return counts;
}

/** By stock: `start` after these launches. What a stock gains and loses in all may be far past 2^53. */
export function afterLaunches(problem: Problem, counts: Float64Array, start = problem.initial): Float64Array {
  const net = netEffects(problem);
  const levels = start.slice();
  const large = new Map<number, bigint>();
  counts.forEach((count, process) => {
    if (count === 0) return;
    forEachAmount(net, process, (stock, change) => {
      const level = levels[stock] + count * change;
      if (Number.isSafeInteger(level) && Number.isSafeInteger(count * change)) levels[stock] = level;
      else large.set(stock, (large.get(stock) ?? 0n) + BigInt(count) * BigInt(change));
    });
  });
  for (const [stock, change] of large) levels[stock] = Number(BigInt(levels[stock]) + change);
  return levels;
}

export function endOf(problem: Problem, batches: Batches): number {
  let end = 0;
  for (let at = 0; at < batches.length; at += BATCH) {
    const lastStart = batches[at + CYCLE] + (batches[at + TIMES] - 1) * batches[at + EVERY];
    end = Math.max(end, lastStart + problem.delays[batches[at + PROCESS]]);
  }
  return end;
}

/** For a schedule that is known to be valid. */
export function scoreOf(problem: Problem, batches: Batches): number[] {
  const stock = afterLaunches(problem, launchCounts(problem, batches));
  return [...Array.from(problem.goals, (goal) => -stock[goal]), endOf(problem, batches)];
}

/** Launching nothing: valid whenever there is a goal stock. */
export function idleSchedule(problem: Problem): Candidate {
  return {
    batches: new Float64Array(),
    score: [...Array.from(problem.goals, (goal) => -problem.initial[goal]), 0],
  };
}
