import { describe, expect, it } from "vitest";
import { annealing } from "../../src/wasm/engines/annealing.js";
import { bruteForce } from "../cp/support/brute-force.js";
import { randomForm } from "../cp/support/random-form.js";
import { anneal } from "./annealing-support.js";

const RUNS = Number(process.env.ANNEALING_RUNS ?? 60);

describe("annealing on random forms", () => {
  it.each([6, 15, 40])("gives only valid schedules of %i tasks", (tasks) => {
    let solved = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      if (anneal(randomForm(seed, annealing.supports, tasks), 2e5, { seed }).length > 0) solved++;
    }
    expect(solved).toBeGreaterThan(RUNS / 5);
  });

  // The graph cannot let a task overtake its predecessor on a machine, nor stretch one beyond its batch's needs.
  it("finds the score that brute force finds", () => {
    const features = annealing.supports.filter((name) => name !== "lags" && name !== "chosenDurations");
    let feasible = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const form = randomForm(seed, features);
      const goal = bruteForce(form);
      if (!goal) continue;
      feasible++;
      expect.soft(anneal(form, 5e6, { seed, goal }).at(-1)?.score, `seed ${seed}`).toEqual(goal);
    }
    expect(feasible).toBeGreaterThan(RUNS / 3);
  });
});
