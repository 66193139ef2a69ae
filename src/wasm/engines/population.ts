import type { Feature } from "../../compile/tasks/features.js";
import type { EngineSpec } from "../task-engine.js";

/** What tasks share in quantities, where a list of tasks says more than a sequence for each machine. */
const SHARED: Feature[] = ["pools", "reservoirs", "budgets", "workloads", "optionalTasks"];
/** Goals for which a task may have to wait. Serial generation gives valid schedules, but seldom good ones. */
const IRREGULAR: Feature[] = ["earliness", "linearGoals"];
/** Tasks are only appended to these resources, which leaves gaps that a search over sequences fills. */
const SEQUENCED: Feature[] = ["setups", "batches"];

/** Serial schedule generation and a memetic search: assembly/local/population. */
export const population: EngineSpec = {
  supports: [
    ...SHARED,
    ...IRREGULAR,
    ...SEQUENCED,
    "modes",
    "releases",
    "deadlines",
    "severalResources",
    "absences",
    "gaps",
    "calendars",
    "pauses",
    "chosenDurations",
    "lags",
    "timeGoals",
    "choiceGoals",
  ],
  suitability(_form, features) {
    const hasAny = (list: Feature[]): boolean => list.some((feature) => features.has(feature));
    if (hasAny(IRREGULAR)) return 0.1;
    if (hasAny(SHARED)) return hasAny(SEQUENCED) ? 0.6 : 1;
    return features.has("severalResources") ? 0.6 : 0.2;
  },
  code: () => import("../generated/release/local-population.js"),
};
