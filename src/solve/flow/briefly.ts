import type { Problem } from "../../compile/flows/problem.js";
import { idleSchedule } from "../../run/flows/repeats.js";
import { until, within } from "../../run/interleave.js";
import type { SearchContext } from "../../run/search.js";
import { Standing } from "../../run/standing.js";
import type { Steps } from "../../run/steps.js";

/** What `search` finds for a problem on the side, with so much work. */
export function* searchBriefly(
  problem: Problem,
  search: (context: SearchContext) => Steps,
  work: number,
  isLate = (): boolean => false,
): Steps<Standing> {
  const standing = new Standing(problem.goals.length + 1);
  standing.offer(idleSchedule(problem));
  const context = standing.contextFor(problem, { seed: 1, lane: 0, lanes: 1, warn: () => {} });
  yield* until(() => standing.isSettled || isLate(), within(work, search(context)));
  return standing;
}
