import type { EngineSpec } from "../task-engine.js";

/** Lazy clause generation and large neighbourhood search. It takes every rule, and gives the bounds and proofs. */
export const cp: EngineSpec = {
  supports: [
    "modes",
    "optionalTasks",
    "releases",
    "deadlines",
    "severalResources",
    "pools",
    "absences",
    "gaps",
    "workloads",
    "setups",
    "batches",
    "calendars",
    "pauses",
    "chosenDurations",
    "lags",
    "maximumLags",
    "reservoirs",
    "budgets",
    "logic",
    "sameOrders",
    "timeGoals",
    "choiceGoals",
    "earliness",
    "linearGoals",
  ],
  suitability: () => 0.5,
  code: () => import("../generated/release/cp.js"),
};
