// Short ways to write a tasks form.

import {
  MACHINE,
  MAX_TIME,
  type Mode,
  NONE,
  type Resource,
  type Task,
  type Tasks,
} from "../../../src/compile/tasks/form.js";
import { NO_GOAL } from "./random-sums.js";

export const MAKESPAN = { ...NO_GOAL, makespan: 1 };

export function formOf(parts: Partial<Tasks>): Tasks {
  const rules = {
    precedences: [],
    resources: [],
    calendars: [],
    reservoirs: [],
    variables: [],
    conditions: [],
    sameOrders: [],
  };
  return { horizon: MAX_TIME, tasks: [], objectives: [MAKESPAN], ...rules, ...parts };
}

export function machine(): Resource {
  return { kind: MACHINE, capacity: 1, gap: 0, calendar: NONE, costPerCycle: 0, absences: [], workloads: [] };
}

export function taskOn(
  resources: number[],
  duration: number,
  task: Partial<Task> = {},
  mode: Partial<Mode> = {},
): Task {
  const demands = resources.map((resource) => ({ resource, units: 1 }));
  const costs = { cost: 0, costPerExtraCycle: 0 };
  return {
    ...{ isOptional: false, earliestStart: 0, latestStart: MAX_TIME, latestEnd: MAX_TIME, release: 0 },
    ...{ due: 0, lateWeight: 0, earlyWeight: 0, family: 0, twin: NONE, peer: NONE },
    modes: [
      {
        duration,
        maxDuration: duration,
        pauses: false,
        calendar: NONE,
        ...costs,
        demands,
        flows: [],
        ...mode,
      },
    ],
    ...task,
  };
}

export function link(before: number, after: number, lag = 0) {
  return { before, after, fromEnd: true, toEnd: false, lag };
}
