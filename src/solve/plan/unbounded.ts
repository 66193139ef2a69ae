// Shows from a valid schedule that some of its launches can be multiplied without limit, at a gain.

import type { Entry, Plan, Way } from "../../core/plan.js";
import { Heap } from "../heap.js";

/** Costs by objective, and the tasks behind them. */
interface Source {
  costs: number[];
  task: number;
  inputs: Source[];
}

/** Costs are divided by quantities, so a sum this small, relative to its terms, is a rounded zero. */
const NOISE = 1e-9;

/** Whether more launches of the way at the same cycle need nothing but levels. */
export function isFree({ tasks }: Plan, way: Way): boolean {
  return tasks[way.task].most === Infinity && (way.delay === 0 || way.picks.length === 0);
}

/** The tasks that can improve one of the first `ranks` objectives for ever, and harm none before it. */
export function findPump(plan: Plan, entries: readonly Entry[], ranks: number): number[] | undefined {
  const free = entries.filter(({ way }) => isFree(plan, plan.ways[way]));
  return pumpFromNothing(plan, free, ranks) ?? pumpWithinCycle(plan, free, ranks);
}

function costsOf({ objectives, tasks, ways }: Plan, { way, cycle }: Entry): number[] {
  const { costs, delay, task } = ways[way];
  const lateness = tasks[task].lateWeight * Math.max(0, cycle + delay - tasks[task].due);
  return objectives.map(({ flow, late }, rank) => costs[rank] + flow * (cycle + delay) + late * lateness);
}

function pays(costs: number[], ranks: number): boolean {
  return (costs.slice(0, ranks).find(Boolean) ?? 0) < 0;
}

function plus(costs: number[], times: number, others: number[]): number[] {
  return costs.map((cost, rank) => {
    const sum = cost + times * others[rank];
    return Math.abs(sum) <= NOISE * Math.abs(cost) ? 0 : sum;
  });
}

/** A chain that starts with launches that need nothing, each unit priced at its cheapest source. */
function pumpFromNothing(plan: Plan, entries: readonly Entry[], ranks: number): number[] | undefined {
  const sources = new Map<number, Source>();
  const arrivals = new Heap<{ level: number; source: Source }>();
  for (const entry of entries) {
    while (arrivals.lowestKey <= entry.cycle) {
      const { level, source } = arrivals.pop();
      const known = sources.get(level);
      if (!known || pays(plus(source.costs, -1, known.costs), Infinity)) sources.set(level, source);
    }
    const { effects, delay, task } = plan.ways[entry.way];
    // What a launch that takes no time borrows is there again for the next.
    const needs = effects.map(({ during, after }) => Math.max(0, -after, delay > 0 ? -during : 0));
    if (effects.some(({ level }, at) => needs[at] > 0 && !sources.has(level))) continue;
    const inputs = effects.map(({ level }, at) => (needs[at] > 0 ? sources.get(level) : undefined));
    const costs = inputs.reduce(
      (sum, input, at) => (input ? plus(sum, needs[at], input.costs) : sum),
      costsOf(plan, entry),
    );
    const launch: Source = { costs, task, inputs: inputs.filter((input) => input !== undefined) };
    if (pays(costs, ranks)) return tasksBehind(launch);
    effects.forEach(({ level, after }, at) => {
      const gain = after + needs[at];
      if (gain <= 0) return;
      arrivals.push(entry.cycle + delay, {
        level,
        source: { ...launch, costs: costs.map((cost) => cost / gain) },
      });
    });
  }
  return undefined;
}

function tasksBehind(launch: Source): number[] {
  const sources = new Set([launch]);
  for (const { inputs } of sources) for (const input of inputs) sources.add(input);
  return [...new Set(Array.from(sources, ({ task }) => task))].reverse();
}

/** Launches of one cycle that take no time and together leave no level lower can be done again. */
function pumpWithinCycle(plan: Plan, entries: readonly Entry[], ranks: number): number[] | undefined {
  const cycles = new Map<number, Entry[]>();
  for (const entry of entries.filter(({ way }) => plan.ways[way].delay === 0)) {
    if (!cycles.get(entry.cycle)?.push(entry)) cycles.set(entry.cycle, [entry]);
  }
  for (const ofCycle of cycles.values()) {
    const loop = selfSustaining(plan, ofCycle);
    const nothing = plan.objectives.map(() => 0);
    const costs = loop.reduce((sum, entry) => plus(sum, entry.count, costsOf(plan, entry)), nothing);
    if (pays(costs, ranks)) return [...new Set(loop.map(({ way }) => plan.ways[way].task))];
  }
  return undefined;
}

/** Drops the takers of each level that the entries run down, until there is none. */
function selfSustaining({ ways }: Plan, entries: Entry[]): Entry[] {
  for (let size = -1; size !== entries.length; ) {
    size = entries.length;
    const net = new Map<number, number>();
    for (const { way, count } of entries) {
      for (const { level, after } of ways[way].effects) net.set(level, (net.get(level) ?? 0) + count * after);
    }
    entries = entries.filter(({ way }) =>
      ways[way].effects.every(({ level, after }) => after >= 0 || (net.get(level) as number) >= 0),
    );
  }
  return entries;
}
