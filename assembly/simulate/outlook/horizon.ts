// A project that can go on for ever, and has no horizon, is given one that fits the launches allowed.

import { copy, newFloats } from "../../common/memory";
import { Action, clearScript, next } from "../../common/script";
import { form } from "../../lp/counts/form";
import { beginRates, continueRates, goalPerCycle, launchesPerCycle } from "../../lp/counts/rates";
import { beginRound, continueRound, isUnlimited } from "../../lp/counts/round";
import { proveExactly } from "../exact/questions";
import { areGoalsProven, forgetFindings, incumbent, isSettled, knownBound, offerIdle } from "../incumbent";
import { goals, lastCycle, processes, setLimits } from "../network";
import { searchPolicies } from "../policy/search";
import { longestChain } from "../policy/workload";
import { compareScores } from "../schedule";

const PROOF_WORK = 100_000;
const PROBE_WORK = 600_000;
/** After this many longer horizons that gain nothing, the project is taken to run dry. */
const IDLE_PROBES = 4;
/** A brief search of a larger model finds nothing. */
const MOST_PROBED_PROCESSES = 300;

/** NaN for a project that ends by itself, or until it is known not to. Infinity leaves it to the launches. */
export let plannedHorizon = NaN;

let maxLaunches: f64 = 0;
/** What follows the brief search that is running, if one is, and the work that it has left. */
let afterSearch: Action | null = null;
let searchWork = 0;
let level = 0;
let horizon: f64 = 0;
let lastHorizon: f64 = 0;
let lastLaunches: f64 = 1;
let lastScore = newFloats(0);
let idleProbes = 0;

export function planHorizon(launchLimit: f64): void {
  maxLaunches = launchLimit;
  beginRound(0, Infinity, 1, false);
  next(count);
}

/** After each slice: ends a brief search that has had its work. Returns whether the script has more to do. */
export function superviseSearch(work: i32, isIdle: bool): bool {
  const after = afterSearch;
  if (!after) return !isIdle;
  searchWork -= work;
  if (searchWork > 0 && !isIdle && !isSettled()) return true;
  afterSearch = null;
  clearScript();
  next(after);
  return true;
}

function limitSearch(work: i32, after: Action): void {
  searchWork = work;
  afterSearch = after;
}

function count(): void {
  if (!continueRound()) next(count);
  else if (isUnlimited) {
    // Counts may promise a loop that can never get going.
    next(proveExactly);
    limitSearch(PROOF_WORK, beginEndless);
  }
}

function beginEndless(): void {
  if (areGoalsProven()) return;
  forgetFindings();
  offerIdle();
  beginRates(level);
  next(findRate);
}

/** The first goal that can be made at a steady rate sets the horizon. */
function findRate(): void {
  if (!continueRates()) next(findRate);
  else if (goalPerCycle < Infinity && launchesPerCycle > 0) {
    plannedHorizon = min(ceil(maxLaunches / launchesPerCycle) + 2 * longestChain, lastCycle);
  } else if (goalPerCycle < Infinity && ++level < goals.length) {
    beginRates(level);
    next(findRate);
  } else {
    plannedHorizon = Infinity;
    lastScore = newFloats(goals.length).fill(Infinity);
    horizon = min(2 * longestChain, lastCycle);
    if (processes.length <= MOST_PROBED_PROCESSES) probe();
  }
}

/** The horizon is lengthened until a brief search uses most of the launches. */
function probe(): void {
  setLimits(horizon, maxLaunches);
  form.horizon = horizon;
  form.maxLaunches = maxLaunches;
  knownBound.fill(-Infinity);
  searchPolicies(0);
  limitSearch(PROBE_WORK, judgeProbe);
}

function judgeProbe(): void {
  const launches = incumbent.launches;
  if (launches >= maxLaunches / 2 || incumbent.nearsOverflow || horizon === lastCycle) {
    plannedHorizon = horizon;
    return;
  }
  idleProbes = compareScores(incumbent.score, lastScore, goals.length) < 0 ? 0 : idleProbes + 1;
  copy<f64>(lastScore, incumbent.score, goals.length);
  // Aim for where the launches would run out if they kept growing by the same factor per cycle.
  const growth = Math.log(launches / lastLaunches) / (horizon - lastHorizon);
  const step = growth > 0 ? Math.log(maxLaunches / launches) / growth : Infinity;
  lastHorizon = horizon;
  lastLaunches = max(1, launches);
  horizon = min(ceil(horizon + min(max(step, horizon / 8), 3 * horizon)), lastCycle);
  if (idleProbes < IDLE_PROBES) probe();
}
