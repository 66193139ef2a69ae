// The tasks form as one run of numbers, which assembly/tasks/read.ts reads in the same order.

import type { Condition, Limits, Mode, Objective, Resource, Task, Tasks, Term } from "./form.js";

export function flatten(form: Tasks): Float64Array {
  const writer = new Writer();
  writer.form(form);
  return Float64Array.from(writer.numbers);
}

class Writer {
  readonly numbers: number[] = [];

  form(form: Tasks): void {
    this.put(form.horizon);
    this.list(form.tasks, (task) => this.task(task));
    this.list(form.precedences, (link) =>
      this.put(link.before, link.after, +link.fromEnd, +link.toEnd, link.lag),
    );
    this.list(form.resources, (resource) => this.resource(resource));
    this.list(form.calendars, (breaks) => this.list(breaks, ({ from, to }) => this.put(from, to)));
    this.list(form.reservoirs, (reservoir) => {
      this.limits(reservoir);
      this.put(reservoir.initial);
      this.list(reservoir.changes, ({ cycle, quantity }) => this.put(cycle, quantity));
    });
    this.list(form.variables, (variable) => this.limits(variable));
    this.list(form.conditions, (condition) => this.condition(condition));
    this.list(form.sameOrders, (sequences) => this.list(sequences, (tasks) => this.values(tasks)));
    this.list(form.objectives, (objective) => this.objective(objective));
  }

  private task(task: Task): void {
    this.put(+task.isOptional, task.earliestStart, task.latestStart, task.latestEnd, task.release);
    this.put(task.due, task.lateWeight, task.earlyWeight, task.family, task.twin);
    this.list(task.modes, (mode) => this.mode(mode));
  }

  private mode(mode: Mode): void {
    this.put(mode.duration, mode.maxDuration, +mode.pauses, mode.calendar, mode.cost, mode.costPerExtraCycle);
    this.list(mode.demands, ({ resource, units }) => this.put(resource, units));
    this.list(mode.flows, ({ reservoir, takes, gives }) => this.put(reservoir, takes, gives));
  }

  private resource({ setups, ...resource }: Resource): void {
    this.put(resource.kind, resource.capacity, resource.gap, resource.calendar, resource.costPerCycle);
    this.list(resource.absences, ({ from, to, units }) => this.put(from, to, units));
    this.list(resource.workloads, ({ from, to, min, max }) => this.put(from, to, min, max));
    this.put(setups?.delays.length ?? 0);
    if (!setups) return;
    this.put(setups.initial);
    for (const values of [setups.rows, setups.delays.flat(), setups.costs.flat()]) this.values(values);
  }

  private condition(condition: Condition): void {
    this.limits(condition);
    this.put(+condition.isRequired);
    this.terms(condition.terms);
  }

  private objective(goal: Objective): void {
    this.put(goal.constant, goal.makespan, goal.cost, goal.flowTime);
    this.put(goal.tardiness, goal.earliness, goal.lateCount, goal.maxTardiness);
    this.terms(goal.terms);
  }

  private terms(terms: Term[]): void {
    this.list(terms, ({ kind, index, mode, weight }) => this.put(kind, index, mode, weight));
  }

  private limits({ min, max }: Limits): void {
    this.put(min, max);
  }

  private values(values: number[]): void {
    this.list(values, (value) => this.put(value));
  }

  private list<Item>(items: Item[], write: (item: Item) => void): void {
    this.put(items.length);
    for (const item of items) write(item);
  }

  private put(...values: number[]): void {
    for (const value of values) this.numbers.push(value);
  }
}
