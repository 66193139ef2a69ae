// Which job a model becomes. The code for plans, and that for configs, is loaded when one is met.

import { isPlan } from "../model/is-plan.js";
import type { Model } from "../model/model.js";
import type { Budget } from "./budget.js";
import { drive } from "./drive.js";
import type { Limits, Prepared } from "./job.js";
import type { WarmStart } from "./warm-start.js";

/** Undefined when the time ran out first. */
export async function prepare(
  model: Model,
  limits: Limits,
  startFrom: WarmStart | undefined,
  budget: Budget,
): Promise<Prepared | undefined> {
  // A warm start must not be lost to the deadline, so it is always prepared for.
  const isTooLate = startFrom ? () => false : budget.watch();
  const launches = startFrom?.launches ?? [];
  const steps = isPlan(model)
    ? (await import("./plan/prepare.js")).preparePlan(model, limits)
    : (await import("./flows/prepare.js")).prepareClassic(model, limits, launches, () => budget.isHalfSpent);
  const prepared = await drive(steps, isTooLate);
  if (startFrom)
    prepared?.known.push({ best: prepared.job.encode(launches, startFrom.variables), bound: [] });
  return prepared;
}
