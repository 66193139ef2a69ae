// Runs the classic searches on a plan's relaxation, for its bounds and its schedules.

import type { Bound, Launch } from "../../../model/result.js";
import { interleave } from "../../../run/interleave.js";
import type { Limits } from "../../../run/job.js";
import type { SearchContext } from "../../../run/search.js";
import { Standing } from "../../../run/standing.js";
import { type Steps, WORK_PER_SECOND } from "../../../run/steps.js";
import type { Entry, Plan } from "../../../wasm/plan.js";
import { prepareClassic } from "../../flow/prepare.js";
import { givenTo } from "../queries.js";
import { classicRelaxation, DONE, type Relaxation } from "./relaxation.js";

/** Schedules that break rules only serve as sketches, and get no more work than this. */
const WORK_FOR_SKETCHES = 0.06 * WORK_PER_SECOND;
/** A plan's log is checked as a whole, so an endless plan stops where it still can be. */
export const MOST_CHECKED = 1_000_000;
/** A new schedule is passed on once the work done has grown by this factor since the last. */
const REPORT_GROWTH = 1.2;

interface Outlet {
  /** Takes a valid schedule of the plan. */
  offer(entries: Entry[]): void;
  sketch(entries: Entry[]): void;
}

export function* classicSearch(
  plan: Plan,
  limits: Limits,
  context: SearchContext<unknown>,
  outlet: Outlet,
): Steps {
  yield 800 * plan.ways.length;
  const relaxation = classicRelaxation(plan, limits.horizon);
  if (!relaxation) return;
  yield 500 * relaxation.variants.length;
  const maxLaunches = Math.min(limits.maxLaunches, MOST_CHECKED);
  const { job, known } = yield* prepareClassic(relaxation.model, { ...limits, maxLaunches }, [], () => false);
  const standing = new Standing(job.levels);
  for (const findings of known) standing.absorb(findings);
  if (standing.isUnbounded || (job.isEndless && !relaxation.isExact)) return;
  const { seed, lane, lanes, warn } = context;
  let passed = { best: undefined as unknown, work: 0 };
  let work = 0;
  function* passOn(relaxed: Relaxation): Steps {
    if (!job.isEndless) context.prove(planBound(plan, relaxed, job.bound(standing.bound)));
    if (!standing.best || standing.best === passed.best) return;
    passed = { best: standing.best, work };
    if ((job.outcome(standing.best.score).goals[DONE] ?? 0) < relaxed.onceCount) return;
    const entries = job.decode(standing.best).launches.map((launch) => entryOf(relaxed, launch));
    yield 500 * entries.length;
    if (relaxed.isExact) outlet.offer(entries);
    else outlet.sketch(entries);
  }
  const searches = job.searches(lane, lanes);
  for (const step of interleave(searches, standing.contextFor(job.problem, { seed, lane, lanes, warn }))) {
    if (typeof step === "number") work += step;
    yield step;
    if (standing.isSettled || (!relaxation.isExact && work > WORK_FOR_SKETCHES)) break;
    if (work > REPORT_GROWTH * passed.work || relaxation.isExact) yield* passOn(relaxation);
  }
  yield* passOn(relaxation);
}

function entryOf({ variants }: Relaxation, { process, cycle, count, every, times }: Launch): Entry {
  return { ...variants[Number(process)], cycle, count, ...(times && { every, times }) };
}

function planBound(plan: Plan, { goals, thenEnd, onceCount }: Relaxation, bound: Bound): number[] {
  const done = onceCount > 0 ? bound.goals[DONE] : 0;
  if (done !== onceCount) return done !== null && done < onceCount ? [Infinity] : [];
  const values = goals.map((level, rank) => {
    const most = bound.goals[level] ?? Infinity;
    return plan.objectives[rank].constant + givenTo(plan.levels[level]) - most;
  });
  return thenEnd ? [...values, bound.end ?? -Infinity] : values;
}
