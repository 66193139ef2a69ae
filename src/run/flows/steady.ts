import type { Presolved } from "../../compile/flows/presolve.js";
import type { Problem } from "../../compile/flows/problem.js";
import type { SteadyState } from "../../model/result.js";
import { BATCH, type Batches, type Candidate, COUNT, EVERY, PROCESS, TIMES } from "../batches.js";
import { finish } from "../steps.js";
import { countingSimulator } from "./engines.js";
import { afterLaunches } from "./repeats.js";

/** The rate programme is solved after the search, where there is no time for a large one. */
const MOST_PRICED_PROCESSES = 100;

/** The longest-lasting pattern that makes the first goal and could go on for ever, if there is one. */
export function steadyState(
  { problem, timeUnit }: Presolved,
  { batches, steady }: Candidate,
  names: string[],
): SteadyState | undefined {
  if (steady) return inModelTerms(steady, timeUnit, names);
  const [goal] = problem.goals;
  const [pattern] = patternsIn(batches)
    .map(({ from, to }) => {
      const counts = new Float64Array(problem.delays.length);
      for (let at = from; at < to; at += BATCH) counts[batches[at + PROCESS]] += batches[at + COUNT];
      const gains = afterLaunches(problem, counts, new Float64Array(names.length));
      return { period: batches[from + EVERY] * timeUnit, times: batches[from + TIMES], gains };
    })
    .filter(({ gains }) => gains[goal] > 0 && gains.every((gain) => gain >= 0))
    .sort((a, b) => b.period * b.times - a.period * a.times);
  if (!pattern) return undefined;
  const goalPerCycle = pattern.gains[goal] / pattern.period;
  const rates = problem.delays.length <= MOST_PRICED_PROCESSES ? bestRates(problem) : undefined;
  const ceiling = rates && rates.goalPerCycle / timeUnit;
  return {
    period: pattern.period,
    goalPerCycle,
    // The ceiling is rounded upward in its last digits, which would show as a gap where there is none.
    goalPerCycleBound:
      ceiling === undefined ? null : ceiling < goalPerCycle * (1 + 1e-11) ? goalPerCycle : ceiling,
    bottleneck: names[rates?.bottleneck ?? -1] ?? null,
  };
}

/** A search sees neither the model's unit of time nor its names. */
function inModelTerms(steady: SteadyState, timeUnit: number, names: string[]): SteadyState {
  const { period, goalPerCycle, goalPerCycleBound, bottleneck } = steady;
  return {
    period: period * timeUnit,
    goalPerCycle: goalPerCycle / timeUnit,
    goalPerCycleBound: goalPerCycleBound && goalPerCycleBound / timeUnit,
    bottleneck: bottleneck && names[Number(bottleneck)],
  };
}

/** Undefined when the rate has no limit, as in a project that grows. */
function bestRates(problem: Problem): { goalPerCycle: number; bottleneck: number } | undefined {
  const engine = countingSimulator(problem);
  engine.exports.findRates();
  finish(engine.steps());
  return engine.findings.goalPerCycle < Infinity ? engine.findings : undefined;
}

/** The runs of entries that repeat together. */
function patternsIn(batches: Batches): { from: number; to: number }[] {
  const patterns: { from: number; to: number }[] = [];
  for (let from = 0, to = 0; from < batches.length; from = to) {
    const every = batches[from + EVERY];
    const times = batches[from + TIMES];
    while (to < batches.length && batches[to + EVERY] === every && batches[to + TIMES] === times) to += BATCH;
    if (every > 0 && times > 1) patterns.push({ from, to });
  }
  return patterns;
}
