import type { Model } from "../model/model.js";
import type { Diagnosis, Result, Status, StopReason } from "../model/result.js";
import { validateModel } from "../model/validate.js";
import { Budget } from "./budget.js";
import { drive } from "./drive.js";
import type { Job } from "./job.js";
import type { SolveOptions } from "./options.js";
import { prepare } from "./portfolio.js";
import { type Ending, LEAST_WORK, Run } from "./run.js";
import { validateOptions } from "./validate-options.js";
import { warmStart } from "./warm-start.js";

/**
 * Searches for the best schedule until it is proven, a limit is reached or `signal` aborts.
 * Rejects with an `InputError` when the model or an option is wrong.
 */
export async function solve(model: Model, options: SolveOptions = {}): Promise<Result> {
  validateOptions(options);
  const budget = new Budget(options);
  validateModel(model);
  const horizon = Math.min(model.horizon ?? Infinity, options.horizon ?? Infinity);
  const startFrom = options.startFrom && (await warmStart(model, options.startFrom, horizon));
  const isLate = (share: number): boolean =>
    budget.elapsed >= share * budget.seconds || !!options.signal?.aborted;

  const prepared = await prepare(model, { horizon, maxLaunches: budget.launches }, startFrom, () =>
    isLate(0.5),
  );
  const { job } = prepared;
  const ending = await new Run(prepared, budget, options).search();
  const { standing } = ending;
  const best = standing.isUnbounded ? undefined : standing.best;
  const { status, stopReason, isLimited } = conclude(job, ending, budget);

  let diagnosis: Diagnosis | undefined;
  let work = 0;
  const explanation = job.explain(status, standing.best, (found) => {
    diagnosis = found;
  });
  await drive(explanation, (done) => {
    work += done;
    return work > LEAST_WORK && (isLate(1) || work > (options.work ?? Infinity));
  });

  const { launches, stock, ...details } = job.decode(best);
  const outcome = best ? job.outcome(best.score) : { goals: goalsIn(stock, job, standing.noBound), end: 0 };
  const bound = job.bound(isLimited ? standing.noBound : standing.shownBound);
  return {
    version: 1,
    status,
    stopReason,
    ...outcome,
    bound,
    ...details,
    ...(diagnosis && { diagnosis }),
    stock,
    launches,
  };
}

interface Conclusion {
  status: Status;
  stopReason: StopReason;
  /** The search's bounds hold only within a limit that is no part of the model. */
  isLimited?: boolean;
}

function conclude(job: Job, { standing, stopReason }: Ending, budget: Budget): Conclusion {
  if (standing.isUnbounded) return { status: "unbounded", stopReason: "proven" };
  if (standing.isInfeasible) return { status: "infeasible", stopReason: "proven" };
  if (!standing.best) return { status: "unknown", stopReason };
  const isProven = standing.provenLevels >= job.levelsToProve;
  const isInterrupted = stopReason === "interrupted";
  const limit = job.limitReached(standing.best, isProven);
  if (limit) {
    const reason = limit === "launches" ? budget.launchLimit : limit;
    return { status: "feasible", stopReason: isInterrupted ? stopReason : reason, isLimited: true };
  }
  if (isProven) return { status: "optimal", stopReason: isInterrupted ? stopReason : "proven" };
  return { status: "feasible", stopReason, isLimited: job.isEndless };
}

/** With no schedule, the goals stand as the stock starts. */
function goalsIn(
  stock: Record<string, number>,
  job: Job,
  noBound: readonly number[],
): Record<string, number> {
  return Object.fromEntries(Object.keys(job.bound(noBound).goals).map((name) => [name, stock[name]]));
}
