import { expect } from "vitest";
import { check } from "../../../src/check/check.js";
import { lower } from "../../../src/compile/lots/compile.js";
import { parseJsonModel } from "../../../src/formats/json/json-model.js";
import { hasSchedule } from "../../../src/model/result.js";
import { preparePlan } from "../../../src/run/plan/plan-job.js";
import { solve } from "../../../src/run/solve.js";
import { Standing } from "../../../src/run/standing.js";
import { finish } from "../../../src/run/steps.js";
import { setPrices } from "../../../src/solve/plan/prices.js";
import { tighten } from "../../../src/solve/plan/tighten/tighten.js";

export const plan = (fields) => parseJsonModel(JSON.stringify({ version: 1, goals: ["time"], ...fields }));
export const range = (length) => Array.from({ length }, (_, index) => index);
export const daily = (from, to) => ({ every: 24, windows: [{ from, to }] });

function fail(error) {
  throw error;
}

/** Solves on a work budget, and holds the result to the checker. */
export async function solved(model, options = {}) {
  const result = await solve(model, { work: 3e6, workers: 1, onWarning: fail, ...options });
  if (hasSchedule(result)) {
    const { objectives, end, stock } = result;
    expect(check(model, result.launches)).toMatchObject({ valid: true, objectives, end, stock });
  }
  return result;
}

export const RANDOM_RUNS = {
  seed: Number(process.env.PLAN_SEED ?? 1),
  numRuns: Number(process.env.PLAN_RUNS ?? 12),
};

export function tightenedPlan(model) {
  const tightened = finish(tighten(finish(lower(model, model.horizon ?? Infinity))));
  setPrices(tightened);
  return tightened;
}

export function jobFor(model) {
  return finish(preparePlan(model, { horizon: model.horizon ?? Infinity, maxLaunches: 300 })).job;
}

/** Runs one search by itself. */
export async function alone(job, run, work) {
  const standing = new Standing(job.levels);
  for (const step of run(standing.contextFor(undefined, { seed: 1, lane: 0, lanes: 1, warn: fail }))) {
    work -= typeof step === "number" ? step : await step.then(() => 0);
    if (work < 0 || standing.isSettled) break;
  }
  return standing;
}

/** What the serial generation finds with no help from the other searches. */
export async function generated(model, work = 1e6) {
  const job = jobFor(model);
  const { best } = await alone(job, job.searches(0, 1)[0].run, work);
  const { launches } = job.decode(best);
  const outcome = job.outcome(best.score);
  expect(check(model, launches)).toMatchObject({
    valid: true,
    objectives: outcome.objectives,
    end: outcome.end,
  });
  return { ...outcome, launches };
}
