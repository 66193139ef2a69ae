// Drives the periodic engine, for a config or a plan. See docs/periodic.md.

import type { Factory } from "../../compile/periodic/factory.js";
import { flatten } from "../../compile/periodic/flatten.js";
import type { SteadyState } from "../../model/result.js";
import { ENTRY, PeriodicEngine, type PeriodicSchedule } from "../../wasm/periodic-engine.js";
import type { Candidate } from "../batches.js";
import { PASS } from "../interleave.js";
import { compareScores, type Score } from "../score.js";
import type { SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";

/** To compile and load a recipe, and to hand over an entry. */
const RECIPE_WORK = 400;
const ENTRY_WORK = 10;
/** An engine that another search has beaten stops after so many random designs in vain. */
const PATIENCE = 12;
/** The turns that it gives up for each that it takes: one for each such design, or all where a small model has a better search. */
const MOST_PASSES = 24;
/** With fewer of both, a schedule is better searched launch by launch. */
const MANY_RECIPES = 100;
const MANY_LAUNCHES = 1000;
/** Over so many cycles, the opening stock adds nothing to the rates. */
const LONG_RUN = 2 ** 40;

export function* periodicSearch(
  factory: Factory,
  context: SearchContext<unknown>,
  candidateOf: (schedule: PeriodicSchedule) => Candidate,
  isAlone = false,
): Steps {
  const engine = yield* loaded(factory, context.seed);
  const isSmall = !isAlone && factory.recipes.length < MANY_RECIPES;
  let own: Score = [Infinity];
  const isAhead = (rival = context.best()): boolean => !rival || compareScores(own, rival.score) <= 0;
  while (!engine.isDone && (engine.failures < PATIENCE || isAhead())) {
    yield engine.step(SLICE);
    context.prove([engine.bound]);
    if (isSmall && (engine.plan?.launches ?? Infinity) < MANY_LAUNCHES) return;
    const best = engine.takeBest();
    if (best) {
      own = best.score;
      if (isAhead()) context.offer(candidateOf(best));
      yield (ENTRY_WORK * best.entries.length) / ENTRY;
    }
    const passes = isSmall && !isAhead() ? MOST_PASSES : Math.min(MOST_PASSES, engine.failures);
    for (let turn = 0; turn < passes; turn++) yield PASS;
  }
}

/** The launches a cycle at the best rates. Undefined for a factory that runs dry, or whose rates have no limit. */
export function* launchRate(factory: Factory): Steps<number | undefined> {
  const engine = yield* loaded({ ...factory, horizon: LONG_RUN, isComplete: false }, 0);
  while (!engine.isDone && !engine.plan) yield engine.step(SLICE);
  const { plan } = engine;
  return plan && plan.cycles > LONG_RUN / 2 ? plan.launches / plan.cycles : undefined;
}

export function steadyStateOf(
  { period, gain, mostGain }: NonNullable<PeriodicSchedule["steady"]>,
  bottleneck: string | undefined,
): SteadyState {
  // The bound is rounded upward in its last digits, which would show as a gap where there is none.
  const bound = mostGain <= gain + 1e-7 * Math.abs(gain) ? gain : mostGain;
  return {
    period,
    goalPerCycle: gain,
    goalPerCycleBound: bound < Infinity ? bound : null,
    bottleneck: bottleneck ?? null,
  };
}

function* loaded(factory: Factory, seed: number): Steps<PeriodicEngine> {
  yield RECIPE_WORK * factory.recipes.length;
  const engine = new PeriodicEngine();
  yield engine.load(flatten(factory), seed);
  return engine;
}
