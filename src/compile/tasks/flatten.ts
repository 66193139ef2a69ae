// The tasks form as one run of numbers, which assembly/tasks/read.ts reads in the same order.

import { Stream } from "../stream.js";
import type { Condition, Mode, Objective, Reservoir, Resource, Task, Tasks, Term } from "./form.js";

export function flatten(form: Tasks): Float64Array {
  return new Stream()
    .put(form.horizon)
    .list(form.tasks, writeTask)
    .list(form.precedences, ({ before, after, fromEnd, toEnd, lag }, stream) =>
      stream.put(before, after, fromEnd, toEnd, lag),
    )
    .list(form.resources, writeResource)
    .list(form.calendars, (breaks, stream) => stream.list(breaks, ({ from, to }) => stream.put(from, to)))
    .list(form.reservoirs, writeReservoir)
    .list(form.variables, ({ min, max }, stream) => stream.put(min, max))
    .list(form.conditions, writeCondition)
    .list(form.sameOrders, (sequences, stream) => stream.list(sequences, (tasks) => stream.floats(tasks)))
    .list(form.objectives, writeObjective).numbers;
}

function writeTask(task: Task, stream: Stream): void {
  stream
    .put(task.isOptional, task.earliestStart, task.latestStart, task.latestEnd, task.release)
    .put(task.due, task.lateWeight, task.earlyWeight, task.family, task.twin, task.peer)
    .list(task.modes, writeMode);
}

function writeMode(mode: Mode, stream: Stream): void {
  stream
    .put(mode.duration, mode.maxDuration, mode.pauses, mode.calendar, mode.cost, mode.costPerExtraCycle)
    .list(mode.demands, ({ resource, units }) => stream.put(resource, units))
    .list(mode.flows, ({ reservoir, takes, gives }) => stream.put(reservoir, takes, gives));
}

function writeResource(resource: Resource, stream: Stream): void {
  const { setups } = resource;
  stream
    .put(resource.kind, resource.capacity, resource.gap, resource.calendar, resource.costPerCycle)
    .list(resource.absences, ({ from, to, units }) => stream.put(from, to, units))
    .list(resource.workloads, ({ from, to, min, max }) => stream.put(from, to, min, max))
    .put(setups?.delays.length ?? 0);
  if (setups)
    stream.put(setups.initial).floats(setups.rows).floats(setups.delays.flat()).floats(setups.costs.flat());
}

function writeReservoir({ min, max, initial, changes }: Reservoir, stream: Stream): void {
  stream.put(min, max, initial).list(changes, ({ cycle, quantity }) => stream.put(cycle, quantity));
}

function writeCondition({ min, max, isRequired, terms }: Condition, stream: Stream): void {
  stream.put(min, max, isRequired).list(terms, writeTerm);
}

function writeObjective(goal: Objective, stream: Stream): void {
  stream
    .put(goal.constant, goal.makespan, goal.cost, goal.flowTime)
    .put(goal.tardiness, goal.earliness, goal.lateCount, goal.maxTardiness)
    .list(goal.terms, writeTerm);
}

function writeTerm({ kind, index, mode, weight }: Term, stream: Stream): void {
  stream.put(kind, index, mode, weight);
}
