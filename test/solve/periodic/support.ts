import { expect } from "vitest";
import { scoreSchedule } from "../../../src/check/plan/indicators.js";
import { unsupportedRule } from "../../../src/compile/periodic/supported.js";
import { recipesOf } from "../../../src/compile/recipes.js";
import { check } from "../../../src/index.js";
import { until } from "../../../src/run/interleave.js";
import { periodicPlanSearch } from "../../../src/run/periodic/plan.js";
import { entriesIn, launchesOf } from "../../../src/run/plan/entries.js";
import { scoreOf } from "../../../src/run/plan/scoring.js";
import { finish } from "../../../src/run/steps.js";

/**
 * Runs the periodic engine alone, until the work is done or it has `enough` of its bound. Each schedule
 * that it offers must pass the checker, with the checker's score, and none may beat the bound.
 */
export function searched(model, horizon, { work = 2e7, enough = Infinity, seed = 1 } = {}) {
  expect(unsupportedRule(model)).toBeUndefined();
  const recipes = finish(recipesOf(model));
  const found = { bound: -Infinity, best: undefined, launches: [], offers: 0, share: 0 };
  const context = {
    seed,
    best: () => found.best,
    prove: ([bound]) => {
      found.bound = Math.max(found.bound, bound);
    },
    offer: (best) => {
      const launches = launchesOf(model, recipes, entriesIn(best.batches, recipes));
      expect(check(model, launches, { horizon }).fault).toBeUndefined();
      expect(best.score.map((level) => level + 0)).toEqual(scoreOf(model, scoreSchedule(model, launches)));
      expect(best.score[0]).toBeGreaterThanOrEqual(found.bound);
      const share = Math.min(best.score[0] / found.bound, found.bound / best.score[0]);
      Object.assign(found, { best, launches, offers: found.offers + 1, share });
    },
  };
  const setting = { model, recipes, horizon, maxLaunches: Infinity, mayGoOn: false };
  const steps = periodicPlanSearch(setting, context, true);
  finish(until((done) => done >= work || found.share >= enough, steps));
  return found;
}
