import type { Model } from "../model/model.js";
import { type Diagnosis, hasSchedule, type Result, type Status } from "../model/result.js";
import { validateModel } from "../model/validate.js";
import { modelWarnings, scheduleWarnings } from "../model/warnings.js";
import type { Candidate } from "./batches.js";
import { Budget } from "./budget.js";
import { assembleResult, conclude, unsearchedResult } from "./conclusion.js";
import { drive } from "./drive.js";
import { within } from "./interleave.js";
import type { Job } from "./job.js";
import type { SolveOptions } from "./options.js";
import { prepare } from "./portfolio.js";
import { Run } from "./run.js";
import { WORK_PER_SECOND } from "./steps.js";
import { validateOptions } from "./validate-options.js";
import { verify } from "./verify.js";
import { warmStart } from "./warm-start.js";

/** With no clock to stop it, an explanation gets this much work. */
const EXPLAINING_WORK = WORK_PER_SECOND;

/**
 * Searches for the best schedule until it is proven, a limit is reached or `signal` aborts.
 * Rejects with an `InputError` when the model or an option is wrong.
 */
export async function solve(model: Model, options: SolveOptions = {}): Promise<Result> {
  const start = performance.now();
  validateOptions(options);
  validateModel(model);
  const { onWarning } = options;
  const warnOf = (slips: string[]): void => slips.forEach((slip) => void onWarning?.(slip));
  if (onWarning) warnOf(modelWarnings(model));
  const budget = new Budget(options, start, model);
  const horizon = Math.min(model.horizon ?? Infinity, options.horizon ?? Infinity);
  const startFrom = await warmStart(model, options, horizon);
  const prepared = await prepare(model, { horizon, maxLaunches: budget.launches }, startFrom, budget);
  if (!prepared) return unsearchedResult(model, budget.isInterrupted ? "interrupted" : "deadline");

  const { job } = prepared;
  const ending = await new Run(prepared, budget, options).search();
  const checked = await verify(job, ending.standing, { model, horizon, budget });
  const { fault } = ending.standing;
  if (fault) onWarning?.(`Internal fault: ${fault}. No bound is given. Please report this.`);
  const conclusion = conclude(job, ending, budget.launchLimit);
  const workLimit = options.work === undefined ? Infinity : Math.max(options.work, EXPLAINING_WORK);
  const diagnosis = await explain(job, conclusion.status, ending.standing.best, budget, workLimit);
  const result = { ...assembleResult(job, ending.standing, conclusion, diagnosis), ...checked };
  if (onWarning && hasSchedule(result)) warnOf(scheduleWarnings(model, result.launches));
  return result;
}

async function explain(
  job: Job,
  status: Status,
  best: Candidate | undefined,
  budget: Budget,
  workLimit: number,
): Promise<Diagnosis | undefined> {
  let diagnosis: Diagnosis | undefined;
  const steps = job.explain(status, best, (found) => {
    diagnosis = found;
  });
  await drive(within(workLimit, steps), budget.watch());
  return diagnosis;
}
