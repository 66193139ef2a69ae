import { gcd } from "../../model/lists.js";
import type { Steps } from "../../run/steps.js";
import { AmountsBuilder, forEachAmount, passWork } from "./amounts.js";
import type { Amounts, Problem } from "./problem.js";
import { rememberTiming } from "./structure.js";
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
export function* presolve(problem: Problem, cycles: readonly number[] = []): Steps<Presolved> {
  yield 3 * passWork(problem);
  const starts = earliestStarts(problem);
  const canStart = (process: number): boolean => starts[process] < Infinity;
  const hasGoals = problem.goals.length > 0;
  yield 3 * passWork(problem);
  const leads = hasGoals ? leadTimes(problem, canStart) : problem.delays;
  const canHelp = (process: number): boolean =>
    leads[process] < Infinity && starts[process] + leads[process] <= problem.horizon;
  // With no goal stock, whatever can be launched stands in the way of the end.
  const processes = new Int32Array(starts.length)
    .map((_, process) => process)
    .filter(hasGoals ? canHelp : canStart);

  const delayStep = processes.reduce((step, process) => gcd(step, problem.delays[process]), 0);
  const timeUnit = cycles.reduce(gcd, delayStep) || 1;
  const inUnits = (times: Float64Array): Float64Array =>
    new Float64Array(processes).map((process) => times[process] / timeUnit);
  const isWhole = processes.length === problem.delays.length;
  const reduced = {
    ...problem,
    delays: inUnits(problem.delays),
    needs: isWhole ? problem.needs : select(problem.needs, processes),
    results: isWhole ? problem.results : select(problem.results, processes),
    horizon: Math.floor(problem.horizon / timeUnit),
    lastCycle: Math.floor(problem.lastCycle / timeUnit),
  };
  if (isWhole) rememberTiming(reduced, { starts: inUnits(starts), leads: inUnits(leads) });
  return { problem: reduced, processes, timeUnit };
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
