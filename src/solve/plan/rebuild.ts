// The outer loop of ruin and refill; assembly/plan/rebuild.ts is the inner one.

import type { Recipe } from "../../compile/recipes.js";
import { entriesIn, unrolled } from "../../run/plan/entries.js";
import type { SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import type { Plan } from "../../wasm/plan.js";
import { loadEngine } from "../../wasm/plan-engine.js";
import { Drafter } from "./drafts.js";
import { luby, ONE_TRIAL } from "./improve.js";

/** Each trial looks through all entries, so a longer schedule gains too little. */
const MAX_ENTRIES = 20_000;
/** Past this, the search over orders makes too few trials. */
const MANY_TASKS = 500;
/** The slices in the shortest round, in which the heat falls to nothing. */
const ROUND = 20;
const HEAT = 0.2;

/** The plan must end by itself, and removing a launch must not upset the order of those that take no time. */
export function canRebuild({ ways, levels, tasks, maxLaunches }: Plan): boolean {
  return (
    tasks.length <= MAX_ENTRIES &&
    maxLaunches === Number.MAX_SAFE_INTEGER &&
    !ways.some(
      ({ delay, effects, task }) =>
        delay === 0 &&
        !tasks[task].isDemand &&
        effects.some(({ level, during }) => during < 0 && levels[level].ordered),
    )
  );
}

/** Where only the order of tasks counts, a change must move all that follows it, which this search does not. */
export function rebuildShare({ objectives: [{ end, flow, late }], order }: Plan): number {
  return end + flow + late > 0 ? (order.length > MANY_TASKS ? 1 : 0.3) : 1.5;
}

export function* rebuild(plan: Plan, context: SearchContext<unknown>, recipes: readonly Recipe[]): Steps {
  const engine = yield* loadEngine(plan, context.seed);
  engine.setEntryLimit(3 * MAX_ENTRIES);
  function* passOn(): Steps {
    const record = engine.takeRecord();
    if (record) context.offer(record);
    yield engine.takeWork() + 200;
    engine.narrow(context.best()?.score, []);
  }
  if (!context.best()) {
    for (const draft of new Drafter(plan).first()) {
      engine.beginDraft(draft);
      while (engine.improve(SLICE)) yield* passOn();
      yield* passOn();
    }
    engine.beginRound(0, ONE_TRIAL);
    while (engine.improve(SLICE)) yield* passOn();
    engine.beginRebuilding();
  }
  for (let round = 1; ; round++) {
    const known = context.best();
    if (known) {
      const entries = unrolled(entriesIn(known.batches, recipes), MAX_ENTRIES);
      if (!entries) return;
      yield 200 * entries.length;
      engine.adopt(entries);
      engine.beginRebuilding();
    }
    const slices = ROUND * luby(round);
    for (let left = slices; left > 0; left--) {
      yield* passOn();
      engine.rebuild(SLICE, HEAT * (left / slices) ** 2);
    }
    yield* passOn();
  }
}
