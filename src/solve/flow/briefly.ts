import type { Problem } from "../../core/problem.js";
import type { Steps } from "../../core/steps.js";
import { until, within } from "../interleave.js";
import type { SearchContext } from "../search.js";
import { Standing } from "../standing.js";
import { idleSchedule } from "./repeats.js";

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
