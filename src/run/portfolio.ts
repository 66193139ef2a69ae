// Which job a model becomes. Plans are loaded only when one is met.

import { isPlan } from "../model/is-plan.js";
import type { Model } from "../model/model.js";
import type { Budget } from "./budget.js";
import { drive } from "./drive.js";
import { prepareClassic } from "./flows/prepare.js";
import { classicPortfolio } from "./flows/searches.js";
import type { Brief, Limits, Portfolio, Prepared } from "./job.js";
import { complete } from "./steps.js";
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
  const steps = isPlan(model)
    ? (await loadPlans()).preparePlan(model, limits)
    : prepareClassic(model, limits, startFrom?.launches ?? [], () => budget.isHalfSpent);
  const prepared = await drive(steps, isTooLate);
  if (startFrom)
    prepared?.known.push({ best: prepared.job.encode(startFrom.launches, startFrom.variables), bound: [] });
  return prepared;
}

export async function portfolioFor(brief: Brief): Promise<Portfolio> {
  if (brief.kind === "classic") return classicPortfolio(brief.problem);
  return (await complete((await loadPlans()).preparePlan(brief.model, brief.limits))).job;
}

function loadPlans(): Promise<typeof import("./plan/prepare.js")> {
  return import("./plan/prepare.js");
}
