// Which job a model becomes. Plans are loaded only when one is met.

import { isPlan } from "../model/is-plan.js";
import type { Model } from "../model/model.js";
import type { Launch } from "../model/result.js";
import type { Budget } from "./budget.js";
import { drive } from "./drive.js";
import { prepareClassic } from "./flow/prepare.js";
import { classicPortfolio } from "./flow/searches.js";
import type { Brief, Job, Limits, Portfolio, Prepared } from "./job.js";

/** Undefined when the time ran out first. */
export async function prepare(
  model: Model,
  limits: Limits,
  startFrom: readonly Launch[] | undefined,
  budget: Budget,
): Promise<Prepared | undefined> {
  // A warm start must not be lost to the deadline, so it is always prepared for.
  const isTooLate = startFrom ? () => false : budget.watch();
  const prepared: Prepared | undefined = isPlan(model)
    ? { job: await loadPlanJob(model, limits), brief: { kind: "plan", model, limits }, known: [] }
    : await drive(
        prepareClassic(model, limits, startFrom ?? [], () => budget.isHalfSpent),
        isTooLate,
      );
  if (startFrom) prepared?.known.push({ best: prepared.job.encode(startFrom), bound: [] });
  return prepared;
}

export async function portfolioFor(brief: Brief): Promise<Portfolio> {
  return brief.kind === "plan" ? loadPlanJob(brief.model, brief.limits) : classicPortfolio(brief.problem);
}

async function loadPlanJob(model: Model, limits: Limits): Promise<Job> {
  const { planJob } = await import("./plan/index.js");
  return planJob(model, limits);
}
