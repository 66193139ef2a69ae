import { describe, expect, it } from "vitest";
import type { Feature } from "../../src/compile/tasks/features.js";
import { tabu } from "../../src/wasm/engines/tabu.js";
import { bruteForce } from "../cp/support/brute-force.js";
import { randomForm } from "../cp/support/random-form.js";
import { NO_GOAL } from "../cp/support/random-sums.js";
import { search } from "./tabu-support.js";

const RUNS = Number(process.env.TABU_RUNS ?? 100);
const without = (...features: Feature[]) => tabu.supports.filter((feature) => !features.includes(feature));

describe("tabu search on random forms", () => {
  it.each([6, 15, 40])("gives only valid schedules of %i tasks", (tasks) => {
    let solved = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      if (search(randomForm(seed, without("sameOrders"), tasks), 1e5).flat) solved++;
    }
    expect(solved).toBeGreaterThan(RUNS / 4);
  });

  // A lag may let a task overtake its predecessor on a machine, which no order of the graph can say.
  it("finds the least makespan that brute force finds", () => {
    let feasible = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const form = randomForm(seed, without("lags", "sameOrders"));
      form.objectives = [{ ...NO_GOAL, makespan: 1 }];
      const least = bruteForce(form)?.[0] ?? Infinity;
      const goal = least < Infinity ? least : 0;
      expect(search(form, 5e5, { goal }).makespan, `seed ${seed}`).toBe(least);
      if (least < Infinity) feasible++;
    }
    expect(feasible).toBeGreaterThan(RUNS / 3);
  });
});
