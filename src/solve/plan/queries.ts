// Small questions about a plan.

import type { Effect, Level, Plan, Way } from "../../wasm/plan.js";

/** A way whose window reaches this far has no deadline, only the limit of exact numbers. */
export const NO_DEADLINE = Number.MAX_SAFE_INTEGER / 2;

export function waysOf({ tasks, ways }: Plan, task: number): Way[] {
  return ways.slice(tasks[task].firstWay, tasks[task].endWay);
}

export function isOpen({ earliest, latest }: Way): boolean {
  return earliest <= latest;
}

export function openWaysOf(plan: Plan, task: number): Way[] {
  const ways = waysOf(plan, task);
  return ways.every(isOpen) ? ways : ways.filter(isOpen);
}

/** All that a level gets without any launch. */
export function givenTo({ initial, rises }: Level): number {
  return rises.reduce((sum, { quantity }) => sum + quantity, initial);
}

/** The most that one run of each task can add to a level. */
export function gainsByTask({ levels, ways, tasks }: Plan, level: number): Map<number, number> {
  const gains = new Map<number, number>();
  for (const { way, gain } of levels[level].makers) {
    const { task } = ways[way];
    if (isOpen(ways[way]) && tasks[task].most > 0) gains.set(task, Math.max(gain, gains.get(task) ?? 0));
  }
  return gains;
}

/** By objective: no launch of the way adds less. */
export function leastCosts(plan: Plan, way: Way): number[] {
  return costsAt(plan, way, way.earliest);
}

/** By objective: what a launch with the cheapest picks adds. */
export function costsAt({ objectives, tasks }: Plan, way: Way, start: number): number[] {
  const end = start + way.delay;
  const { origin, due, lateWeight, isDemand } = tasks[way.task];
  if (isDemand) return way.costs;
  const lateness = lateWeight * Math.max(0, end - due);
  return objectives.map(({ flow, late }, rank) => way.costs[rank] + flow * (end - origin) + late * lateness);
}

/** Whether a launch can improve the score by itself. */
export function mayPay(plan: Plan, way: Way): boolean {
  return (leastCosts(plan, way).find(Boolean) ?? 0) < 0;
}

export interface Taker {
  way: number;
  effect: Effect;
}

/** Whether the effect raises its level only for a while, as borrowing does to a buffer's room. */
export function isLoan({ during, after }: Effect): boolean {
  return during > Math.max(0, after);
}

/** By level: the ways that lower it, at their start or at their end. */
export function takersOf({ levels, ways }: Plan): Taker[][] {
  const takers = levels.map((): Taker[] => []);
  ways.forEach(({ effects }, way) => {
    for (const effect of effects)
      if (effect.during < 0 || effect.after < effect.during || effect.after < 0)
        takers[effect.level].push({ way, effect });
  });
  return takers;
}

export function minOf<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((least, item) => Math.min(least, measure(item)), Infinity);
}

export function maxOf<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, measure(item)), -Infinity);
}

export function sumOf<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + measure(item), 0);
}

/** `roots` and all that they depend on, each after its dependencies unless they form a cycle. */
export function dependencyOrder(
  size: number,
  roots: Iterable<number>,
  dependencies: (node: number) => number[],
): number[] {
  const isSeen = new Uint8Array(size);
  const order: number[] = [];
  const path = [{ node: -1, left: [...roots].reverse() }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const node = top.left.pop();
    if (node === undefined) order.push(path.splice(-1)[0].node);
    else if (!isSeen[node]) {
      isSeen[node] = 1;
      path.push({ node, left: dependencies(node).reverse() });
    }
  }
  return order.slice(0, -1);
}
