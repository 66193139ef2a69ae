import type { Effect, Level, Lots, Task, Way } from "./form.js";

export function emptyForm(): Lots {
  return {
    levels: [],
    calendars: [],
    ways: [],
    tasks: [],
    objectives: [],
    order: [],
    flagCount: 0,
    settled: 0,
    patience: 0,
    maxLaunches: Number.MAX_SAFE_INTEGER,
  };
}

export function waysOf({ tasks, ways }: Lots, task: number): Way[] {
  return ways.slice(tasks[task].firstWay, tasks[task].endWay);
}

export function addLevel(form: Lots, fields: Partial<Level> = {}): number {
  return (
    form.levels.push({
      initial: 0,
      rises: [],
      headroom: Infinity,
      ordered: false,
      soft: false,
      makers: [],
      ...fields,
    }) - 1
  );
}

export function effect(level: number, during: number, after = during, span = 0): Effect {
  return { level, during, after, span, advance: false };
}

/** The task owns the ways that are added next. */
export function addTask(form: Lots, least: number, most: number): Task {
  const firstWay = form.ways.length;
  const task: Task = {
    least,
    most,
    isDemand: false,
    origin: 0,
    due: Infinity,
    lateWeight: 0,
    firstWay,
    endWay: firstWay,
    once: [],
    before: [],
    after: [],
  };
  form.tasks.push(task);
  return task;
}

export function addWay(form: Lots, delay: number, earliest: number, latest: number): Way {
  const task = form.tasks.length - 1;
  const way: Way = {
    task,
    delay,
    earliest,
    latest,
    slides: false,
    parallel: Infinity,
    costs: form.objectives.map(() => 0),
    effects: [],
    picks: [],
    shared: [],
  };
  form.tasks[task].endWay = form.ways.push(way);
  return way;
}

/** A loss that must be covered is a task, so the search can choose when to provide for it. */
export function addDemand(form: Lots, level: number, cycle: number, quantity: number): void {
  if (quantity <= 0) return;
  addTask(form, quantity, quantity).isDemand = true;
  addWay(form, 0, cycle, cycle).effects.push(effect(level, -1));
}

export function addLink(form: Lots, before: number, after: number, lag: number, needed: boolean): void {
  form.tasks[before].after.push({ task: after, lag, needed });
  form.tasks[after].before.push({ task: before, lag, needed });
}
