import { describe, expect, it } from "vitest";
import { type Feature, featuresOf } from "../../src/compile/tasks/features.js";
import { population } from "../../src/wasm/engines/population.js";
import { bruteForce, scoreOf } from "../cp/support/brute-force.js";
import { randomForm } from "../cp/support/random-form.js";
import { violation } from "../cp/support/validate.js";
import { search } from "./population-support.js";

/** Under these, the best schedule may have a task that waits or lasts longer than it has to. */
const NEED_WAITING: Feature[] = [
  "earliness",
  "linearGoals",
  "chosenDurations",
  "workloads",
  "reservoirs",
  "lags",
];

describe("the population search on random forms", () => {
  it("reports only valid schedules with their true scores, under every feature that it declares", () => {
    const solved = new Map<Feature, number>();
    for (let seed = 1; seed <= 1200; seed++) {
      const form = randomForm(seed, population.supports, [3, 6, 12, 30][seed % 4]);
      const found = search(form, 2e4);
      for (const schedule of found) {
        expect(violation(form, schedule), `seed ${seed}`).toBeUndefined();
        expect(schedule.score, `seed ${seed}`).toEqual(scoreOf(form, schedule));
      }
      if (found.length === 0) continue;
      for (const feature of featuresOf(form)) solved.set(feature, (solved.get(feature) ?? 0) + 1);
    }
    for (const feature of population.supports) expect(solved.get(feature), feature).toBeGreaterThan(10);
  });

  it("finds the optimum of small forms in which no task gains by waiting", () => {
    const features = population.supports.filter((feature) => !NEED_WAITING.includes(feature));
    let feasible = 0;
    for (let seed = 1; seed <= 120; seed++) {
      const form = randomForm(seed, features);
      const optimum = bruteForce(form);
      expect(search(form, 2e5).at(-1)?.score, `seed ${seed}`).toEqual(optimum);
      if (optimum) feasible++;
    }
    expect(feasible).toBeGreaterThan(60);
  });
});
