// From where the search ended to what the user is told.

import { isPlan } from "../model/is-plan.js";
import { goalStocks, type Model, stockNames } from "../model/model.js";
import type { Diagnosis, Result, Status, StopReason } from "../model/result.js";
import type { Job } from "./job.js";
import type { Ending } from "./run.js";
import type { Standing } from "./standing.js";

interface Conclusion {
  status: Status;
  stopReason: StopReason;
  /** The search's bounds hold only within a limit that is no part of the model. */
  isLimited?: boolean;
}

/** `launchLimit` is what set the launches that an endless project was allowed. */
export function conclude(job: Job, ending: Ending, launchLimit: StopReason): Conclusion {
  const { standing } = ending;
  // A fault has withdrawn the bound on which the run stopped.
  const stopReason =
    standing.fault && ["proven", "gap"].includes(ending.stopReason) ? "work" : ending.stopReason;
  if (standing.isUnbounded) return { status: "unbounded", stopReason: "proven" };
  if (standing.isInfeasible) return { status: "infeasible", stopReason: "proven" };
  if (!standing.best) return { status: "unknown", stopReason };
  const isProven = standing.provenLevels >= job.levelsToProve;
  const isInterrupted = stopReason === "interrupted";
  const limit = job.limitReached(standing.best, isProven);
  if (limit) {
    const reason = limit === "launches" ? launchLimit : limit;
    return { status: "feasible", stopReason: isInterrupted ? stopReason : reason, isLimited: true };
  }
  if (isProven) return { status: "optimal", stopReason: isInterrupted ? stopReason : "proven" };
  return { status: "feasible", stopReason, isLimited: job.isEndless };
}

export function assembleResult(
  job: Job,
  standing: Standing,
  conclusion: Conclusion,
  diagnosis?: Diagnosis,
): Result {
  const { status, stopReason, isLimited } = conclusion;
  const best = standing.isUnbounded ? undefined : standing.best;
  const { launches, stock, ...details } = job.decode(best);
  const bound = job.bound(isLimited ? standing.noBound : standing.shownBound);
  const outcome = best ? job.outcome(best.score) : { goals: pick(stock, Object.keys(bound.goals)), end: 0 };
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

/** For a classic model when there was no time even to set up: launching nothing is a schedule. */
export function unsearchedResult(model: Model, stopReason: StopReason): Result {
  const levels = stockNames(model).map((name, listed) => [name, model.stocks[listed]?.quantity ?? 0]);
  const stock = Object.fromEntries(levels);
  const goals = goalStocks(model);
  return {
    version: 1,
    status: goals.length > 0 && !isPlan(model) ? "feasible" : "unknown",
    stopReason,
    goals: pick(stock, goals),
    end: 0,
    bound: { goals: Object.fromEntries(goals.map((name) => [name, null])), end: null },
    stock,
    launches: [],
  };
}

function pick(stock: Record<string, number>, names: string[]): Record<string, number> {
  return Object.fromEntries(names.map((name) => [name, stock[name]]));
}
