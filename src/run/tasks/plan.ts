// A plan through the tasks form.

import { judge } from "../../check/check.js";
import { type Compiled, compileTasks } from "../../compile/tasks/compile.js";
import { Unnameable } from "../../compile/tasks/draft.js";
import type { Candidate } from "../batches.js";
import { until } from "../interleave.js";
import { scheduleIn } from "../plan/scoring.js";
import type { Setting } from "../plan/setting.js";
import { compareScores, type Score } from "../score.js";
import type { Search, SearchContext } from "../search.js";
import type { Steps } from "../steps.js";
import type { Vouch } from "./exchange.js";
import { searchTasks } from "./search.js";

type Context = SearchContext<unknown>;

/**
 * Where the first goal is a stock, the engines do far better on the form in which every task does its best for it
 * than on the whole one, in which tasks are optional. The whole form is searched until the other has a schedule.
 */
export function planTaskSearches(setting: Setting, whole: Compiled): Search<unknown>[] {
  const vouch = vouchFor(setting);
  let aim: Score | undefined;
  function* searchAimed(context: Context): Steps {
    const aimed = yield* compileTasks(setting, { aims: true });
    if (aimed instanceof Unnameable || aimed.outside[0] === -Infinity) return;
    aim = aimed.outside;
    yield* searchTasks(setting, aimed, vouch, context);
  }
  function* searchWhole(context: Context): Steps {
    const meetsAim = (best = context.best()): boolean =>
      !!aim && !!best && compareScores(aim, best.score) > 0;
    yield* until(() => meetsAim(), searchTasks(setting, whole, vouch, context));
  }
  const first = whole.form?.objectives[0];
  const canAim =
    whole.outside[0] === Infinity && whole.levels[0]?.weight === 1 && Boolean(first?.terms.length);
  return [{ share: 1, run: searchWhole }, ...(canAim ? [{ share: 1, run: searchAimed }] : [])];
}

export function vouchFor(setting: Setting): Vouch {
  return (candidate: Candidate) => {
    const { launches, variables } = scheduleIn(setting, candidate);
    return judge(setting.model, launches, setting.horizon, variables).valid ? candidate : undefined;
  };
}
