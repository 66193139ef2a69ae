import { describe, expect, it } from "vitest";
import { featuresOf } from "../../src/compile/tasks/features.js";
import {
  BATCH,
  MACHINE,
  type Mode,
  NONE,
  type Objective,
  POOL,
  type Resource,
  type Task,
  type Tasks,
} from "../../src/compile/tasks/form.js";
import { annealing } from "../../src/wasm/engines/annealing.js";
import { Draw } from "../cp/support/draw.js";
import { NO_GOAL } from "../cp/support/random-sums.js";
import { total, violation } from "../cp/support/validate.js";
import { anneal } from "./annealing-support.js";

const HORIZON = 1e6;

function resource(fields: Partial<Resource> = {}): Resource {
  const rules = { gap: 0, calendar: NONE, costPerCycle: 0, absences: [], workloads: [] };
  return { kind: MACHINE, capacity: 1, ...rules, ...fields };
}

function mode(duration: number, on = 0, units = 1, maxDuration = duration): Mode {
  const rules = { pauses: false, calendar: NONE, cost: 0, costPerExtraCycle: 0, flows: [] };
  return { duration, maxDuration, demands: [{ resource: on, units }], ...rules };
}

function task(modes: Mode[], fields: Partial<Task> = {}): Task {
  const window = { earliestStart: 0, latestStart: HORIZON, latestEnd: HORIZON, release: 0 };
  const dates = { due: 0, lateWeight: 0, earlyWeight: 0 };
  return { isOptional: false, family: 0, twin: NONE, modes, ...window, ...dates, ...fields };
}

function shop(tasks: Task[], resources: Resource[], ...goals: Partial<Objective>[]): Tasks {
  const objectives = [...goals, { makespan: 1 }].map((goal) => ({ ...NO_GOAL, ...goal }));
  const rest = {
    precedences: [],
    calendars: [],
    reservoirs: [],
    variables: [],
    conditions: [],
    sameOrders: [],
  };
  return { horizon: HORIZON, tasks, resources, objectives, ...rest };
}

/** The least cost of a sequence on one machine with no idle time, by dynamic programming over subsets. */
function leastCost(tasks: Task[], start: number): number {
  const least = [0];
  for (let set = 1; set < 1 << tasks.length; set++) {
    const members = [...tasks.keys()].filter((i) => set & (1 << i));
    const end = start + total(members, (i) => tasks[i].modes[0].duration);
    const costAsLast = ({ due, lateWeight, earlyWeight }: Task) =>
      Math.max(lateWeight * (end - due), earlyWeight * (due - end));
    least[set] = Math.min(...members.map((i) => least[set ^ (1 << i)] + costAsLast(tasks[i])));
  }
  return least[least.length - 1];
}

/** Orders of four operations, each with a choice of two machines, that come in over time. */
function flexibleShop(orders: number, machines: number): Tasks {
  const draw = new Draw(1, []);
  const tasks = draw.list(orders, () => {
    const earliestStart = draw.int(0, (30 * orders) / machines);
    const modes = () => draw.distinct(2, machines).map((on) => mode(draw.int(1, 20), on));
    const steps = draw.list(3, () => task(modes(), { earliestStart }));
    return [...steps, task(modes(), { due: earliestStart + 40, lateWeight: draw.int(1, 5) })];
  });
  const form = shop(tasks.flat(), draw.list(machines, resource), { tardiness: 1 });
  form.precedences = [...form.tasks.keys()]
    .filter((after) => after % 4 > 0)
    .map((after) => ({ before: after - 1, after, fromEnd: true, toEnd: false, lag: 0 }));
  return form;
}

const lastScore = (form: Tasks, work: number) => anneal(form, work).at(-1)?.score;

describe("annealing", () => {
  it.each([1, 2, 3])("finds the least weighted tardiness on one machine, seed %i", (seed) => {
    const draw = new Draw(seed, []);
    const tasks = draw.list(14, () =>
      task([mode(draw.int(1, 50))], { due: draw.int(50, 250), lateWeight: draw.int(1, 9) }),
    );
    expect(lastScore(shop(tasks, [resource()], { tardiness: 1 }), 3e6)?.[0]).toBe(leastCost(tasks, 0));
  });

  // With a common due date the only idle time that pays is before the first task.
  it.each([1, 2, 3])("finds the best sequence and start for a common due date, seed %i", (seed) => {
    const draw = new Draw(seed, []);
    const weights = () => ({ due: 60, lateWeight: draw.int(1, 9), earlyWeight: draw.int(1, 9) });
    const tasks = draw.list(10, () => task([mode(draw.int(1, 12))], weights()));
    const least = Math.min(...Array.from({ length: 61 }, (_, start) => leastCost(tasks, start)));
    expect(lastScore(shop(tasks, [resource()], { tardiness: 1, earliness: 1 }), 3e6)?.[0]).toBe(least);
  });

  it("packs an oven by length, and stretches a task to join a batch", () => {
    // Loads of 6 + 4 for 9 cycles and 5 + 5 for 3 cycles. In the listed order they would take 9 + 8 + 3.
    const loads = [mode(9, 0, 6), mode(3, 0, 5, 9), mode(8, 0, 4, 9), mode(2, 0, 5, 3)];
    const oven = resource({ kind: BATCH, capacity: 10, costPerCycle: 1 });
    const tasks = loads.map((load) => task([load]));
    expect(lastScore(shop(tasks, [oven], { cost: 1 }), 1e6)).toEqual([12, 12]);
  });

  it("improves a later goal without giving up an earlier one", () => {
    // Only the long task can be on time, and it must go first for that. The others follow, shortest first.
    const tasks = [5, 1, 10, 3].map((length) =>
      task([mode(length)], { due: length === 10 ? 10 : 0, lateWeight: 1 }),
    );
    const form = shop(tasks, [resource()], { lateCount: 1 }, { flowTime: 1 });
    expect(lastScore(form, 1e6)).toEqual([3, 10 + 11 + 14 + 19, 19]);
  });

  it("gives the same schedules for the same seed, and others for another", () => {
    const run = (seed: number) => anneal(flexibleShop(10, 4), 1e6, { seed }).map(({ runs }) => runs);
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });

  it("reports only what beats an injected schedule, and goes on from it", () => {
    const form = flexibleShop(250, 8);
    const [given] = anneal(form, 2e7, { validates: false }).slice(-1);
    const reports = anneal(form, 2e7, { injected: given.solution, validates: false });
    expect(reports.at(-1)?.score[0]).toBeLessThan(given.score[0]);
    expect(reports[0].score[0]).toBeLessThanOrEqual(given.score[0]);
  });

  it("keeps a schedule valid while a window rolls through it", () => {
    const form = flexibleShop(300, 8);
    const reports = anneal(form, 2e7, { validates: false });
    expect(reports.length).toBeGreaterThan(20);
    for (const report of reports.filter((_, at) => at % 10 === 9))
      expect(violation(form, report)).toBeUndefined();
  });

  it("starts at once on 10,000 tasks, and improves on its dispatching rules", () => {
    const reports = anneal(flexibleShop(2500, 40), 4e7, { validates: false });
    const dispatched = reports.filter(({ work }) => work < 1e7).at(-1)?.score[0] ?? 0;
    expect(reports[0].work).toBeLessThan(5e6);
    expect(reports.at(-1)?.score[0]).toBeLessThan(0.99 * dispatched);
  });

  it("stays out of a form with a large pool", () => {
    const suitability = (capacity: number) => {
      const form = shop([task([mode(1)])], [resource({ kind: POOL, capacity })], { tardiness: 1 });
      return annealing.suitability(form, featuresOf(form));
    };
    expect(suitability(4)).toBeGreaterThan(0);
    expect(suitability(1e9)).toBe(0);
  });
});
