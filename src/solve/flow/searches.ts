// Which searches a classic model gets. The specialised ones are loaded only when they are reached.

import { passWork } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { isLarge, suitsEstimate } from "../../compile/flows/structure.js";
import { interleave, until, waitFor } from "../../run/interleave.js";
import type { Portfolio } from "../../run/job.js";
import type { Search, SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { hasFirstToken } from "../project/run-once.js";
import { settledGoals } from "./count-bounds.js";
import { policySearch } from "./policy-search.js";
import { proofSearch, suitsProof } from "./proof.js";

/** What the general searches get to settle a project before, and beside, the project search. */
const HEAD_START = 2 * SLICE;
const HEAD_START_PER_PROCESS = 250;
const WORK_BESIDE_PROJECT = 20 * SLICE;
const PROJECT_SHARE = 8;
/** What the policy search gets for a first schedule before the search for large models takes most of the work. */
const FIRST_SCHEDULE_PASSES = 7;
const LARGE_SHARE = 60;
const BEFORE_PROGRAMMES = 15 * SLICE;

export function classicPortfolio(problem: Problem): Portfolio<Problem> {
  const searches = (lane: number, lanes: number): Search[] =>
    hasFirstToken(problem) ? projectFirst(problem, lane, lanes) : generalSearches(problem, lane, lanes);
  return { problem, levels: problem.goals.length + 1, searches };
}

function generalSearches(problem: Problem, lane: number, lanes: number): Search[] {
  const searches: Search[] = [{ share: 3, run: policySearch }];
  if (lane === 0 && suitsProof(problem)) searches.push({ share: 1, after: SLICE / 2, run: proofSearch });
  if (problem.goals.length === 0) return searches;
  if (isLarge(problem)) {
    const after = lane === 0 ? FIRST_SCHEDULE_PASSES * passWork(problem) : 0;
    searches.push({ share: LARGE_SHARE, after, run: large });
  } else if (lane === 0 && suitsEstimate(problem)) {
    // Its blocks often beat those made of exact counts.
    searches.push({ share: 2, after: 2 * BEFORE_PROGRAMMES, run: large });
  }
  // Odd lanes are mostly for the programmes, and even ones mostly for the policies.
  const share = lane % 2 === 1 ? 15 : lanes === 1 ? 4 : 3;
  searches.push({ share, after: lane === 0 ? BEFORE_PROGRAMMES : 0, run: programmes });
  return searches;
}

function* large(context: SearchContext): Steps {
  const { largeSearch } = yield* waitFor(import("../large/search.js"));
  yield* largeSearch(context);
}

function* programmes(context: SearchContext): Steps {
  const { programmeSearches } = yield* waitFor(import("../lp/index.js"));
  yield* interleave(programmeSearches(context.problem), context);
}

/** The general searches step aside once the project search is running and every goal is had. */
function projectFirst(problem: Problem, lane: number, lanes: number): Search[] {
  let isProject = false;
  function* project(context: SearchContext): Steps {
    const { findProjectSearches } = yield* waitFor(import("../project/index.js"));
    const searches = (yield* findProjectSearches(problem, lane, lanes)) ?? [];
    isProject = searches.length > 0;
    yield* interleave(searches, context);
    isProject = false;
  }
  function* general(context: SearchContext): Steps {
    const allowance = lane === 0 && suitsProof(problem) ? WORK_BESIDE_PROJECT : 0;
    const isReplaced = (work: number): boolean => isProject && work > allowance && !!settledGoals(context);
    yield* until(isReplaced, interleave(generalSearches(problem, lane, lanes), context));
  }
  return [
    { share: 1, run: general },
    {
      share: PROJECT_SHARE,
      after: lane === 0 ? HEAD_START + HEAD_START_PER_PROCESS * problem.delays.length : 0,
      run: project,
    },
  ];
}
