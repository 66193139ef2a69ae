import { POOL, type Tasks } from "../../compile/tasks/form.js";
import type { EngineSpec } from "../task-engine.js";

/** The engine sequences each unit of a pool like a machine, which pays only up to these numbers. */
const MOST_UNITS = 64;
const MOST_UNITS_HELD = 8;

function hasLargePool({ resources, tasks }: Tasks): boolean {
  const isLarge = ({ resource, units }: { resource: number; units: number }): boolean =>
    resources[resource].kind === POOL &&
    (units > MOST_UNITS_HELD || resources[resource].capacity > MOST_UNITS);
  return tasks.some(({ modes }) => modes.some(({ demands }) => demands.some(isLarge)));
}

/** Simulated annealing over machine sequences and batches: assembly/local/annealing. */
export const annealing: EngineSpec = {
  supports: [
    "modes",
    "optionalTasks",
    "releases",
    "deadlines",
    "severalResources",
    "pools",
    "gaps",
    "setups",
    "batches",
    "calendars",
    "pauses",
    "chosenDurations",
    "lags",
    "budgets",
    "timeGoals",
    "choiceGoals",
    "earliness",
  ],
  suitability(form, features) {
    if (hasLargePool(form)) return 0;
    if (features.has("batches") || features.has("earliness")) return 1;
    const isForMakespan = !features.has("timeGoals") && !features.has("choiceGoals");
    if (features.has("pools")) return features.has("setups") ? 0.8 : isForMakespan ? 0.1 : 0.5;
    if (!isForMakespan || features.has("optionalTasks") || features.has("budgets")) return 1;
    return features.has("setups") || features.has("calendars") ? 0.5 : 0.1;
  },
  code: () => import("../generated/release/local-annealing.js"),
};
