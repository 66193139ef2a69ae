// A plan's searches on one lane, and their shares of its work.

import type { Machine } from "../../compile/changeovers.js";
import type { Compiled } from "../../compile/tasks/compile.js";
import { interleave, PASS, waitFor } from "../interleave.js";
import type { LotSearch } from "../lots/search.js";
import { provenLevels } from "../score.js";
import type { Search, SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";
import { planTaskSearches } from "../tasks/plan.js";
import { configSearch } from "./as-config.js";
import { withoutChangeovers } from "./changeovers.js";
import type { Setting } from "./setting.js";

/** The work that the first search gets for its first schedules before any other starts. */
const HEAD_START = 5 * SLICE;
const FEW_RECIPES = 20;
/** It ends at once on a short plan, and passes whenever it stalls. */
const PERIODIC_SHARE = 20;
/** Each engine may hold several long schedules, and more of them would add little but memory. */
const PERIODIC_LANES = 2;

export interface Named {
  /** With changeovers as set-ups, if there are `machines`. */
  setting: Setting;
  compiled: Compiled;
  machines?: Machine[];
}

export interface Forms {
  setting: Setting;
  rules: Map<string, string>;
  named?: Named;
  lots?: LotSearch;
  /** The periodic engine keeps its rules. */
  repeats?: boolean;
}

type Context = SearchContext<unknown>;

export function planSearches(forms: Forms, lane: number): Search<unknown>[] {
  const { setting, rules, named, lots, repeats } = forms;
  const searches: Search<unknown>[] = [];
  const add = (share: number, after: number, run: (context: Context) => Steps, isRewarded = false): number =>
    searches.push({ share, after, run, isRewarded });
  if (lots) add(1, 0, (context) => interleave(lots.searches(), context), true);
  // A small plan that the searches for configs settle first gets a much shorter pattern.
  const beforePatterns = lots && setting.recipes.length < FEW_RECIPES ? 2 * HEAD_START : 0;
  if (repeats && lane < PERIODIC_LANES)
    add(PERIODIC_SHARE, beforePatterns, (context) => searchPeriodic(forms, context));
  if (lots) add(1, beforePatterns ? 0 : 2 * HEAD_START, (context) => configSearch(setting, rules, context));
  if (named) add(1, lots ? HEAD_START : 0, (context) => searchNamed(setting, named, context), true);
  if (lane === 0 && suitsCounts(forms)) add(0.4, HEAD_START, (context) => bound(forms, context));
  return searches;
}

function* searchPeriodic({ setting, lots, named }: Forms, context: Context): Steps {
  const { periodicPlanSearch } = yield* waitFor(import("../periodic/plan.js"));
  yield* periodicPlanSearch(setting, context, !lots && !named);
}

function searchNamed(written: Setting, { setting, compiled, machines }: Named, context: Context): Steps {
  return interleave(
    planTaskSearches(setting, compiled),
    machines ? withoutChangeovers(context, written, machines) : context,
  );
}

/** Counts say nothing new of tasks that all run, unless their costs matter. */
function suitsCounts({ named, lots }: Forms): boolean {
  const { form, outside } = named?.compiled ?? {};
  if (lots || outside?.[0] !== Infinity) return true;
  return Boolean(
    form?.tasks.some(({ isOptional }) => isOptional) ||
      form?.objectives.some(({ cost, terms }) => cost > 0 || terms.length > 0),
  );
}

/** The count relaxation can say more each time that another level of the best schedule is proven. */
function* bound({ setting, lots }: Forms, context: Context): Steps {
  const { boundByCounts } = yield* waitFor(import("../flows/plan-bounds.js"));
  const proven = (best = context.best()): number => (best ? provenLevels(best.score, context.bound()) : 0);
  for (let levels = -1; ; levels = proven()) {
    while (proven() === levels) yield PASS;
    yield* boundByCounts(setting.model, setting.horizon, context, (counts) => lots?.suggestions.push(counts));
  }
}
