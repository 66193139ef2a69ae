// Policies to start from.

import type { Policy } from "../../core/dispatcher.js";
import type { Problem } from "../../core/problem.js";
import { structureOf } from "./structure.js";

/**
 * How far ahead of demand a process may run. A short lead keeps branches in proportion and gives a
 * pattern that can repeat; a long one keeps parallel work going.
 */
const LEADS = [0, Infinity, 2];

/** With `counts`, each process is launched at most that many times. */
export function* seedPolicies(problem: Problem, counts?: Float64Array): Generator<Policy> {
  const { leads } = structureOf(problem);
  const nearestFirst = Array.from(leads, (_, process) => process).sort((a, b) => leads[a] - leads[b]);
  for (const order of [nearestFirst, nearestFirst.toReversed()]) {
    for (const lead of LEADS) yield order.map((process) => ({ process, lead, quota: counts?.[process] }));
  }
}

/** The launches that a run kept, each made as early as it can be. */
export function eagerTwin(policy: Policy): Policy {
  return policy.map(({ process, kept }) => ({ process, quota: kept }));
}
