// Which engines a plan gets. Each is chosen by what it can state and by the plan's structure.

import { LOT_RULES } from "../../compile/lots/supported.js";
import { firstUnsupported, rulesUsed } from "../../compile/rules-used.js";
import { type Compiled, compileTasks } from "../../compile/tasks/compile.js";
import { Unnameable } from "../../compile/tasks/draft.js";
import { NONE } from "../../compile/tasks/form.js";
import { InputError } from "../../model/input-error.js";
import type { Model } from "../../model/model.js";
import { interleave, PASS, waitFor } from "../interleave.js";
import type { Limits, Prepared } from "../job.js";
import type { LotSearch } from "../lots/search.js";
import { provenLevels } from "../score.js";
import type { Search, SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";
import { planTaskSearches } from "../tasks/plan.js";
import { configSearch } from "./as-config.js";
import { PlanJob } from "./plan-job.js";
import { type Setting, settingOf } from "./setting.js";

/** The work that the lot search gets for its first schedules before any other starts. */
const HEAD_START = 5 * SLICE;

export function* preparePlan(model: Model, limits: Limits): Steps<Prepared> {
  const setting = yield* settingOf(model, limits);
  const rules = rulesUsed(model);
  const beyondLots = firstUnsupported(rules, LOT_RULES);
  const tasks = yield* compileTasks(setting, { mayGuess: beyondLots !== undefined });
  if (tasks instanceof Unnameable && beyondLots) {
    throw new InputError(`${beyondLots} is not supported together with ${tasks.message}`, {
      path: tasks.path,
    });
  }
  const named = tasks instanceof Unnameable ? undefined : tasks;
  const needsLots = !beyondLots && !(named && isProject(named));
  const lots = needsLots
    ? yield* (yield* waitFor(import("../lots/search.js"))).LotSearch.prepare(setting)
    : undefined;

  const searches = (lane: number): Search<unknown>[] => {
    const after = lots ? HEAD_START : 0;
    const chosen: Search<unknown>[] = [];
    if (lots) chosen.push({ share: 1, run: (context) => interleave(lots.searches(), context) });
    if (lots)
      chosen.push({ share: 1, after: 2 * after, run: (context) => configSearch(setting, rules, context) });
    if (named)
      chosen.push({
        share: 1,
        after,
        run: (context) => interleave(planTaskSearches(setting, named), context),
      });
    if (lane === 0 && !(named && isProject(named)))
      chosen.push({ share: 0.4, after, run: (context) => bound(setting, context, lots) });
    return chosen;
  };
  return { job: new PlanJob(setting, searches, lots), brief: { kind: "plan", model, limits }, known: [] };
}

/** The count relaxation can say more each time that another level of the best schedule is proven. */
function* bound({ model, horizon }: Setting, context: SearchContext<unknown>, lots?: LotSearch): Steps {
  const { boundByCounts } = yield* waitFor(import("../flows/plan-bounds.js"));
  const proven = (best = context.best()): number => (best ? provenLevels(best.score, context.bound()) : 0);
  for (let levels = -1; ; levels = proven()) {
    while (proven() === levels) yield PASS;
    yield* boundByCounts(model, horizon, context, (counts) => lots?.suggestions.push(counts));
  }
}

/** Whether the task engines alone serve it: every launch is a task of its own, and is sure to run. */
function isProject({ form, outside }: Compiled): boolean {
  if (!form) return outside[0] === Infinity;
  return (
    form.reservoirs.length === 0 && form.tasks.every(({ isOptional, twin }) => !isOptional && twin === NONE)
  );
}
