import type { SteadyState } from "../model/result.js";

/**
 * A schedule as flat numbers, `BATCH` to an entry: cycle, process, count, every, times. An entry
 * that happens once has `every` 0 and `times` 1. Entries are sorted by cycle, and within one cycle
 * they apply in array order.
 */
export type Batches = Float64Array;

export const BATCH = 5;
export const CYCLE = 0;
export const PROCESS = 1;
export const COUNT = 2;
export const EVERY = 3;
export const TIMES = 4;

export function totalLaunches(batches: Batches): number {
  let total = 0;
  for (let at = 0; at < batches.length; at += BATCH) total += batches[at + COUNT] * batches[at + TIMES];
  return total;
}

/** A valid schedule and its rank. */
export interface Candidate {
  batches: Batches;
  /** Lower is better, level by level, and the last level is the end. */
  score: readonly number[];
  /** Some quantity is so large that the schedule may have been held back to keep it exact. */
  nearsOverflow?: boolean;
  /** By variable of a plan. */
  values?: readonly number[];
  /** Of a plan's schedule that repeats. */
  steady?: SteadyState;
}
