// Policies to start from.

import { forEachAmount } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { longestChain, structureOf } from "../../compile/flows/structure.js";
import type { Policy, Rule } from "../../wasm/dispatcher.js";
import { harvests, seedCornSpenders } from "./spenders.js";

/** How many launches to make of each process, and the cycles that they should take. */
export interface Workload {
  counts: Float64Array;
  span: number;
}

/** Where `end` is Infinity, the span is what the busiest stock that is there from the start would take. */
export function workloadOf(problem: Problem, counts: Float64Array, end: number): Workload {
  return {
    counts,
    span: Math.max(end < Infinity ? end : busiestSpan(problem, counts), longestChain(problem)),
  };
}

function busiestSpan({ initial, delays, needs }: Problem, counts: Float64Array): number {
  const spans = new Float64Array(initial.length);
  counts.forEach((count, process) => {
    forEachAmount(needs, process, (stock, need) => {
      if (initial[stock] > 0) spans[stock] += (count * need * delays[process]) / initial[stock];
    });
  });
  return Math.ceil(spans.reduce((longest, span) => Math.max(longest, span), 0));
}

/**
 * How far ahead of demand a process may run, in multiples of the launches that it has under way on
 * average. A short lead keeps branches in proportion; a long one keeps parallel work going.
 */
const LEADS = [0, 2, 6, Infinity];
/** A shorter span is all warm-up and wind-down, with no pace to keep. */
const PACED_CHAINS = 4;

/** A way to launch a workload. With none, only the leads hold a process back. */
export type Seed = (workload?: Workload) => Policy;

/** Those that can repeat for ever come first. */
export function seedsFor(problem: Problem, workload?: Workload): Seed[] {
  const spenders = seedCornSpenders(problem);
  const reserves = spenders.size > 0 ? [undefined, spenders] : [undefined];
  const orders = ordersOf(problem);
  const led = (multiple: number): Seed[] =>
    orders.flatMap((order) => reserves.map((reserve) => ledSeed(problem, order, multiple, reserve)));
  const chain = longestChain(problem);
  const keepsPace = workload && workload.span >= PACED_CHAINS * chain;
  const paced = keepsPace ? [chain / 2, 2 * chain, 0].map((ahead) => pacedSeed(problem, ahead)) : [];
  return withLateHarvests(problem, [...led(LEADS[0]), ...paced, ...LEADS.slice(1).flatMap(led)]);
}

/** The few that do best with counts from a programme, the likeliest first. */
export function likeliestSeeds(problem: Problem): Seed[] {
  const [nearestFirst] = ordersOf(problem);
  const led = (multiple: number): Seed => ledSeed(problem, nearestFirst, multiple);
  const ahead = pacedSeed(problem, longestChain(problem) / 2);
  return withLateHarvests(problem, [pacedSeed(problem, 0), led(LEADS[1]), ahead, led(Infinity)]);
}

/** Follows each seed with a twin whose harvests wait for the horizon, or until nothing else runs. */
function withLateHarvests(problem: Problem, seeds: Seed[]): Seed[] {
  const late = harvests(problem);
  if (late.size === 0 || problem.goals.length === 0) return seeds;
  const end = Math.min(problem.horizon, problem.lastCycle);
  const postpone = (rule: Rule): Rule => {
    const { process, quota } = rule;
    return late.has(process) ? { process, quota, from: end - problem.delays[process] } : rule;
  };
  return seeds.flatMap((seed) => [seed, (workload) => seed(workload).map(postpone)]);
}

function ledSeed(
  { delays }: Problem,
  order: number[],
  multiple: number,
  reserves?: Map<number, number>,
): Seed {
  return (workload) =>
    order.map((process): Rule => {
      const underWay = workload ? (workload.counts[process] * delays[process]) / workload.span : 1;
      const lead = multiple === Infinity ? multiple : Math.ceil(multiple * underWay);
      return { process, lead, quota: workload?.counts[process], reserve: reserves?.get(process) };
    });
}

/** Each process spreads its launches evenly over the span, which keeps rival recipes in their proportions. */
function pacedSeed(problem: Problem, headStart: number): Seed {
  const { starts, leads } = structureOf(problem);
  const chain = longestChain(problem);
  return (workload) => {
    const { counts, span } = workload as Workload;
    // On a tool with no time to spare the last in rank falls behind, and a large load can best afford that.
    const loadOf = (process: number): number => counts[process] * problem.delays[process];
    const order = Array.from(counts, (_, process) => process).sort((a, b) => loadOf(a) - loadOf(b));
    return order.map((process) => {
      const pace = Math.max(0, span - starts[process] - leads[process]) / Math.max(1, counts[process]);
      // What is far from the goal has to be further ahead.
      const from = Math.floor(starts[process] - (headStart * (chain + leads[process])) / chain);
      return { process, quota: counts[process], from, pace };
    });
  };
}

/** The launches that a run kept, each made as early as it can be. */
export function eagerTwin(policy: Policy): Policy {
  return policy.map(({ process, kept }) => ({ process, quota: kept }));
}

/** `body` has been run and has stopped before `from`. These go on to launch the rest of the counts eagerly. */
export function windDowns(problem: Problem, body: Policy, counts: Float64Array, from: number): Policy[] {
  const rest = counts.slice();
  for (const { process, kept = 0 } of body) rest[process] -= kept;
  return ordersOf(problem).map((order) => [
    ...body,
    ...order.map((process) => ({ process, from, quota: rest[process] })),
  ]);
}

/** Nearest the goal first, and farthest first. */
function ordersOf(problem: Problem): number[][] {
  const { leads } = structureOf(problem);
  const nearestFirst = Array.from(leads, (_, process) => process).sort((a, b) => leads[a] - leads[b]);
  return [nearestFirst, nearestFirst.toReversed()];
}
