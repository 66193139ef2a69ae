import type { Effect, Level, Plan, Task, Way } from "../../wasm/plan.js";

export function emptyPlan(): Plan {
  return {
    levels: [],
    calendars: [],
    ways: [],
    tasks: [],
    objectives: [],
    loads: [],
    order: [],
    flagCount: 0,
    grid: 1,
    settled: 0,
    patience: 0,
    maxLaunches: Number.MAX_SAFE_INTEGER,
  };
}

export function addLevel(plan: Plan, fields: Partial<Level> = {}): number {
  return (
    plan.levels.push({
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
export function addTask(plan: Plan, least: number, most: number): Task {
  const firstWay = plan.ways.length;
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
  plan.tasks.push(task);
  return task;
}

export function addWay(plan: Plan, delay: number, earliest: number, latest: number): Way {
  const task = plan.tasks.length - 1;
  const way: Way = {
    task,
    delay,
    earliest,
    latest,
    price: 0,
    slides: false,
    parallel: Infinity,
    costs: plan.objectives.map(() => 0),
    effects: [],
    picks: [],
    shared: [],
  };
  plan.tasks[task].endWay = plan.ways.push(way);
  return way;
}

/** A loss that must be covered is a task, so the search can choose when to provide for it. */
export function addDemand(plan: Plan, level: number, cycle: number, quantity: number): void {
  if (quantity <= 0) return;
  addTask(plan, quantity, quantity).isDemand = true;
  addWay(plan, 0, cycle, cycle).effects.push(effect(level, -1));
}

export function addLink(plan: Plan, before: number, after: number, lag: number, needed: boolean): void {
  plan.tasks[before].after.push({ task: after, lag, needed });
  plan.tasks[after].before.push({ task: before, lag, needed });
}
