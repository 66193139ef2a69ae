import { AmountsBuilder, forEachAmount } from "../../core/amounts.js";
import type { Amounts, Problem } from "../../core/problem.js";
import { gcd } from "../gcd.js";
import { earliestStarts, leadTimes } from "./timing.js";

export interface Presolved {
  /** Stocks keep their numbers. */
  problem: Problem;
  /** The original number of each process that is left. */
  processes: Int32Array;
  /** The original cycles in one cycle of `problem`. */
  timeUnit: number;
}

/**
 * Drops the processes that cannot start, or cannot help a goal in time, and counts time in the
 * largest unit that divides every delay and every one of `cycles`.
 */
export function presolve(problem: Problem, cycles: readonly number[] = []): Presolved {
  const processes = usefulProcesses(problem);
  const delays = Float64Array.from(processes, (process) => problem.delays[process]);
  const timeUnit = cycles.reduce(gcd, delays.reduce(gcd, 0)) || 1;
  const isWhole = processes.length === problem.delays.length;
  return {
    processes,
    timeUnit,
    problem: {
      ...problem,
      delays: delays.map((delay) => delay / timeUnit),
      needs: isWhole ? problem.needs : select(problem.needs, processes),
      results: isWhole ? problem.results : select(problem.results, processes),
      horizon: Math.floor(problem.horizon / timeUnit),
      lastCycle: Math.floor(problem.lastCycle / timeUnit),
    },
  };
}

function usefulProcesses(problem: Problem): Int32Array {
  const starts = earliestStarts(problem);
  const canStart = (process: number): boolean => starts[process] < Infinity;
  const all = new Int32Array(starts.length).map((_, process) => process);
  // With no goal stock, whatever can be launched stands in the way of the end.
  if (problem.goals.length === 0) return all.filter(canStart);
  const leads = leadTimes(problem, canStart);
  return all.filter(
    (process) => leads[process] < Infinity && starts[process] + leads[process] <= problem.horizon,
  );
}

function select(amounts: Amounts, processes: Int32Array): Amounts {
  const builder = new AmountsBuilder();
  const add = builder.add.bind(builder);
  for (const process of processes) {
    forEachAmount(amounts, process, add);
    builder.endList();
  }
  return builder.build();
}
