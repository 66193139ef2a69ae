import { type Recipe, recipesOf, stockNumbers } from "../../compile/recipes.js";
import { countRuns, mayGoOn, type RunCounts } from "../../compile/runs/count.js";
import type { Model, Stock } from "../../model/model.js";
import type { Limits } from "../job.js";
import type { Steps } from "../steps.js";

/** What every compiler of a plan starts from. */
export interface Setting extends Limits {
  model: Model;
  recipes: readonly Recipe[];
  /** Listed or not, in the order of their numbers. */
  stocks: readonly Stock[];
  stockNumbers: ReadonlyMap<string, number>;
  counts: RunCounts;
  /** The plan has no end of its own, so `maxLaunches` applies. */
  mayGoOn: boolean;
}

export function* settingOf(model: Model, limits: Limits): Steps<Setting> {
  const numbers = stockNumbers(model);
  const recipes = yield* recipesOf(model, numbers);
  const stocks = Array.from(numbers.keys(), (name, index) => model.stocks[index] ?? { name, quantity: 0 });
  const counts = yield* countRuns(model, recipes, stocks, limits.horizon);
  return {
    horizon: limits.horizon,
    maxLaunches: limits.maxLaunches,
    model,
    recipes,
    stocks,
    stockNumbers: numbers,
    counts,
    mayGoOn: mayGoOn(counts, limits.horizon),
  };
}
