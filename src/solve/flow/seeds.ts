// Policies to start from.

import { forEachAmount, netEffects } from "../../core/amounts.js";
import type { Policy, Rule } from "../../core/dispatcher.js";
import type { Problem } from "../../core/problem.js";
import { longestChain, structureOf } from "./structure.js";

/** How many launches to make of each process, and the cycles that they should take. */
export interface Workload {
  counts: Float64Array;
  span: number;
}

export function workloadOf(problem: Problem, counts: Float64Array, end: number): Workload {
  return { counts, span: Math.max(end, longestChain(problem)) };
}

/**
 * How far ahead of demand a process may run, in multiples of the launches that it has under way on
 * average. A short lead keeps branches in proportion; a long one keeps parallel work going.
 */
const LEADS = [0, 2, 6, Infinity];

/** With no workload, only the leads hold a process back. Those that can repeat for ever come first. */
export function* seedPolicies(problem: Problem, workload?: Workload): Generator<Policy> {
  const spenders = seedCornSpenders(problem);
  for (const multiple of LEADS) {
    for (const order of ordersOf(problem)) {
      const policy = order.map((process): Rule => {
        const underWay = workload ? (workload.counts[process] * problem.delays[process]) / workload.span : 1;
        const lead = multiple === Infinity ? multiple : Math.ceil(multiple * underWay);
        return { process, lead, quota: workload?.counts[process] };
      });
      yield policy;
      if (spenders.size > 0) yield policy.map((rule) => ({ ...rule, reserve: spenders.get(rule.process) }));
    }
  }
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

/** The processes that use up a stock which it takes to make more of it, with the reserve that saves some. */
function seedCornSpenders(problem: Problem): Map<number, number> {
  const { delays, needs, initial } = problem;
  const net = netEffects(problem);
  const seedCorn = new Float64Array(initial.length);
  const gainedBy = new Int32Array(initial.length).fill(-1);
  const spenders = new Map<number, number>();
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(net, process, (stock, change) => {
      if (change > 0) gainedBy[stock] = process;
    });
    forEachAmount(needs, process, (stock, need) => {
      if (gainedBy[stock] === process) seedCorn[stock] = Math.max(seedCorn[stock], need);
    });
  }
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(net, process, (stock, change) => {
      if (change > 0 || seedCorn[stock] === 0) return;
      spenders.set(process, Math.max(spenders.get(process) ?? 0, Math.ceil(seedCorn[stock] / -change)));
    });
  }
  return spenders;
}
