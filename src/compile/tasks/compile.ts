// Model to tasks form, for every model whose launches can be named one by one.

import type { Setting } from "../../run/plan/setting.js";
import type { Score } from "../../run/score.js";
import type { Steps } from "../../run/steps.js";
import { weightsOf } from "../goals.js";
import { Calendars } from "./calendars.js";
import { addConstraints } from "./constraints.js";
import { Contradiction, Draft, type DraftTask, Unnameable } from "./draft.js";
import type { Tasks } from "./form.js";
import { horizonOf } from "./horizon.js";
import { nameLaunches } from "./launches.js";
import { foldLevels, type Level } from "./levels.js";
import { refuseVastGoals, refuseVastQuantities } from "./limits.js";
import { Logic } from "./logic.js";
import { formOf } from "./numbering.js";
import { aimAtGoals, narrowChoices } from "./presolve.js";
import { addModelResources } from "./resources.js";
import { limitFinalStocks, restateStocks } from "./stocks.js";

export interface Options {
  /** Name some of the launches where there could be too many. */
  mayGuess?: boolean;
  /** Keep only the schedules in which every task does its best for the goal stocks. */
  aims?: boolean;
}

export interface Compiled {
  /** Undefined when compiling has shown that it has no schedule. */
  form?: Tasks;
  /** By task of the form. */
  tasks: DraftTask[];
  /** By level of the model's score. */
  levels: Level[];
  /** No schedule that the form leaves out, and none of its own matches, ranks before this. */
  outside: Score;
  /** Its schedules may hold launches of no time that no order makes valid, and so have to be checked. */
  isRelaxed: boolean;
}

export function* compileTasks(setting: Setting, options: Options = {}): Steps<Compiled | Unnameable> {
  const draft = new Draft(setting.model, setting.stocks);
  const compiled: Compiled = { tasks: [], levels: [], outside: [Infinity], isRelaxed: false };
  try {
    yield* build(draft, setting, options, compiled);
  } catch (error) {
    if (error instanceof Unnameable) return error;
    if (!(error instanceof Contradiction)) throw error;
  }
  return compiled;
}

function* build(
  draft: Draft,
  { model, counts, horizon, stockNumbers }: Setting,
  options: Options,
  compiled: Compiled,
): Steps {
  draft.horizon = horizon;
  if (!(yield* nameLaunches(draft, counts, options.mayGuess ?? false))) compiled.outside = [-Infinity];
  const logic = new Logic(draft, stockNumbers);
  for (const { measures, terms } of weightsOf(model))
    draft.objectives.push({ measures, sum: logic.sumOf(terms) });
  yield* addConstraints(draft, logic);
  // What is asked for settles most choices, after which few other stocks can end short.
  yield* limitFinalStocks(draft, logic, ({ final }) => final !== undefined);

  const { cycle, isSafe } = horizonOf(draft);
  if (!isSafe && compiled.outside[0] > -Infinity) compiled.outside = leastScoreAfter(draft, cycle);
  draft.horizon = cycle;
  yield* refuseVastQuantities(draft);
  refuseVastGoals(draft);
  const calendars = new Calendars(draft);
  yield* calendars.assign();
  yield* narrowChoices(draft);
  if (options.aims) {
    const isExhaustive = compiled.outside[0] === Infinity;
    compiled.outside = [-Infinity];
    yield* aimAtGoals(draft, (aims) => {
      if (isExhaustive) compiled.outside = [...aims.slice(0, -1), aims[aims.length - 1] + 1];
    });
  }
  yield* limitFinalStocks(draft, logic, ({ final }) => final === undefined);
  yield* narrowChoices(draft);
  yield* addModelResources(draft, calendars);
  yield* restateStocks(draft);

  const { levels, objectives } = foldLevels(draft.objectives);
  compiled.form = yield* formOf(draft, objectives);
  compiled.levels = levels;
  compiled.tasks = draft.tasks;
  compiled.isRelaxed = draft.isRelaxed;
}

/** Of any schedule that ends after `cycle`. */
function leastScoreAfter({ objectives, tasks }: Draft, cycle: number): Score {
  const lastRelease = tasks.reduce((last, { process }) => Math.max(last, process.earliestStart ?? 0), 0);
  return objectives.map(({ measures, sum }) => {
    const forTime =
      measures.makespan * (cycle + 1) + measures.flowTime * Math.max(0, cycle + 1 - lastRelease);
    return forTime + sum.range(Infinity).min;
  });
}
