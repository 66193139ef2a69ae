// What is settled before the search: whether a config is unbounded, and how far an endless one is planned.

import type { Problem } from "../../compile/flows/problem.js";
import { isLarge, longestChain, structureOf } from "../../compile/flows/structure.js";
import { until, waitFor } from "../interleave.js";
import type { Findings } from "../standing.js";
import type { Steps } from "../steps.js";
import { countingSimulator } from "./engines.js";
import { idleSchedule } from "./repeats.js";

/** A way to make any amount of a goal in a fixed time. */
export interface Ray {
  goal: number;
  processes: number[];
}

interface Outlook {
  problem: Problem;
  isEndless: boolean;
  known: Findings[];
}

export function* findRay(problem: Problem): Steps<Ray | undefined> {
  const { delays, needs, goals } = problem;
  const mayStartRay = (delay: number, process: number): boolean =>
    needs.offsets[process] === needs.offsets[process + 1] ||
    (delay === 0 && structureOf(problem).supply.runs[process] === Infinity);
  if (goals.length === 0 || !delays.some(mayStartRay)) return undefined;
  const engine = countingSimulator(problem);
  engine.exports.findRay();
  yield* engine.steps();
  const goal = engine.findings.unboundedGoal;
  const isInRay = engine.ints(engine.exports.rayProcesses());
  return goal < 0
    ? undefined
    : { goal, processes: [...isInRay.keys()].filter((process) => isInRay[process]) };
}

/** A project that can go on for ever, and has no horizon, is given one that fits the launches allowed. */
export function* planAhead(problem: Problem, launches: number, isLate: () => boolean): Steps<Outlook> {
  const isLimited = (goal: number): boolean => structureOf(problem).supply.stocks[goal] < Infinity;
  if (problem.horizon < Infinity || problem.goals.every(isLimited))
    return { problem, isEndless: false, known: [] };
  const maxLaunches = Math.min(launches, Number.MAX_SAFE_INTEGER);
  const steady = isLarge(problem) ? yield* steadyHorizon(problem, maxLaunches) : undefined;
  if (steady) return { problem: { ...problem, maxLaunches, horizon: steady }, isEndless: true, known: [] };
  const engine = countingSimulator(problem);
  const isEndless = (): boolean => !Number.isNaN(engine.findings.plannedHorizon);
  engine.inject(idleSchedule(problem));
  engine.exports.planHorizon(maxLaunches);
  yield* until(() => isLate() && isEndless(), engine.steps());
  const best = engine.best();
  if (!isEndless()) return { problem, isEndless: false, known: [{ best, bound: engine.bound() }] };
  const horizon = engine.findings.plannedHorizon;
  return { problem: { ...problem, maxLaunches, horizon }, isEndless: true, known: [{ best, bound: [] }] };
}

/** The cycles in which the best rates make so many launches, if they can be kept up for ever. */
function* steadyHorizon(problem: Problem, launches: number): Steps<number | undefined> {
  const { steadyLaunchRate } = yield* waitFor(import("../periodic/config.js"));
  const rate = yield* steadyLaunchRate(problem);
  return rate && Math.min(Math.ceil(launches / rate) + 2 * longestChain(problem), problem.lastCycle);
}
