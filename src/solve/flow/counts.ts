// How many times to launch each process, leaving aside when. The answers bound every schedule, and
// are often the counts of the best one.

import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";
import type { Score } from "../../run/score.js";
import type { Steps } from "../../run/steps.js";
import { LinearProgramme } from "../../wasm/linear-programme.js";
import type { Row } from "../../wasm/rows.js";
import { maximiseWhole, type WholeOptimum } from "../integer-programme.js";
import { atLeast, countRows, type Frame, gainsOf, inWholeNumbers, launchLimitRows } from "./count-rows.js";

interface GoalCounts {
  /** On the goal levels, as far as it is known. */
  bound: Score;
  /** The quantity of each goal under `counts`. */
  goals: number[];
  counts?: Float64Array;
  /** More branches would change nothing. */
  isFinal: boolean;
  /** No ceiling was found for some goal. */
  isUnlimited?: boolean;
}

interface EndCounts {
  /** No schedule with these goals ends earlier. */
  end: number;
  counts?: Float64Array;
}

/** The most of each goal in turn that fits in `frame`. */
export function* bestGoals(problem: Problem, frame: Frame, maxBranches: number): Steps<GoalCounts> {
  const found = { bound: [] as number[], goals: [] as number[], isFinal: true };
  let counts: Float64Array | undefined;
  for (const goal of problem.goals) {
    const best = yield* optimise(problem, frame, found.goals, gainsOf(problem, goal), maxBranches);
    // Launching nothing is always possible, so "no point at all" can only be a rounding error.
    if (!best || !Number.isFinite(best.bound)) return { ...found, counts, isUnlimited: true };
    if (found.isFinal) found.bound.push(-(problem.initial[goal] + best.bound));
    found.isFinal &&= best.worth === best.bound;
    if (!best.values) break;
    found.goals.push(problem.initial[goal] + best.worth);
    counts = best.values.subarray(0, problem.delays.length);
  }
  return { ...found, counts };
}

/** The earliest end for these goal quantities, and counts that have it in the fewest launches. */
export function* earliestEnd(
  problem: Problem,
  goals: readonly number[],
  { leastEnd, repeats }: Omit<Frame, "end">,
  maxBranches: number,
): Steps<EndCounts> {
  const processes = problem.delays.length;
  const frame: Frame = { end: "open", leastEnd, repeats };
  const lateness = new Float64Array(processes + 1);
  lateness[processes] = -1;
  const earliest = yield* optimise(problem, frame, goals, lateness, maxBranches);
  const end = earliest && Number.isFinite(earliest.bound) ? -earliest.bound : leastEnd;
  if (!earliest?.values) return { end };
  const launches = new Float64Array(processes).fill(-1);
  const fewest = yield* optimise(problem, frame, goals, launches, maxBranches, -earliest.worth);
  return { end, counts: (fewest?.values ?? earliest.values).subarray(0, processes) };
}

function* optimise(
  problem: Problem,
  frame: Frame,
  goals: readonly number[],
  weights: Float64Array,
  maxBranches: number,
  latestEnd = Infinity,
): Steps<WholeOptimum | undefined> {
  const base = countRows(problem, frame);
  if (!base) return undefined;
  const { initial, delays } = problem;
  const rows: Row[] = goals.map((quantity, level) => {
    const goal = problem.goals[level];
    return inWholeNumbers(atLeast(gainsOf(problem, goal), quantity - initial[goal]));
  });
  rows.push(...launchLimitRows(problem));
  const costs = new Float64Array(base.columnCount);
  const lower = new Float64Array(base.columnCount);
  const upper = new Float64Array(base.columnCount).fill(Infinity);
  costs.set(weights);
  upper.set(structureOf(problem).supply.runs);
  lower[delays.length] = frame.leastEnd;
  upper[delays.length] = latestEnd;
  const programme = new LinearProgramme([...base.rows, ...rows], base.columnCount);
  yield 40 * (base.rows.length + base.columnCount);
  return yield* maximiseWhole(programme, { costs, lower, upper }, delays.length + 1, maxBranches);
}
