import type { Problem } from "../../compile/flows/problem.js";
import type { Search } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { recognise } from "./recognise.js";
import { searchProject } from "./search.js";

export { sequenceCounts } from "./sequence.js";

/** The searches for one lane, or undefined when the problem is not a project of run-once tasks. */
export function* findProjectSearches(
  problem: Problem,
  lane: number,
  lanes: number,
): Steps<Search[] | undefined> {
  const recognised = yield* recognise(problem);
  return (
    recognised && [
      { share: 1, run: (context) => searchProject(context, recognised, proofShare(lane, lanes)) },
    ]
  );
}

/** Proofs do not split, so the first lane does them, and the more so when others search meanwhile. */
function proofShare(lane: number, lanes: number): number {
  if (lane > 0) return 0;
  return lanes > 1 ? 2 : 0.5;
}
