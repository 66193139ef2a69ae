// Rules of thumb for the order in which tasks are placed.

import type { Plan } from "../../core/plan.js";
import { maxOf, minOf, NO_DEADLINE, sumOf, waysOf } from "./queries.js";
import { linkOrder } from "./tighten/tighten.js";

/** How much a job's work over its weight counts beside its due date: from a calm shop to an overloaded one. */
const OVERLOADS = [0, 4, 16, 1e3];

/** The part of the jobs, those with least work for their weight, that goes before the last due date. */
const PUNCTUAL_SHARES = [0.7, 0.9, 0.5];

/** By latest start. Where nothing is due, the task with the longest chain after it comes first. */
export function urgencyOrder(plan: Plan, heedsDue: boolean): number[] {
  const { tasks, ways } = plan;
  const hasDueDates = plan.objectives.some(({ late }) => late > 0);
  const delays = tasks.map((_, task) => minOf(waysOf(plan, task), ({ delay }) => delay));
  const latest = tasks.map(({ due }, task) => {
    const last = maxOf(waysOf(plan, task), (way) => way.latest);
    return heedsDue && hasDueDates ? Math.min(last, due - delays[task]) : last;
  });
  for (const task of plan.order.toReversed()) {
    for (const link of tasks[task].after)
      latest[task] = Math.min(latest[task], latest[link.task] - link.lag - delays[task]);
  }
  // A task that cannot move must not find its place taken.
  const isFixed = (task: number): number =>
    Number(
      !tasks[task].isDemand && ways[tasks[task].firstWay].earliest === ways[tasks[task].firstWay].latest,
    );
  const size = (task: number): number => sumOf(ways[tasks[task].firstWay].picks, ({ count }) => count);
  const order = [...tasks.keys()].sort(
    (a, b) => isFixed(b) - isFixed(a) || latest[a] - latest[b] || size(b) - size(a),
  );
  return linkOrder(plan, order);
}

/** Where each task's end counts, orders by deadline alone and job by job are worth a try too. */
export function* otherOrders(plan: Plan): Generator<number[]> {
  if (plan.objectives.every(({ flow, late }) => flow + late === 0)) return;
  yield* jobOrders(plan);
  yield urgencyOrder(plan, false);
}

/** A job is a task with no successor, and all that it waits for. */
function* jobOrders(plan: Plan): Generator<number[]> {
  const { tasks } = plan;
  const work = tasks.map(() => 0);
  for (const task of plan.order) {
    const shared = sumOf(tasks[task].before, (link) => work[link.task] / tasks[link.task].after.length);
    work[task] = shared + tasks[task].least * minOf(waysOf(plan, task), ({ delay }) => delay);
  }
  const lasts = [...tasks.keys()].filter((task) => tasks[task].after.length === 0);
  const dates = tasks.map(({ due }, task) => {
    const ways = waysOf(plan, task);
    const date = Math.min(
      due,
      maxOf(ways, ({ latest, delay }) => latest + delay),
    );
    return date < NO_DEADLINE ? date : plan.settled + minOf(ways, ({ earliest }) => earliest);
  });
  const burdens = tasks.map(({ lateWeight }, task) => work[task] / (lateWeight || 1));
  function* byKey(key: (task: number) => number): Generator<number[]> {
    const keys = tasks.map((_, task) => key(task));
    yield linkOrder(plan, lasts.toSorted((a, b) => keys[a] - keys[b]).concat([...tasks.keys()]));
  }
  const lastDate = maxOf(lasts, (task) => dates[task]);
  const sorted = Float64Array.from(lasts, (task) => burdens[task]).sort();
  for (const share of sorted.length > 0 ? PUNCTUAL_SHARES : []) {
    const limit = sorted[Math.floor(share * sorted.length)] || 1;
    yield* byKey((task) => Math.max(dates[task], (lastDate * burdens[task]) / limit));
  }
  for (const overload of OVERLOADS) yield* byKey((task) => dates[task] + overload * burdens[task]);
}
