import { MACHINE, type Objective } from "../../compile/tasks/form.js";
import type { EngineSpec } from "../task-engine.js";

/** Up to so many tasks that hold several machines, constraint search does better. */
const SMALL_OPEN_SHOP = 120;

function weighsOnlyMakespan({
  constant: _constant,
  makespan: _makespan,
  terms,
  ...measures
}: Objective): boolean {
  return terms.length === 0 && Object.values(measures).every((weight) => weight === 0);
}

/** Tabu search on the disjunctive graph. It shortens the makespan, whatever else the objectives ask. */
export const tabu: EngineSpec = {
  supports: [
    "modes",
    "releases",
    "deadlines",
    "severalResources",
    "gaps",
    "setups",
    "calendars",
    "pauses",
    "chosenDurations",
    "lags",
    "sameOrders",
    "timeGoals",
    "choiceGoals",
    "earliness",
    "linearGoals",
  ],
  suitability({ objectives, resources, tasks }, features) {
    const first = objectives.find((goal) => goal.makespan > 0 || !weighsOnlyMakespan(goal));
    if (!first?.makespan || !resources.some(({ kind }) => kind === MACHINE)) return 0;
    if (!weighsOnlyMakespan(first)) return 0.2;
    return features.has("severalResources") && tasks.length <= SMALL_OPEN_SHOP ? 0.3 : 1;
  },
  code: () => import("../generated/release/local-tabu.js"),
};
