import type { Problem } from "../../compile/flows/problem.js";
import type { Steps } from "../../run/steps.js";
import { type Project, RENEWABLE } from "../../wasm/project.js";
import { buildProject } from "./build.js";
import { flowsOf } from "./flows.js";
import { aimAtGoals, isOptional } from "./goals.js";
import { reduceProject } from "./reduce.js";
import { hasFirstToken, runOnceGroups } from "./run-once.js";

/** With a larger share of optional tasks, the question is what to run rather than when. */
const MOST_OPTIONAL = 0.2;

export interface Recognised {
  /** Its schedules are exactly those of the problem that reach `goals`. */
  project: Project;
  /** No schedule ranks above these quantities of the goal stocks. */
  goals: number[];
}

export function* recognise(problem: Problem): Steps<Recognised | undefined> {
  if (problem.delays.length > problem.maxLaunches || !hasFirstToken(problem)) return undefined;
  const groups = yield* runOnceGroups(problem);
  if (!groups) return undefined;
  const flows = yield* flowsOf(problem);
  const runsToStandstill = problem.goals.length === 0;
  const aim = runsToStandstill ? { goals: [], choices: groups } : yield* aimAtGoals(problem, flows, groups);
  if (!aim || aim.choices.filter(isOptional).length > MOST_OPTIONAL * groups.length) return undefined;
  const project = yield* buildProject(problem, flows, aim.choices);
  if (!project || (runsToStandstill && canStallEarly(project, problem))) return undefined;
  return (yield* reduceProject(project)) ? { project, goals: aim.goals } : undefined;
}

/** Whether a state in which nothing can be launched may come before every task has run. */
function canStallEarly({ resources }: Project, { horizon }: Problem): boolean {
  return Number.isFinite(horizon) || resources.some(({ kind }) => kind !== RENEWABLE);
}
