// Compiles a plan for each engine that can state its rules and suits its structure.

import { restateChangeovers } from "../../compile/changeovers.js";
import { LOT_RULES } from "../../compile/lots/supported.js";
import { unsupportedRule } from "../../compile/periodic/supported.js";
import { firstUnsupported, rulesUsed } from "../../compile/rules-used.js";
import { compileTasks } from "../../compile/tasks/compile.js";
import { Unnameable } from "../../compile/tasks/draft.js";
import { NONE } from "../../compile/tasks/form.js";
import { InputError } from "../../model/input-error.js";
import { sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import { waitFor } from "../interleave.js";
import type { Limits, Prepared } from "../job.js";
import type { Steps } from "../steps.js";
import { PlanJob } from "./plan-job.js";
import { type Forms, type Named, planSearches } from "./searches.js";
import { type Setting, settingOf } from "./setting.js";

/** With more for each task, as in a roster, picking resources one by one does better than trying modes. */
const FEW_MODES = 20;

export function* preparePlan(model: Model, limits: Limits): Steps<Prepared> {
  const setting = yield* settingOf(model, limits);
  const rules = rulesUsed(model);
  const beyondLots = firstUnsupported(rules, LOT_RULES);
  const named = yield* nameLaunches(setting, beyondLots !== undefined);
  const canRepeat = unsupportedRule(model, rules) === undefined;
  if (named instanceof Unnameable && beyondLots && !(canRepeat && named.path.endsWith(".runs"))) {
    throw new InputError(`${beyondLots} is not supported together with ${named.message}`, {
      path: named.path,
    });
  }
  const forms: Forms = { setting, rules, named: named instanceof Unnameable ? undefined : named };
  const hasSeries = !(forms.named && isProject(forms.named));
  forms.repeats = canRepeat && hasSeries;
  if (hasSeries && !beyondLots) {
    const { LotSearch } = yield* waitFor(import("../lots/search.js"));
    forms.lots = yield* LotSearch.prepare(setting);
  }
  const job = new PlanJob(setting, (lane) => planSearches(forms, lane), forms.lots);
  return { job, brief: { kind: "plan", model, limits }, known: [] };
}

function* nameLaunches(written: Setting, mayGuess: boolean): Steps<Named | Unnameable> {
  const restated = restateChangeovers(written.model, written.recipes, written.counts.mentions);
  const setting = restated ? yield* settingOf(restated.model, written) : written;
  const compiled = yield* compileTasks(setting, { mayGuess });
  return compiled instanceof Unnameable ? compiled : { setting, compiled, machines: restated?.machines };
}

/** Whether the task engines alone serve it: every launch is a task of its own, is sure to run and has few modes. */
function isProject({ compiled: { form, outside } }: Named): boolean {
  if (!form) return outside[0] === Infinity;
  const { tasks, reservoirs, resources } = form;
  if (reservoirs.length > 0 || resources.some(({ workloads }) => workloads.length > 0)) return false;
  const modes = sumOf(tasks, (task) => task.modes.length);
  return (
    modes <= FEW_MODES * tasks.length && tasks.every(({ isOptional, twin }) => !isOptional && twin === NONE)
  );
}
