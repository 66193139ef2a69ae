import { Timeline } from "../formats/log/timeline.js";
import { describe } from "../model/field-error.js";
import { InputError } from "../model/input-error.js";
import { isPlan } from "../model/is-plan.js";
import { launchEntries, variableValues } from "../model/launch-entries.js";
import type { Model } from "../model/model.js";
import { checkOptionNames } from "../model/option-names.js";
import type { Launch } from "../model/result.js";
import { validateModel } from "../model/validate.js";
import { unknownProcess } from "./faults.js";
import { Ledger } from "./ledger.js";
import { checkLaunches, checkPlan } from "./plan/check-plan.js";
import { Schedule } from "./plan/runs.js";
import { Recipes } from "./recipes.js";
import type { CheckOptions, Verdict } from "./verdict.js";

/**
 * Judges a schedule, whoever made it, and names its first fault. Entries may come in any order of
 * cycles. Throws an `InputError` when the model or an entry is malformed.
 */
export function check(model: Model, launches: readonly Launch[], options: CheckOptions = {}): Verdict {
  validateModel(model);
  checkOptionNames(options, ["horizon", "variables"]);
  return judge(model, launchEntries(launches), horizonOf(model, options), variableValues(options.variables));
}

/** `check`, for a model and entries that are known to be well-formed. */
export function judge(
  model: Model,
  launches: readonly Launch[],
  horizon: number,
  variables?: Record<string, number>,
): Verdict {
  if (isPlan(model)) return checkPlan(model, launches, { horizon, variables });
  const recipes = new Recipes(model);
  // Launches that take no time can feed the next of their own entry, so such a count is a repeat too.
  const repeats = ({ process, count, times = 1 }: Launch): boolean =>
    times > 1 || (count > 1 && recipes.delays[recipes.processId(process)] === 0);
  if (!launches.some(repeats)) return replay(recipes, launches, horizon);
  return checkLaunches(new Schedule(model, launches.map(withoutChoices)), horizon);
}

/** In a classic model, the fields of a plan's entries are let be like those of any other tool. */
function withoutChoices({ cycle, process, count, every, times }: Launch): Launch {
  return { cycle, process, count, every, times };
}

export function horizonOf(model: Model, { horizon = Infinity }: CheckOptions): number {
  if (horizon !== Infinity && !(Number.isSafeInteger(horizon) && horizon >= 0)) {
    throw new InputError(`horizon must be a whole number, 0 or more, not ${describe(horizon)}`, {
      path: "horizon",
    });
  }
  return Math.min(horizon, model.horizon ?? Infinity);
}

function replay(recipes: Recipes, launches: readonly Launch[], horizon: number): Verdict {
  const ledger = new Ledger(recipes, horizon, "entry");
  const timeline = new Timeline(launches);
  for (let size = timeline.read(); size > 0; size = timeline.read()) {
    for (const entry of timeline.entries.subarray(0, size)) {
      const { cycle, process, count } = launches[entry];
      const id = recipes.processId(process);
      const accepted =
        id < 0
          ? ledger.reject(cycle, process, entry, unknownProcess(process, recipes.processNames))
          : ledger.launch(cycle, id, count, entry);
      if (!accepted) return ledger.close();
    }
  }
  return ledger.close();
}
