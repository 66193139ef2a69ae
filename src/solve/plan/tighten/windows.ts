// Narrows when each way can start.

import { addLink } from "../../../compile/lots/parts.js";
import type { Effect, Plan, Way } from "../../../wasm/plan.js";
import { Heap } from "../../../compile/heap.js";
import { nextOpening } from "../availability.js";
import {
  gainsByTask,
  givenTo,
  isOpen,
  maxOf,
  mayPay,
  minOf,
  openWaysOf,
  sumOf,
  type Taker,
  waysOf,
} from "../queries.js";

/** A level with more pairs of maker and taker than this, for each of them, gives no links. */
const PAIRS_PER_USER = 8;

/** A task whose need cannot be met without the one run of another follows it. */
export function linkSuppliers(plan: Plan, takers: Taker[][]): void {
  const { levels, tasks } = plan;
  const sources = levels.map((each, level) => {
    const [makers, users] = [each.makers.length, takers[level].length];
    const gains =
      each.soft || makers * users > PAIRS_PER_USER * (makers + users) ? [] : [...gainsByTask(plan, level)];
    return { gains, total: givenTo(each) + sumOf(gains, ([task, gain]) => gain * tasks[task].most) };
  });
  const suppliersOf = ({ level, during }: Effect): number[] => {
    const { gains, total } = sources[level];
    const isVital = ([task, gain]: number[]): boolean => tasks[task].most === 1 && total - gain < -during;
    return total <= Number.MAX_SAFE_INTEGER ? gains.filter(isVital).map(([task]) => task) : [];
  };
  for (const task of plan.order) {
    const [first = [], ...others] = openWaysOf(plan, task).map(
      ({ effects }) => new Set(effects.flatMap(suppliersOf)),
    );
    for (const maker of first) {
      if (maker !== task && others.every((makers) => makers.has(maker))) addLink(plan, maker, task, 0, true);
    }
  }
}

/** No way starts before each of its needs has been delivered or made. One that never can is closed. */
export function waitForSupplies(plan: Plan, takers: Taker[][]): void {
  const { levels, ways, tasks } = plan;
  const arrivals = new Heap<{ level: number; held: number }>();
  const missing = new Int32Array(ways.length);
  const queues = levels.map(({ initial, rises, soft }, level) => {
    let held = initial;
    for (const { cycle, quantity } of rises) {
      held += quantity;
      arrivals.push(cycle, { level, held });
    }
    const queue = takers[level].filter(
      ({ way, effect }) => !soft && -effect.during > initial && !tasks[ways[way].task].isDemand,
    );
    for (const { way } of queue) missing[way]++;
    return queue.sort((a, b) => a.effect.during - b.effect.during);
  });
  const start = (index: number, cycle: number): void => {
    const way = ways[index];
    way.earliest = Math.max(way.earliest, cycle);
    for (const { level, after } of isOpen(way) && tasks[way.task].most > 0 ? way.effects : []) {
      if (after > 0) arrivals.push(way.earliest + way.delay, { level, held: Infinity });
    }
  };
  for (const [way, count] of missing.entries()) if (count === 0) start(way, 0);
  while (arrivals.size > 0) {
    const cycle = arrivals.lowestKey;
    const { level, held } = arrivals.pop();
    const queue = queues[level];
    while (queue.length > 0 && -queue[queue.length - 1].effect.during <= held) {
      const { way } = queue.pop() as Taker;
      if (--missing[way] === 0) start(way, cycle);
    }
  }
  for (const [way, count] of missing.entries()) if (count > 0) ways[way].latest = -1;
}

function waitForShifts({ calendars }: Plan, way: Way): void {
  for (const { count, options } of way.delay > 0 ? way.picks : []) {
    const openings = options.map(({ resource }) => nextOpening(calendars[resource], way.earliest, way.delay));
    way.earliest = openings.sort((a, b) => a - b)[count - 1];
  }
}

/** Passes windows along the links whose other end is sure to run. */
export function followLinks(plan: Plan): void {
  const { tasks } = plan;
  for (const task of plan.order) {
    for (const { task: before, lag, needed } of tasks[task].before) {
      if (!needed && tasks[before].least === 0) continue;
      const ready = lag + minOf(openWaysOf(plan, before), (way) => way.earliest + way.delay);
      for (const way of waysOf(plan, task)) {
        if (ready === Infinity) way.latest = -1;
        else way.earliest = Math.max(way.earliest, ready);
      }
    }
    for (const way of openWaysOf(plan, task)) waitForShifts(plan, way);
  }
  for (const task of plan.order.toReversed()) {
    for (const { task: after, lag } of tasks[task].after) {
      if (tasks[after].least === 0) continue;
      const due =
        Math.max(
          -1,
          maxOf(openWaysOf(plan, after), ({ latest }) => latest),
        ) - lag;
      for (const way of waysOf(plan, task)) way.latest = Math.min(way.latest, due - way.delay);
    }
  }
}

/** A launch that is not asked for, does not pay and gives too late for any taker could be dropped. */
export function endWhileUseful(plan: Plan, takers: Taker[][], isAskedFor: readonly boolean[]): void {
  const lastTakes: number[] = [];
  const lastTake = (level: number): number => {
    lastTakes[level] ??= maxOf(takers[level], ({ way, effect }) => {
      return isOpen(plan.ways[way])
        ? plan.ways[way].latest + (effect.during > effect.after ? effect.span : 0)
        : -1;
    });
    return lastTakes[level];
  };
  for (const task of plan.order.toReversed()) {
    if (isAskedFor[task] || plan.tasks[task].once.some(({ after }) => after > 0)) continue;
    for (const way of openWaysOf(plan, task).filter((each) => !mayPay(plan, each))) {
      const useful = maxOf(way.effects, ({ level, during, after, span }) => {
        if (during > 0) return lastTake(level);
        return after > 0 ? lastTake(level) - span : -1;
      });
      way.latest = Math.max(-1, Math.min(way.latest, useful));
    }
  }
}
