import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { checkPlan } from "../../../src/check/plan/check-plan.js";
import { eachLaunch } from "../../../src/formats/log/each-launch.js";
import { countLaunches, hasSchedule } from "../../../src/model/result.js";
import { timedProcesses } from "../../../src/model/terms.js";
import { bruteForce, compare, TOO_LARGE } from "./brute-force.js";
import { indicatorsOf, judge } from "./naive.js";
import { plantedPlan } from "./planted-plan.js";
import { randomPlan } from "./random-plan.js";
import { solveWith } from "./solve-with.js";

const WORK = 2e6;

// For a longer hunt: PLAN_SEED=7 PLAN_RUNS=5000 npx vitest run --testTimeout 0 plan-rules/properties
const OPTIONS = { seed: Number(process.env.PLAN_SEED ?? 1), numRuns: Number(process.env.PLAN_RUNS ?? 80) };

/** What the cases of one test came to, so that it cannot pass by skipping them. */
let seen = {};
beforeEach(() => {
  seen = { judged: 0, refuted: 0, rivals: 0 };
});

/** The schedule is valid, has the figures reported, and no launch to spare. */
function expectSound(model, result) {
  const { objectives, end, stock, indicators, variables } = result;
  expect(checkPlan(model, result.launches, { variables })).toMatchObject({
    valid: true,
    objectives,
    end,
    stock,
  });
  if (countLaunches(result.launches) > 40 || end > 200) return;
  const launches = [...eachLaunch(result.launches)];
  expect(judge(model, launches, variables)).toEqual({ objectives, end });
  expect(indicators).toEqual(indicatorsOf(model, launches));
  seen.judged++;
  const spare = launches.find((_, index) => {
    const without = judge(model, launches.toSpliced(index, 1), variables);
    return without && compare(model, without, result) <= 0;
  });
  expect(spare, "a launch to spare").toBeUndefined();
}

/** Nothing that the result claims is refuted by a schedule that exists. */
function expectTrue(model, result, rival) {
  expect(result.status).not.toBe("infeasible");
  const bound = { objectives: result.bound.objectives ?? [null], end: result.bound.end };
  expect(compare(model, bound, rival), "the bound").toBeLessThanOrEqual(0);
  if (result.status !== "optimal") return;
  const end = model.goals.includes("time") ? result.end : null;
  expect(compare(model, { ...result, end }, rival), "optimal").toBeLessThanOrEqual(0);
}

/** The model with only the rules at these paths. It stays finite, so it may be tighter than that. */
function keepOnly(model, conflict) {
  const paths = new Set(conflict.map((entry) => entry.split(": ")[0]));
  const loosen = (list, loose) =>
    model[list].map((item, index) => {
      const dropped = Object.entries(loose).filter(([rule]) => !paths.has(`${list}[${index}].${rule}`));
      return { ...item, ...Object.fromEntries(dropped) };
    });
  const none = undefined;
  const timed = timedProcesses(model);
  return {
    ...model,
    goals: [],
    horizon: model.horizon + (paths.has("horizon") ? 0 : 2),
    constraints: model.constraints.filter((_, index) => paths.has(`constraints[${index}]`)),
    stocks: loosen("stocks", { capacity: none, floor: none, final: none }).map((stock, index) => {
      const stays = ({ quantity }, at) => quantity > 0 || paths.has(`stocks[${index}].changes[${at}]`);
      return { ...stock, changes: stock.changes?.filter(stays) };
    }),
    processes: loosen("processes", {
      runs: { max: 2 },
      earliestStart: none,
      latestEnd: none,
      fixedStart: none,
    }).map((process) =>
      timed.has(process.name) ? { ...process, runs: { ...process.runs, max: 1 } } : process,
    ),
    resources: loosen("resources", {
      capacity: 9,
      gap: none,
      workload: none,
      unavailable: none,
      shifts: none,
      setups: none,
      batch: none,
    }).map((resource) =>
      resource.capacity > 1 && !resource.batch ? { ...resource, setups: none } : resource,
    ),
  };
}

test("random plans agree with brute force", async () => {
  const property = fc.asyncProperty(randomPlan, async (model) => {
    const best = bruteForce(model);
    fc.pre(best !== TOO_LARGE);
    const result = await solveWith(model, WORK);
    if (hasSchedule(result)) expectSound(model, result);
    if (best) expectTrue(model, result, best);
    expect(hasSchedule(result), "a schedule is found").toBe(Boolean(best));
    if (best) expect(compare(model, result, best), "the best is found").toBe(0);
    if (result.status !== "infeasible") return;
    seen.refuted++;
    expect(
      bruteForce(keepOnly(model, result.diagnosis.conflict), 1000)?.launches,
      "the conflict",
    ).toBeUndefined();
  });
  await fc.assert(property, OPTIONS);
  expect(seen.judged).toBeGreaterThan(OPTIONS.numRuns / 5);
  expect(seen.refuted).toBeGreaterThan(OPTIONS.numRuns / 5);
});

test("without a horizon, no claim is refuted by a short schedule", async () => {
  const property = fc.asyncProperty(randomPlan, async ({ horizon, ...model }) => {
    fc.pre(!model.resources.some(({ workload }) => workload?.some(({ min, every }) => min && every)));
    const result = await solveWith(model, WORK);
    if (hasSchedule(result)) expectSound(model, result);
    const rival = bruteForce({ ...model, horizon: horizon + 3 }, 1500);
    if (!rival?.launches) return;
    expectTrue(model, result, rival);
    seen.rivals++;
  });
  await fc.assert(property, { ...OPTIONS, numRuns: Math.ceil(OPTIONS.numRuns / 2) });
  expect(seen.rivals).toBeGreaterThan(OPTIONS.numRuns / 10);
});

test("on larger plans, no claim is refuted by a planted schedule", async () => {
  const property = fc.asyncProperty(plantedPlan, async ({ model, planted }) => {
    const result = await solveWith(model, WORK);
    if (hasSchedule(result)) expectSound(model, result);
    expectTrue(model, result, planted);
  });
  await fc.assert(property, { ...OPTIONS, numRuns: Math.ceil(OPTIONS.numRuns / 5) });
  expect(seen.judged).toBeGreaterThan(OPTIONS.numRuns / 10);
});
