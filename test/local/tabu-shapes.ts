// Seeded shops in the tasks form.

import { MACHINE, type Mode, NONE, type Tasks } from "../../src/compile/tasks/form.js";
import { Draw } from "../cp/support/draw.js";
import { NO_GOAL } from "../cp/support/random-sums.js";

export function modeOn(duration: number, ...resources: number[]): Mode {
  return {
    duration,
    maxDuration: duration,
    pauses: false,
    calendar: NONE,
    cost: 0,
    costPerExtraCycle: 0,
    demands: resources.map((resource) => ({ resource, units: 1 })),
    flows: [],
  };
}

/** Each job is a chain of tasks, each of which is a list of modes. */
export function shopOf(jobs: Mode[][][], machines: number, horizon = 2 ** 27): Tasks {
  const tasks = jobs.flatMap((job, family) =>
    job.map((modes) => ({
      ...{ isOptional: false, earliestStart: 0, latestStart: horizon, latestEnd: horizon, release: 0 },
      ...{ due: 0, lateWeight: 0, earlyWeight: 0, family, twin: NONE, peer: NONE, modes },
    })),
  );
  return {
    horizon,
    tasks,
    precedences: tasks.flatMap(({ family }, after) =>
      tasks[after - 1]?.family === family
        ? [{ before: after - 1, after, fromEnd: true, toEnd: false, lag: 0 }]
        : [],
    ),
    resources: Array.from({ length: machines }, () => ({
      ...{ kind: MACHINE, capacity: 1, gap: 0, calendar: NONE, costPerCycle: 0 },
      ...{ absences: [], workloads: [] },
    })),
    ...{ calendars: [], reservoirs: [], variables: [], conditions: [], sameOrders: [] },
    objectives: [{ ...NO_GOAL, makespan: 1 }],
  };
}

function randomShop(seed: number, jobs: number, machines: number, isFlowShop: boolean): Tasks {
  const draw = new Draw(seed, []);
  const route = () => (isFlowShop ? draw.list(machines, (i) => i) : draw.distinct(machines, machines));
  const job = () => route().map((machine) => [modeOn(draw.int(1, 99), machine)]);
  return shopOf(draw.list(jobs, job), machines);
}

export const jobShop = (seed: number, jobs: number, machines: number) =>
  randomShop(seed, jobs, machines, false);
export const flowShop = (seed: number, jobs: number, machines: number) =>
  randomShop(seed, jobs, machines, true);

/** Every task has a choice of two machines. */
export function flexibleShop(seed: number, jobs: number, machines: number): Tasks {
  const draw = new Draw(seed, []);
  const task = () => draw.distinct(2, machines).map((machine) => modeOn(draw.int(1, 99), machine));
  return shopOf(
    draw.list(jobs, () => draw.list(machines, task)),
    machines,
  );
}

/** Every task holds its job and its machine, in any order. */
export function openShop(seed: number, size: number): Tasks {
  const draw = new Draw(seed, []);
  const task = (i: number) => [[modeOn(draw.int(1, 99), i % size, size + Math.floor(i / size))]];
  return shopOf(draw.list(size * size, task), 2 * size);
}

/** Gives every machine a table of set-ups between three groups of jobs. */
export function withSetups(form: Tasks, seed: number): Tasks {
  const draw = new Draw(seed, []);
  const table = (most: number) => draw.list(3, () => draw.list(3, () => draw.int(0, most)));
  const rows = draw.list(form.tasks.length, (family) => family % 3);
  for (const resource of form.resources)
    resource.setups = { rows, initial: 0, delays: table(30), costs: table(0) };
  return form;
}

/** No schedule is shorter: the most work on one machine or in one job, of tasks with one mode. */
export function loadBound({ tasks }: Tasks): number {
  const loads = new Map<string, number>();
  for (const { family, modes } of tasks) {
    for (const key of [`job ${family}`, ...modes[0].demands.map(({ resource }) => `machine ${resource}`)]) {
      loads.set(key, (loads.get(key) ?? 0) + modes[0].duration);
    }
  }
  return Math.max(...loads.values());
}
