import type { Problem } from "../../compile/flows/problem.js";
import type { Search } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { projectSearch } from "../../run/tasks/config.js";

export { sequenceCounts } from "../../run/tasks/config.js";

export function* findProjectSearches(problem: Problem, ..._: number[]): Steps<Search[] | undefined> {
  const search = yield* projectSearch(problem);
  return search && [search];
}
