// A block starts with no more of a circulating stock than the project does, which may be far too little
// to keep the tools busy. So the first part of the time can go into making more of it.

import type { Problem } from "../../compile/flows/problem.js";
import { BATCH, type Batches, PROCESS } from "../../run/batches.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { searchBriefly } from "../flow/briefly.js";
import { policySearch } from "../flow/policy-search.js";
import { presolve } from "../../compile/flows/presolve.js";
import { longestChain } from "../../compile/flows/structure.js";

/** Hoarding takes so many of the longest chain, and at most this share of the time and the launches. */
const CHAINS = 40;
const MOST_SHARE = 0.05;
const WORK = 30 * SLICE;
const LEAST_GROWTH = 2;

/** A short schedule that multiplies `stock`, if one is found. */
export function* hoard(whole: Problem, stock: number): Steps<Batches | undefined> {
  const { problem, processes } = yield* presolve(
    {
      ...whole,
      goals: Int32Array.of(stock),
      horizon: Math.floor(Math.min(CHAINS * longestChain(whole), MOST_SHARE * whole.horizon)),
      maxLaunches: Math.floor(MOST_SHARE * whole.maxLaunches),
    },
    [1],
  );
  const { best } = yield* searchBriefly(problem, policySearch, WORK);
  if (!best || best.nearsOverflow || -best.score[0] < LEAST_GROWTH * whole.initial[stock]) return undefined;
  return best.batches.map((value, at) => (at % BATCH === PROCESS ? processes[value] : value));
}
