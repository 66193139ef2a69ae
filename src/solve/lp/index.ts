// Growing projects: a beam search steered by linear programmes over time. See docs/growth.md.

import type { Problem } from "../../compile/flows/problem.js";
import type { Search } from "../../run/search.js";
import { stocksThatMatter } from "./lower.js";
import { programmeSearch } from "./search.js";

// A programme's cost grows with the cube of the stocks.
const MAX_STOCKS = 120;
const MAX_PROCESSES = 400;

export function programmeSearches(problem: Problem): Search[] {
  const { goals, delays } = problem;
  if (goals.length === 0 || delays.length === 0 || delays.length > MAX_PROCESSES) return [];
  if (stocksThatMatter(problem, false).length > MAX_STOCKS) return [];
  return [{ share: 1, run: programmeSearch }];
}
