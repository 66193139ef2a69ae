// Shows from a valid schedule that some of its launches can be multiplied without limit, at a gain.

import type { Entry, Plan, Way } from "../../wasm/plan.js";
import { Heap } from "../../compile/heap.js";
import { costsAt } from "./queries.js";

/** Costs by objective, and the tasks behind them. */
interface Source {
  costs: number[];
  task: number;
  inputs: Source[];
}

/** Costs are divided by quantities, so a sum this small, relative to its terms, is a rounded zero. */
const NOISE = 1e-13;

/** Whether more launches of the way at the same cycle need nothing but levels. */
export function isFree({ tasks }: Plan, way: Way): boolean {
  return tasks[way.task].most === Infinity && (way.delay === 0 || way.picks.length === 0);
}

/** The tasks that can improve one of the first `ranks` objectives for ever, and harm none before it. */
export function findPump(plan: Plan, entries: readonly Entry[], ranks: number): number[] | undefined {
  const free = entries.filter(({ way }) => isFree(plan, plan.ways[way]));
  return pumpFromNothing(plan, free, ranks) ?? pumpWithinCycle(plan, entries, ranks);
}

function costsOf(plan: Plan, { way, cycle }: Entry): number[] {
  return costsAt(plan, plan.ways[way], cycle);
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
  for (const entry of entries) {
    if (!cycles.get(entry.cycle)?.push(entry)) cycles.set(entry.cycle, [entry]);
  }
  for (const ofCycle of cycles.values()) {
    const isInstant = ({ way }: Entry): boolean => plan.ways[way].delay === 0 && isFree(plan, plan.ways[way]);
    const loop = selfSustaining(plan, ofCycle.filter(isInstant));
    const nothing = plan.objectives.map(() => 0);
    const costs = loop.reduce((sum, entry) => plus(sum, entry.count, costsOf(plan, entry)), nothing);
    if (pays(costs, ranks) && !isUndercut(plan, ofCycle, loop))
      return [...new Set(loop.map(({ way }) => plan.ways[way].task))];
  }
  return undefined;
}

/** Whether a launch in the middle of the loop takes away what its next round would start from. */
function isUndercut({ ways, levels }: Plan, ofCycle: Entry[], loop: Entry[]): boolean {
  const members = new Set(loop);
  const needed = new Set<number>();
  for (const entry of ofCycle.slice(0, ofCycle.indexOf(loop[loop.length - 1]))) {
    const { effects, delay } = ways[entry.way];
    for (const { level, during, after } of effects) {
      if (during >= 0 || levels[level].soft) continue;
      if (members.has(entry)) needed.add(level);
      else if (needed.has(level) && (delay > 0 || after < 0)) return true;
    }
  }
  return false;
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
