// Narrows how often each task runs.

import { FOREVER, type Plan, type Way } from "../../../wasm/plan.js";
import {
  gainsByTask,
  givenTo,
  isLoan,
  maxOf,
  mayPay,
  minOf,
  NO_DEADLINE,
  openWaysOf,
  sumOf,
  type Taker,
} from "../queries.js";

/** The most launches of a way that can start by a cycle. */
export function launchesBy({ tasks }: Plan, way: Way, cycle: number): number {
  const span = Math.min(cycle, way.latest) - way.earliest;
  if (span < 0) return 0;
  if (way.parallel === 0) return 0;
  const byTime =
    way.parallel < Infinity && span < NO_DEADLINE
      ? way.parallel * (1 + Math.floor(span / way.delay))
      : Infinity;
  return Math.min(tasks[way.task].most, byTime);
}

/** Past this a sum may have been rounded down. */
function exact(sum: number): number {
  return sum > Number.MAX_SAFE_INTEGER ? Infinity : sum;
}

/** A sum is taken once a sweep. It may be out of date later on, but only on the safe side. */
function cached<Value>(compute: (level: number) => Value): (level: number) => Value {
  const known = new Map<number, Value>();
  return (level) => {
    if (!known.has(level)) known.set(level, compute(level));
    return known.get(level) as Value;
  };
}

function supplyOf(plan: Plan): (level: number) => number {
  return cached((level) => {
    const made = sumOf(
      plan.levels[level].makers,
      ({ way, gain }) => gain * launchesBy(plan, plan.ways[way], Infinity),
    );
    return exact(givenTo(plan.levels[level]) + made);
  });
}

/** No task runs more often than its time and its supplies allow. */
export function capBySupply(plan: Plan): void {
  const supply = supplyOf(plan);
  for (const index of plan.order) {
    const task = plan.tasks[index];
    const most = sumOf(openWaysOf(plan, index), (way) => {
      const supplied = minOf(way.effects, ({ level, during, after }) => {
        if (-during > supply(level) && !plan.levels[level].soft) return 0;
        return after < 0 ? Math.floor(supply(level) / -after) : Infinity;
      });
      if (supplied === 0) way.latest = -1;
      return Math.min(supplied, launchesBy(plan, way, Infinity));
    });
    const isBarred = task.before.some((link) => link.needed && plan.tasks[link.task].most === 0);
    task.most = isBarred ? 0 : Math.min(task.most, exact(most));
  }
}

/** Once a task that does not pay has covered all that can be taken, one more launch could be dropped. */
export function capByUse(plan: Plan, takers: Taker[][]): void {
  const wanted = cached((level) => {
    const taken = sumOf(takers[level], ({ way, effect }) => {
      const need = -Math.min(effect.during, effect.after);
      return need > 0 ? need * launchesBy(plan, plan.ways[way], Infinity) : 0;
    });
    return Math.max(0, exact(taken) - plan.levels[level].initial);
  });
  for (const index of plan.order.toReversed()) {
    const task = plan.tasks[index];
    const useful = sumOf(openWaysOf(plan, index), (way) => {
      if (mayPay(plan, way) || way.effects.some(isLoan)) return Infinity;
      return Math.max(
        0,
        maxOf(way.effects, ({ level, after }) => (after > 0 ? Math.ceil(wanted(level) / after) : 0)),
      );
    });
    const counts = task.once.some(({ after }) => after > 0) ? 1 : 0;
    task.most = Math.min(task.most, Math.max(task.least, counts, useful));
  }
}

/** What must be taken and cannot come from elsewhere, a task has to make. */
export function raiseByNeed(plan: Plan, takers: Taker[][]): void {
  const { tasks, ways, levels } = plan;
  const lack = cached((level) => {
    const takerTasks = [...new Set(takers[level].map(({ way }) => ways[way].task))];
    const needOf = (way: Way): number =>
      Math.max(0, -(way.effects.find((each) => each.level === level)?.after ?? 0));
    const taken = sumOf(
      takerTasks,
      (task) => tasks[task].least && tasks[task].least * minOf(openWaysOf(plan, task), needOf),
    );
    return taken > Number.MAX_SAFE_INTEGER ? 0 : taken - givenTo(levels[level]);
  });
  const outputOf = cached((level) => gainsByTask(plan, level));
  const capacity = cached((level) =>
    exact(sumOf([...outputOf(level)], ([task, gain]) => gain * tasks[task].most)),
  );
  for (const index of plan.order.toReversed()) {
    const task = tasks[index];
    for (const { level } of openWaysOf(plan, index).flatMap(({ effects }) => effects)) {
      const gain = outputOf(level).get(index);
      if (!gain || (outputOf(level).size > 1 && capacity(level) === Infinity)) continue;
      const others = outputOf(level).size > 1 ? capacity(level) - gain * task.most : 0;
      task.least = Math.max(task.least, Math.ceil((lack(level) - others) / gain));
    }
    for (const link of task.least > 0 ? task.before : []) {
      if (link.needed) tasks[link.task].least = Math.max(1, tasks[link.task].least);
    }
  }
}

/** Whether each level can have had enough by each of its demands, and in the end. */
export function demandsCanBeMet(plan: Plan, takers: Taker[][]): boolean {
  const { tasks, ways } = plan;
  return plan.levels.every(({ initial, rises, makers }, level) => {
    const demands = takers[level].map(({ way }) => ways[way]).filter(({ task }) => tasks[task].isDemand);
    demands.sort((a, b) => a.earliest - b.earliest);
    const hasLoans = takers[level].some(({ effect }) => isLoan(effect));
    let [left, nextRise] = [initial, 0];
    return demands.every(({ task, earliest: cycle }) => {
      while (nextRise < rises.length && rises[nextRise].cycle <= cycle) left += rises[nextRise++].quantity;
      left -= tasks[task].least;
      if (left >= 0 || (hasLoans && cycle < FOREVER)) return true;
      return (
        sumOf(makers, ({ way, gain, lead }) => gain * launchesBy(plan, ways[way], cycle - lead)) >= -left
      );
    });
  });
}
