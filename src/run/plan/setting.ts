import { type Recipe, recipesOf } from "../../compile/recipes.js";
import { countRuns, mayGoOn, type RunCounts } from "../../compile/runs/count.js";
import type { Model } from "../../model/model.js";
import type { Limits } from "../job.js";
import type { Steps } from "../steps.js";

/** What every compiler of a plan starts from. */
export interface Setting extends Limits {
  model: Model;
  recipes: readonly Recipe[];
  counts: RunCounts;
  /** The plan has no end of its own, so `maxLaunches` applies. */
  mayGoOn: boolean;
}

/** For each process. */
const RECIPE_WORK = 100;

export function* settingOf(model: Model, limits: Limits): Steps<Setting> {
  yield RECIPE_WORK * model.processes.length;
  const recipes = recipesOf(model);
  const counts = yield* countRuns(model, recipes, limits.horizon);
  return {
    horizon: limits.horizon,
    maxLaunches: limits.maxLaunches,
    model,
    recipes,
    counts,
    mayGoOn: mayGoOn(counts, limits.horizon),
  };
}
