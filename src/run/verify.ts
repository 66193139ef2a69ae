// Holds a run's result to the checker before it is handed over.

import type { Verdict } from "../check/verdict.js";
import { goalStocks, type Model } from "../model/model.js";
import type { Outcome } from "../model/result.js";
import type { Budget } from "./budget.js";
import type { Job } from "./job.js";
import type { Standing } from "./standing.js";

interface Scope {
  model: Model;
  horizon: number;
  budget: Budget;
}

/**
 * Leaves the last valid schedule in `standing`, as far as there is time to check. Gives its outcome
 * where the checker's differs from the search's.
 */
export async function verify(
  job: Job,
  standing: Standing,
  { model, horizon, budget }: Scope,
): Promise<Outcome | undefined> {
  if (!standing.best || standing.isUnbounded || !budget.hasTimeToCheck(standing.best)) return undefined;
  const { judge } = await import("../check/check.js");
  while (standing.best) {
    const { launches, variables } = job.decode(standing.best);
    const verdict = judge(model, launches, horizon, variables);
    if (verdict.fault) {
      const { cycle, process = "", reason } = verdict.fault;
      standing.reject(
        `the best schedule failed the checker at ${cycle}:${process} (${reason}) and was left out`,
      );
      continue;
    }
    const outcome = outcomeOf(model, verdict);
    const [checked, claimed] = [outcome, job.outcome(standing.best.score)].map(figuresOf);
    if (checked === claimed || job.limitReached(standing.best, true) === "overflow") return undefined;
    standing.withdrawBound(`a search gave the figures ${claimed} for a schedule that has ${checked}`);
    return outcome;
  }
  return undefined;
}

function outcomeOf(model: Model, { stock, objectives, end }: Verdict): Outcome {
  const goals = Object.fromEntries(goalStocks(model).map((name) => [name, stock[name]]));
  return { goals, ...(objectives && { objectives }), end };
}

function figuresOf({ goals, objectives = Object.values(goals), end }: Outcome): string {
  return [...objectives, end].join(", ");
}
