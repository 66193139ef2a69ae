// The general searches for configs, each a job of an engine in the core.

import { passWork } from "../../compile/flows/amounts.js";
import { countFormOf, countParts } from "../../compile/flows/count-form.js";
import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";
import { Simulator } from "../../wasm/simulator.js";
import { BATCH, totalLaunches } from "../batches.js";
import { deriveSeed, until, waitFor, within } from "../interleave.js";
import { provenLevels } from "../score.js";
import type { SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";
import { launchCounts } from "./repeats.js";

/** Up to this many launches, a schedule whose goals are proven is also shortened as a project. */
const MOST_TASKS = 500;
/** The two take turns, each time for this much longer. */
const TURN = 3 * SLICE;
/** An exact search as deep as this either has almost no choices, and ends soon, or does not end. */
const MANY_ENTRIES = 150;
const PATIENCE = 30 * SLICE;

/** With the count relaxation loaded. */
export function countingSimulator(problem: Problem, seed = 0): Simulator {
  return new Simulator(problem, {
    leads: structureOf(problem).leads,
    more: countParts(countFormOf(problem)),
    seed,
  });
}

export function areGoalsProven({ problem, best, bound }: SearchContext): boolean {
  const score = best()?.score;
  return score !== undefined && provenLevels(score, bound()) >= problem.goals.length;
}

export function* policySearch(context: SearchContext): Steps {
  yield 2 * passWork(context.problem);
  const engine = countingSimulator(context.problem, context.seed);
  engine.exports.searchPolicies(context.lane);
  for (let turn = 2; !engine.exports.isFinished(); turn++) {
    yield* within(turn * TURN, engine.search(context));
    yield* within(turn * TURN, resequence({ ...context, seed: deriveSeed(context.seed, turn) }));
  }
}

function* resequence(context: SearchContext): Steps {
  const { problem } = context;
  const batches = context.best()?.batches;
  if (!batches || problem.goals.length === 0 || !areGoalsProven(context)) return;
  if (totalLaunches(batches) > MOST_TASKS) return;
  const { sequenceCounts } = yield* waitFor(import("../tasks/config.js"));
  yield* sequenceCounts(context, launchCounts(problem, batches));
}

export function* exactSearch(context: SearchContext): Steps {
  const engine = new Simulator(context.problem, { leads: structureOf(context.problem).leads });
  const isDeep = (): boolean => (context.best()?.batches.length ?? 0) > MANY_ENTRIES * BATCH;
  engine.exports.searchExactly();
  yield* until((work) => work > PATIENCE && isDeep(), engine.search(context));
}
