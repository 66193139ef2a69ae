// Rules of thumb for the order in which tasks are placed.

import type { Plan } from "../../core/plan.js";
import { maxOf, minOf, NO_DEADLINE, sumOf, waysOf } from "./queries.js";
import { linkOrder } from "./tighten/tighten.js";

/** How much a job's work over its weight counts beside its due date: from a calm shop to an overloaded one. */
const OVERLOADS = [0, 4, 16, 1e3];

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
export function otherOrders(plan: Plan): number[][] {
  const endsCount = plan.objectives.some(({ flow, late }) => flow + late > 0);
  return endsCount ? [...jobOrders(plan), urgencyOrder(plan, false)] : [];
}

/** A job is a task with no successor, and all that it waits for. */
function jobOrders(plan: Plan): number[][] {
  const { tasks } = plan;
  const work = tasks.map(() => 0);
  for (const task of plan.order) {
    const shared = sumOf(tasks[task].before, (link) => work[link.task] / tasks[link.task].after.length);
    work[task] = shared + tasks[task].least * minOf(waysOf(plan, task), ({ delay }) => delay);
  }
  const lasts = [...tasks.keys()].filter((task) => tasks[task].after.length === 0);
  return OVERLOADS.map((overload) => {
    const keys = tasks.map(({ due, lateWeight }, task) => {
      const ways = waysOf(plan, task);
      const date = Math.min(
        due,
        maxOf(ways, ({ latest, delay }) => latest + delay),
      );
      return (
        (date < NO_DEADLINE ? date : plan.settled + minOf(ways, ({ earliest }) => earliest)) +
        (overload * work[task]) / (lateWeight || 1)
      );
    });
    return linkOrder(plan, lasts.toSorted((a, b) => keys[a] - keys[b]).concat([...tasks.keys()]));
  });
}
