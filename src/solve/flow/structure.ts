import type { Problem } from "../../core/problem.js";
import { type Supply, supplyLimits } from "./supply.js";
import { earliestStarts, leadTimes } from "./timing.js";

/** What every search wants to know of a presolved problem. */
export interface Structure {
  starts: Float64Array;
  /** With no goal stock, a launch serves the goal by finishing. */
  leads: Float64Array;
  supply: Supply;
}

const known = new WeakMap<Problem, Structure>();

export function structureOf(problem: Problem): Structure {
  let structure = known.get(problem);
  if (!structure) {
    const leads = problem.goals.length > 0 ? leadTimes(problem) : problem.delays;
    structure = { starts: earliestStarts(problem), leads, supply: supplyLimits(problem) };
    known.set(problem, structure);
  }
  return structure;
}

/** The cycles in which every process can have served a goal once; at least 1. */
export function longestChain(problem: Problem): number {
  const { starts, leads } = structureOf(problem);
  return starts.reduce((longest, start, process) => Math.max(longest, start + leads[process]), 1);
}
