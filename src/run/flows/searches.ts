// Which searches a classic model gets. The specialised ones are loaded only when they are reached.

import { passWork } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { hasFirstToken, isLarge, mayRepeat } from "../../compile/flows/structure.js";
import { interleave, until, waitFor } from "../interleave.js";
import type { Portfolio } from "../job.js";
import type { Search, SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";
import { areGoalsProven, exactSearch, policySearch } from "./engines.js";

/** What the general searches get to settle a project before, and beside, the project search. */
const HEAD_START = 2 * SLICE;
const HEAD_START_PER_PROCESS = 250;
const WORK_BESIDE_PROJECT = 20 * SLICE;
const PROJECT_SHARE = 8;
/** The exact search keeps a set of processes in one word. */
const MOST_EXACT_PROCESSES = 64;
/** What the policy search gets for a first schedule before the periodic engine takes most of the work. */
const FIRST_SCHEDULE_PASSES = 7;
const PERIODIC_SHARE = 60;
const BEFORE_PROGRAMMES = 15 * SLICE;

export function classicPortfolio(problem: Problem): Portfolio<Problem> {
  const searches = (lane: number, lanes: number): Search[] =>
    hasFirstToken(problem) ? projectFirst(problem, lane, lanes) : generalSearches(problem, lane, lanes);
  return { problem, levels: problem.goals.length + 1, searches };
}

function isSmall({ delays }: Problem): boolean {
  return delays.length <= MOST_EXACT_PROCESSES;
}

function generalSearches(problem: Problem, lane: number, lanes: number): Search[] {
  const searches: Search[] = [{ share: 3, run: policySearch }];
  if (lane === 0 && isSmall(problem)) searches.push({ share: 1, after: SLICE / 2, run: exactSearch });
  if (problem.goals.length === 0) return searches;
  if (isLarge(problem)) {
    const after = lane === 0 ? FIRST_SCHEDULE_PASSES * passWork(problem) : 0;
    searches.push({ share: PERIODIC_SHARE, after, run: periodic });
  } else if (lane === 0 && mayRepeat(problem)) {
    searches.push({ share: PERIODIC_SHARE, after: BEFORE_PROGRAMMES, run: periodic });
  }
  // Odd lanes are mostly for the programmes, and even ones mostly for the policies.
  const share = lane % 2 === 1 ? 15 : lanes === 1 ? 4 : 3;
  searches.push({ share, after: lane === 0 ? BEFORE_PROGRAMMES : 0, run: programmes });
  return searches;
}

function* periodic(context: SearchContext): Steps {
  const { periodicConfigSearch } = yield* waitFor(import("../periodic/config.js"));
  yield* periodicConfigSearch(context);
}

function* programmes(context: SearchContext): Steps {
  const { programmeSearches } = yield* waitFor(import("../../solve/lp/index.js"));
  yield* interleave(programmeSearches(context.problem), context);
}

/** The general searches step aside once the project search is running and every goal is had. */
function projectFirst(problem: Problem, lane: number, lanes: number): Search[] {
  let isProject = false;
  function* project(context: SearchContext): Steps {
    const { projectSearch } = yield* waitFor(import("../tasks/config.js"));
    const search = yield* projectSearch(problem);
    isProject = search !== undefined;
    if (search) yield* interleave([search], context);
    isProject = false;
  }
  function* general(context: SearchContext): Steps {
    const allowance = lane === 0 && isSmall(problem) ? WORK_BESIDE_PROJECT : 0;
    const isReplaced = (work: number): boolean => isProject && work > allowance && areGoalsProven(context);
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
