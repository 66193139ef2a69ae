// Which searches a classic model gets.

import type { Problem } from "../../core/problem.js";
import type { Portfolio } from "../job.js";
import { type Search, SLICE } from "../search.js";
import { policySearch } from "./policy-search.js";
import { proofSearch, suitsProof } from "./proof.js";

export function classicPortfolio(problem: Problem): Portfolio<Problem> {
  return { problem, levels: problem.goals.length + 1, searches: (lane) => generalSearches(problem, lane) };
}

function generalSearches(problem: Problem, lane: number): Search[] {
  const searches: Search[] = [{ share: 3, run: policySearch }];
  if (lane === 0 && suitsProof(problem)) searches.push({ share: 1, after: SLICE / 2, run: proofSearch });
  return searches;
}
