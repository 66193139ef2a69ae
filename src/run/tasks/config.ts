// A config through the tasks form.

import type { Problem } from "../../compile/flows/problem.js";
import { type Compiled, compileTasks } from "../../compile/tasks/compile.js";
import { Unnameable } from "../../compile/tasks/draft.js";
import { sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import { Replayer } from "../../wasm/replay.js";
import { type Setting, settingOf } from "../plan/setting.js";
import type { Search, SearchContext } from "../search.js";
import type { Steps } from "../steps.js";
import type { Vouch } from "./exchange.js";
import { modelOf } from "./of-problem.js";
import { searchTasks } from "./search.js";

/** With a larger share of optional tasks, the question is what to run rather than when. */
const MOST_OPTIONAL = 0.2;

/** The search for a problem whose processes each run once, and nearly all of them for its goals. Otherwise undefined. */
export function* projectSearch(problem: Problem): Steps<Search | undefined> {
  if (problem.delays.length > problem.maxLaunches) return undefined;
  const model = yield* modelOf(problem);
  const hasGoals = problem.goals.length > 0;
  const setting = yield* settingOf(hasGoals ? model : countingLaunches(model), problem);
  if (setting.counts.runs.some(({ most }) => most > 1)) return undefined;
  const aimed = yield* compileTasks(setting, { aims: true });
  if (aimed instanceof Unnameable) return undefined;
  const compiled = hasGoals ? aimed : toStandstill(aimed, setting);
  const { tasks = [] } = compiled?.form ?? {};
  if (!compiled?.form || sumOf(tasks, ({ isOptional }) => +isOptional) > MOST_OPTIONAL * tasks.length)
    return undefined;
  return { share: 1, run: (context) => searchTasks(setting, compiled, vouchFor(problem), context) };
}

/** Shortens the schedule that launches each process `counts` times, with every launch as a task. */
export function* sequenceCounts(context: SearchContext, counts: Float64Array): Steps {
  const { problem } = context;
  const setting = yield* settingOf(yield* modelOf(problem, counts), problem);
  const compiled = yield* compileTasks(setting);
  if (compiled instanceof Unnameable) return;
  // Other counts may do better, and in another order some launches may turn out to be needless.
  yield* searchTasks(setting, { ...compiled, outside: [], isRelaxed: true }, vouchFor(problem), context);
}

function vouchFor(problem: Problem): Vouch {
  let replayer: Replayer | undefined;
  return ({ batches }) => {
    replayer ??= new Replayer(problem);
    return replayer.tidy(batches);
  };
}

function countingLaunches(model: Model): Model {
  const launch = { stock: "launches", quantity: 1 };
  const processes = model.processes.map((process) => ({ ...process, results: [...process.results, launch] }));
  return { ...model, processes, goals: [launch.stock] };
}

/** With only precedences and resources, nothing more can be launched exactly when every task has run. */
function toStandstill(aimed: Compiled, { horizon, recipes }: Setting): Compiled | undefined {
  const { form, levels } = aimed;
  if (!form || horizon < Infinity || aimed.outside[0] === -Infinity || aimed.isRelaxed) return undefined;
  const isPlain = form.reservoirs.length + form.conditions.length === 0;
  const hasEveryMode = sumOf(form.tasks, ({ modes }) => modes.length) === recipes.length;
  return isPlain && hasEveryMode ? { ...aimed, levels: levels.slice(1), outside: [Infinity] } : undefined;
}
