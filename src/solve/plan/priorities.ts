// Rules of thumb for the order in which tasks are placed.

import type { Plan } from "../../wasm/plan.js";
import { maxOf, minOf, NO_DEADLINE, sumOf, waysOf } from "./queries.js";
import { linkOrder } from "./tighten/tighten.js";

/** How much a job's work over its weight counts beside its due date: from a calm shop to an overloaded one. */
const OVERLOADS = [0, 4, 16, 1e3];

/** How much longer than the work on its busiest resource a schedule may turn out. */
const STRETCHES = [1, 1.6];
/** Dispatching takes time in the square of the jobs. */
const MAX_DISPATCHED = 3000;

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
  const weights = tasks.map(({ lateWeight }) => lateWeight || 1);
  const linked = (jobs: number[]): number[] => linkOrder(plan, jobs.concat([...tasks.keys()]));
  const busiest = maxOf(
    plan.loads,
    (load) =>
      sumOf([...load.tasks.keys()], (at) => load.work[at] * tasks[load.tasks[at]].least) / load.capacity,
  );
  const pace = Math.max(0, busiest) / (sumOf(lasts, (task) => work[task]) || 1);
  for (const stretch of lasts.length <= MAX_DISPATCHED ? STRETCHES : [])
    yield linked(dispatched(lasts, { work, dates, weights }, stretch * pace));
  for (const overload of OVERLOADS) {
    const keys = tasks.map((_, task) => dates[task] + (overload * work[task]) / weights[task]);
    yield linked(lasts.toSorted((a, b) => keys[a] - keys[b]));
  }
}

/** Weighted modified due date: next is the job with the least time left, or work if that is more, for its weight. */
function dispatched(
  jobs: readonly number[],
  { work, dates, weights }: Record<string, number[]>,
  pace: number,
): number[] {
  const order = jobs.slice();
  for (let done = 0, now = 0; done < order.length; done++) {
    let [next, least] = [done, Infinity];
    for (let at = done; at < order.length; at++) {
      const job = order[at];
      const key = Math.max(work[job], dates[job] - now) / weights[job];
      if (key < least) [next, least] = [at, key];
    }
    [order[done], order[next]] = [order[next], order[done]];
    now += pace * work[order[done]];
  }
  return order;
}
