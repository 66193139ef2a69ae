import { describe, expect, it } from "vitest";
import { featuresOf } from "../../src/compile/tasks/features.js";
import type { Tasks } from "../../src/compile/tasks/form.js";
import { tabu } from "../../src/wasm/engines/tabu.js";
import { Draw } from "../cp/support/draw.js";
import { NO_GOAL } from "../cp/support/random-sums.js";
import {
  flexibleShop,
  flowShop,
  jobShop,
  loadBound,
  modeOn,
  openShop,
  shopOf,
  withSetups,
} from "./tabu-shapes.js";
import { engineFor, search } from "./tabu-support.js";

describe("tabu search on shops", () => {
  it("reaches the load of the busiest machine where jobs far outnumber machines", () => {
    const form = jobShop(1, 60, 6);
    expect(search(form, 2e7, { goal: loadBound(form) }).makespan).toBe(loadBound(form));
  });

  it("comes within 1% of the greatest load in an open shop", () => {
    const form = openShop(1, 12);
    const goal = 1.01 * loadBound(form);
    expect(search(form, 3e7, { goal }).makespan).toBeLessThanOrEqual(goal);
  });

  it("ends alike when the problem is said in other ways", () => {
    const plain = search(jobShop(2, 10, 10), 1e7).makespan;
    const restatements: ((form: Tasks) => void)[] = [
      (form) => (form.tasks[9].latestEnd = 5000),
      (form) => (form.tasks[1].earliestStart = 1),
      (form) =>
        (form.objectives = [{ ...NO_GOAL, makespan: 2 }, { ...NO_GOAL, flowTime: 1 }, ...form.objectives]),
      (form) => form.precedences.push({ before: 0, after: 5, fromEnd: false, toEnd: true, lag: 2 }),
    ];
    for (const restate of restatements) {
      const form = jobShop(2, 10, 10);
      restate(form);
      expect(tabu.suitability(form, featuresOf(form))).toBe(1);
      expect(Math.abs(search(form, 1e7).makespan / plain - 1)).toBeLessThan(0.01);
    }
  });

  it("keeps deadlines that a known schedule only just meets", () => {
    const form = jobShop(3, 10, 10);
    const known = search(form, 1e6);
    for (const task of [9, 29, 49, 69]) form.tasks[task].latestEnd = known.flat?.[3 * task + 2] ?? 0;
    expect(search(form, 2e7, { goal: known.makespan }).makespan).toBeLessThanOrEqual(known.makespan);
  });

  it("does not overflow when a poor order would pass the greatest time", () => {
    const long = 2 ** 29 - 1;
    const jobs = Array.from({ length: 8 }, (_, job) => [[modeOn(long, 0), modeOn(long, job)]]);
    expect(search(shopOf(jobs, 8, long), 1e6, { goal: long }).makespan).toBe(long);
    expect(
      search(
        shopOf(
          jobs.map(([[mode]]) => [[mode]]),
          8,
          long,
        ),
        1e6,
      ).flat,
    ).toBeUndefined();
  });

  it("gives the same schedule for the same seed and work", () => {
    const form = flexibleShop(4, 10, 6);
    expect(search(form, 2e6).flat).toEqual(search(form, 2e6).flat);
  });

  it("stays out when the first objective ignores the makespan", () => {
    const form = jobShop(1, 3, 3);
    form.objectives.unshift({ ...NO_GOAL, flowTime: 1 });
    expect(tabu.suitability(form, featuresOf(form))).toBe(0);
  });
});

describe("iterated greedy on permutation flow shops", () => {
  function permutationShop(seed: number, jobs: number, stages: number): Tasks {
    const form = withSetups(flowShop(seed, jobs, stages), seed);
    const draw = new Draw(seed, []);
    for (const task of form.tasks) task.earliestStart = draw.int(0, 150);
    for (const precedence of form.precedences) precedence.lag = draw.int(0, 20);
    form.sameOrders = [draw.list(stages, (stage) => draw.list(jobs, (job) => job * stages + stage))];
    return form;
  }

  /** The least makespan over all orders of the jobs that are `left`. */
  function bestOrder(form: Tasks, left: number[], free: number[], last?: number): number {
    const stages = free.length;
    const ends = left.map((job) => {
      let end = 0;
      const after = free.map((cycle, stage) => {
        const { earliestStart, modes } = form.tasks[job * stages + stage];
        const lag = stage > 0 ? form.precedences[job * (stages - 1) + stage - 1].lag : 0;
        const setup = form.resources[stage].setups?.delays[(last ?? 0) % 3][job % 3] ?? 0;
        end = Math.max(earliestStart, end + lag, cycle + setup) + modes[0].duration;
        return end;
      });
      return bestOrder(
        form,
        left.filter((other) => other !== job),
        after,
        job,
      );
    });
    return left.length > 0 ? Math.min(...ends) : free[stages - 1];
  }

  it("finds the best order, with releases, lags and set-ups", () => {
    for (let seed = 0; seed < 20; seed++) {
      const form = permutationShop(seed, 6, 4);
      const goal = bestOrder(form, [0, 1, 2, 3, 4, 5], [0, 0, 0, 0]);
      expect(search(form, 1e6, { goal }).makespan, `seed ${seed}`).toBe(goal);
    }
  });

  it("gives up at once on a same order that one order of the jobs would not keep", () => {
    const form = permutationShop(1, 4, 3);
    form.sameOrders[0][1].reverse();
    expect(engineFor(form).step(1e5)).toBeUndefined();
  });
});

describe("large shops", () => {
  it("has a whole schedule of 10,000 tasks after a hundredth of a second's work", () => {
    expect(search(jobShop(5, 100, 100), 1e6).flat).toBeDefined();
  });

  it.each([
    ["a job shop", () => jobShop(6, 50, 50)],
    ["a flexible shop with set-ups", () => withSetups(flexibleShop(7, 70, 30), 7)],
  ])("gains over a twenty-fifth on its first schedules of %s", (_, make) => {
    const form = make();
    expect(search(form, 1.5e7).makespan).toBeLessThan(0.96 * search(form, 5e5).makespan);
  });

  it("keeps shifts, lags and deadlines", () => {
    const form = withSetups(flexibleShop(8, 70, 30), 8);
    form.calendars = [
      Array.from({ length: 100 }, (_, day) => ({ from: 480 * day + 400, to: 480 * day + 480 })),
    ];
    for (const resource of form.resources) resource.calendar = 0;
    for (const { modes, family } of form.tasks) {
      for (const mode of modes) Object.assign(mode, { calendar: 0, pauses: family % 2 === 0 });
    }
    for (const precedence of form.precedences) precedence.lag = precedence.after % 7;
    form.tasks[29].latestEnd = 3500;
    const first = search(form, 2e6).makespan;
    expect(search(form, 2e7).makespan).toBeLessThan(first);
  });

  it("goes on from another engine's schedule", () => {
    const form = jobShop(9, 50, 50);
    const given = search(form, 2e7);
    const engine = engineFor(form, 2);
    engine.inject(given.flat as Float64Array);
    expect(search(form, 4e7, { engine, goal: given.makespan - 1 }).makespan).toBeLessThan(given.makespan);
  });
});
