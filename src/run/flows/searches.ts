// Which searches a classic model gets. The specialised ones are loaded only when they are reached.

import { passWork } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { hasFirstToken, isLarge, mayRepeat } from "../../compile/flows/structure.js";
import { interleave, until, waitFor } from "../interleave.js";
import type { Portfolio } from "../job.js";
import type { Search, SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";
import { Contender, withShare } from "./contender.js";
import { areGoalsProven, exactSearch, policySearch } from "./engines.js";

/** What the general searches get to settle a project before, and beside, the project search. */
const HEAD_START = 2 * SLICE;
const HEAD_START_PER_PROCESS = 250;
const WORK_BESIDE_PROJECT = 20 * SLICE;
const PROJECT_SHARE = 8;
/** In a large project they go first until they have a rough schedule, and then wait while the tasks are compiled. */
const ROUGH_SCHEDULE_WORK = 3000;
const ROUGH_SCHEDULE_SHARE = 100;
const WAITING_SHARE = 0.01;
/** The exact search keeps a set of processes in one word. */
const MOST_EXACT_PROCESSES = 64;
/** What the policy search gets for a first schedule before the periodic engine takes most of the work. */
const FIRST_SCHEDULE_PASSES = 7;
/** Where stocks run out before time does, it also gets to find and launch its counts. */
const FIRST_COUNTS_PASSES = 25;
const PERIODIC_SHARE = 60;
/** Each engine may hold several long schedules, and more of them would add little but memory. */
const PERIODIC_LANES = 2;
/** In a small model it keeps that share past this much work only while it leads. */
const PERIODIC_TRIAL = 50 * SLICE;
const GROWTH_SHARE = 24;
const BEFORE_SPECIALISTS = 15 * SLICE;

export function classicPortfolio(problem: Problem): Portfolio<Problem> {
  const searches = (lane: number, lanes: () => number): Search[] =>
    hasFirstToken(problem) ? projectFirst(problem, lane, lanes) : generalSearches(problem, lane, lanes);
  return { problem, levels: problem.goals.length + 1, searches };
}

function isSmall({ delays }: Problem): boolean {
  return delays.length <= MOST_EXACT_PROCESSES;
}

function generalSearches(problem: Problem, lane: number, lanes: () => number): Search[] {
  const [policies, patterns] = [new Contender(policySearch), new Contender(periodic)];
  const searches: Search[] = [{ share: 3, run: policies.run }];
  if (lane === 0 && isSmall(problem)) searches.push({ share: 1, after: SLICE / 2, run: exactSearch });
  if (problem.goals.length === 0) return searches;
  if (lane < PERIODIC_LANES && isLarge(problem)) {
    const passes = problem.horizon < Infinity ? FIRST_SCHEDULE_PASSES : FIRST_COUNTS_PASSES;
    searches.push({
      share: PERIODIC_SHARE,
      after: lane === 0 ? passes * passWork(problem) : 0,
      run: patterns.run,
    });
  } else if (lane === 0 && mayRepeat(problem)) {
    const share = (): number => (patterns.isLeading || patterns.work < PERIODIC_TRIAL ? PERIODIC_SHARE : 1);
    searches.push(withShare(share, BEFORE_SPECIALISTS, patterns.run));
  }
  // While another search leads, odd lanes are mostly for the growth search, and even ones mostly for the policies.
  const usualShare = (): number => (lane % 2 === 1 ? 15 : lanes() === 1 ? 4 : 3);
  const share = (): number => (policies.isLeading || patterns.isLeading ? usualShare() : GROWTH_SHARE);
  return [...searches, withShare(share, lane === 0 ? BEFORE_SPECIALISTS : 0, growth)];
}

function* growth(context: SearchContext): Steps {
  const { growthSearch } = yield* waitFor(import("./growth.js"));
  yield* growthSearch(context);
}

function* periodic(context: SearchContext): Steps {
  const { periodicConfigSearch } = yield* waitFor(import("../periodic/config.js"));
  yield* periodicConfigSearch(context);
}

/** The general searches step aside once the project search is running and every goal is had. */
function projectFirst(problem: Problem, lane: number, lanes: () => number): Search[] {
  let isProject = false;
  let generalShare = (): number => 1;
  const generalists = new Contender((context) => interleave(generalSearches(problem, lane, lanes), context));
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
    if (!isSmall(problem)) generalShare = () => shareBesideProject(context, generalists.work);
    yield* until(isReplaced, generalists.run(context));
  }
  return [
    withShare(() => generalShare(), 0, general),
    {
      share: PROJECT_SHARE,
      after: lane === 0 ? HEAD_START + HEAD_START_PER_PROCESS * problem.delays.length : 0,
      run: project,
    },
  ];
}

function shareBesideProject(context: SearchContext, work: number): number {
  if (areGoalsProven(context)) return WAITING_SHARE;
  const isRough = context.lane === 0 && work < ROUGH_SCHEDULE_WORK * context.problem.delays.length;
  return isRough ? ROUGH_SCHEDULE_SHARE : 1;
}
