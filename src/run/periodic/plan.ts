import { withLaunchLimit } from "../../compile/periodic/factory.js";
import { type CompiledPlan, factoryOfPlan } from "../../compile/periodic/of-plan.js";
import { ENTRY, type PeriodicSchedule } from "../../wasm/periodic-engine.js";
import type { Candidate } from "../batches.js";
import { batchesOf, type Entry } from "../plan/entries.js";
import type { Setting } from "../plan/setting.js";
import type { SearchContext } from "../search.js";
import type { Steps } from "../steps.js";
import { launchRate, periodicSearch, steadyStateOf } from "./search.js";

/** To compile a recipe. */
const RECIPE_WORK = 500;

/** For a plan that has passed `unsupportedRule`. Unless it `isAlone`, it leaves short schedules to other searches. */
export function* periodicPlanSearch(
  setting: Setting,
  context: SearchContext<unknown>,
  isAlone = false,
): Steps {
  const { model, recipes, horizon, mayGoOn, maxLaunches } = setting;
  yield RECIPE_WORK * recipes.length;
  const compiled = factoryOfPlan(model, recipes, horizon);
  let { factory } = compiled;
  // A plan that could go on for ever is given the time in which its best rates fill the limit on launches.
  const rate = mayGoOn ? yield* launchRate(factory) : undefined;
  if (rate) factory = { ...factory, horizon: Math.ceil(maxLaunches / rate) };
  if (mayGoOn) factory = withLaunchLimit(factory, maxLaunches);
  // What holds within those limits is no bound on the plan.
  const seen = mayGoOn ? { ...context, prove: () => {} } : context;
  yield* periodicSearch(factory, seen, (schedule) => candidateOf(compiled, schedule), isAlone);
}

function candidateOf(compiled: CompiledPlan, { entries, score, steady }: PeriodicSchedule): Candidate {
  const batches = batchesOf(entriesOf(compiled, entries));
  if (!steady || steady.gain <= 0) return { batches, score };
  return { batches, score, steady: steadyStateOf(steady, compiled.names[steady.bottleneck]) };
}

function entriesOf({ factory, origins }: CompiledPlan, numbers: Float64Array): Entry[] {
  const entries: Entry[] = [];
  for (let at = 0; at < numbers.length; at += ENTRY) {
    const [cycle, recipe, count, every, times, span] = numbers.subarray(at, at + ENTRY);
    const { way, resources } = origins[recipe];
    const { pauses, delay } = factory.recipes[recipe];
    entries.push({
      cycle,
      way,
      count,
      resources,
      every,
      times,
      duration: pauses && span > delay ? span : undefined,
    });
  }
  return entries;
}
