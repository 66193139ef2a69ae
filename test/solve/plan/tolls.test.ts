import fc from "fast-check";
import { expect, test } from "vitest";
import { meteringOf } from "../../../src/solve/plan/tolls/meters.js";
import { TollRelaxation } from "../../../src/solve/plan/tolls/relaxation.js";
import { searchTolls } from "../../../src/solve/plan/tolls/search.js";
import { plantedPlan } from "../plan-rules/planted-plan.js";
import { alone, jobFor, plan, RANDOM_RUNS, range, tightenedPlan } from "./plans.js";

test("tolls prove the flow time of thirty jobs on one machine to within 1%", async () => {
  const processes = range(30).map((at) => ({ name: `j${at}`, delay: 1 + (at % 10), runs: 1, uses: ["m"] }));
  const model = plan({ goals: [{ minimize: "flowTime" }], resources: ["m"], processes });
  // Shortest first is best.
  const delays = processes.map(({ delay }) => delay).sort((a, b) => a - b);
  const least = delays.reduce((sum, delay, at) => sum + delay * (30 - at), 0);
  const best = () => ({ score: [least, 165] });
  const run = (context) => searchTolls(tightenedPlan(model), { ...context, best }, () => {});
  const [bound] = (await alone(jobFor(model), run, 3e6)).bound;
  expect(bound).toBeGreaterThan(0.99 * least);
  expect(bound).toBeLessThanOrEqual(least);
});

test("tolls refute a day with more shifts than rested staff", async () => {
  const staff = range(9).map((at) => `n${at}`);
  const resources = staff.map((name, at) => ({
    name,
    gap: 11,
    unavailable: at < 1 ? [{ from: 0, to: 24 }] : [],
  }));
  const processes = range(3).map((at) => ({
    name: `shift ${at}`,
    delay: 8,
    runs: 1,
    fixedStart: 8 * at,
    uses: [{ from: staff, count: 3 }],
  }));
  const model = plan({ resources, processes });
  const run = (context) => searchTolls(tightenedPlan(model), context, () => {});
  expect((await alone(jobFor(model), run, 1e6)).isInfeasible).toBe(true);
});

test("on random plans, tolls on cells of any width rule out no schedule", async () => {
  const property = fc.asyncProperty(plantedPlan, async ({ model }) => {
    const tightened = tightenedPlan(model);
    const { best } = await alone(jobFor(model), jobFor(model).searches(0, 1)[0].run, 3e5);
    if (!best || best.score[0] === -Infinity) return;
    const cost =
      best.score[0] - tightened.objectives[0].constant - tightened.objectives[0].end * best.score.at(-1);
    for (const [width, heedsCost] of [1, 3, 7].flatMap((each) => [
      [each, true],
      [each, false],
    ])) {
      const relaxation = new TollRelaxation(
        tightened,
        meteringOf(tightened),
        width * tightened.grid,
        20,
        heedsCost,
      );
      const most = heedsCost ? cost : 0;
      for (let left = 40; left > 0; left--) relaxation.improve(most + 20);
      expect(relaxation.bound).toBeLessThanOrEqual(most);
    }
  });
  await fc.assert(property, RANDOM_RUNS);
});
