import { expect } from "vitest";
import { check } from "../../../src/check/check.js";
import { parseJsonModel } from "../../../src/formats/json/json-model.js";
import { hasSchedule } from "../../../src/model/result.js";
import { LotSearch } from "../../../src/run/lots/search.js";
import { preparePlan } from "../../../src/run/plan/prepare.js";
import { settingOf } from "../../../src/run/plan/setting.js";
import { solve } from "../../../src/run/solve.js";
import { Standing } from "../../../src/run/standing.js";
import { complete, finish } from "../../../src/run/steps.js";

export const plan = (fields) => parseJsonModel(JSON.stringify({ version: 1, goals: ["time"], ...fields }));
export const range = (length) => Array.from({ length }, (_, index) => index);
export const daily = (from, to) => ({ every: 24, windows: [{ from, to }] });

function fail(error) {
  throw error;
}

function failOnFault(warning) {
  expect(warning).not.toMatch(/failed|fault/);
}

/** Solves on a work budget, and holds the result to the checker. */
export async function solved(model, options = {}) {
  const result = await solve(model, { work: 3e6, workers: 1, onWarning: failOnFault, ...options });
  if (hasSchedule(result)) {
    const { objectives, end, stock } = result;
    const figures = { end, stock, ...(objectives && { objectives }) };
    expect(check(model, result.launches, { variables: result.variables })).toMatchObject({
      valid: true,
      ...figures,
    });
  }
  return result;
}

const limitsOf = (model) => ({ horizon: model.horizon ?? Infinity, maxLaunches: 300 });

export const settingFor = (model) => finish(settingOf(model, limitsOf(model)));
export const jobFor = async (model) => (await complete(preparePlan(model, limitsOf(model)))).job;
export const lotSearches = (model) => finish(LotSearch.prepare(settingFor(model))).searches();

/** Runs one search by itself. */
export async function alone(job, run, work) {
  const standing = new Standing(job.levels);
  for (const step of run(standing.contextFor(undefined, { seed: 1, lane: 0, lanes: () => 1, warn: fail }))) {
    work -= typeof step === "number" ? Math.max(step, 100) : await step.then(() => 0);
    if (work < 0 || standing.isSettled) break;
  }
  return standing;
}

/** What the lot search finds with no help from the other searches. */
export async function generated(model, work = 1e6) {
  const job = await jobFor(model);
  const { best } = await alone(job, lotSearches(model)[0].run, work);
  const { launches } = job.decode(best);
  const outcome = job.outcome(best.score);
  expect(check(model, launches)).toMatchObject({
    valid: true,
    objectives: outcome.objectives,
    end: outcome.end,
  });
  return { ...outcome, launches };
}
