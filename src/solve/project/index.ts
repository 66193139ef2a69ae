import type { Problem } from "../../core/problem.js";
import type { Search } from "../search.js";
import { recognise } from "./recognise.js";
import { searchProject } from "./search.js";

export { sequenceCounts } from "./sequence.js";

/** The searches for one lane, or undefined when the problem is not a project of run-once tasks. */
export function projectSearches(problem: Problem, _lane: number, _lanes: number): Search[] | undefined {
  const recognised = recognise(problem);
  return recognised && [{ share: 1, run: (context) => searchProject(context, recognised) }];
}
