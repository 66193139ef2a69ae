// One pass of the beam through time. It stops at reviews to solve the programme for its best states.

import { next } from "../common/script";
import { workDone } from "../common/work";
import { incumbent } from "../simulate/incumbent";
import { COUNT, CYCLE, PROCESS } from "../simulate/schedule";
import { bestState, setWidth, startBeam, stateCount } from "./beam/beam";
import { advance, follow, rewind, waitUntil } from "./beam/decide";
import { setPenalties } from "./beam/penalty";
import { granularity } from "./beam/plan";
import { forgetCuts, pickState, startReview } from "./beam/review";
import { highestGivenUp, setTarget } from "./beam/shortlist";
import { horizon, processes, processOf } from "./model";
import { dualValue } from "./programme/interior";
import { knots, refineKnots, spacing } from "./programme/knots";
import { spaceKnots } from "./programme/spacing";
import { areCutsSound, beginSolving, RUNAWAY, solvedValue, solveProgramme } from "./solve";
import { Style } from "./style";

/** The first grid is refined by this share of its knots at a time, while the bound falls by enough. */
const REFINEMENT = 0.15;
const ENOUGH = 0.035;
const MAX_ROUNDS = 8;
/** The share of the first grid's knots that are added on the way. */
const LATER_KNOTS = 0.3;
/** A beam is for rounding. It narrows, down to the least share of its width, once no launch is worth this much of the plan. */
const COARSE = 0.02;
const LEAST_WIDTH = 0.1;

/** Of the opening. It is a bound unless the model keeps exact, and Infinity if the programme ran away. */
export let openingValue: f64 = 0;
/** The cycle that the beam has got to. */
export let reached = 0;
/** The work that the beam has taken, as against the programmes. */
export let beamWork: f64 = 0;

let style = new Style();
let rounds = 0;
let extraKnots = 0;
let solvesLeft = 0;
let stop = 0;
let isForBoundOnly = false;

/**
 * Takes the incumbent's launches before `start`, none of which may repeat, and solves the programme from
 * there on ever finer grids. Only schedules that are worth `target` are of interest.
 */
export function openPass(passStyle: Style, start: i32, target: f64, widest: f64, keepsExact: bool): void {
  style = passStyle;
  spaceKnots(style, start, widest);
  startBeam(<i32>ceil(style.width), style.isExhaustive);
  setPenalties(style);
  setTarget(target);
  beginSolving(style.tolerance, keepsExact);
  forgetCuts();
  followIncumbent(start);
  reached = start;
  beamWork = rounds = 0;
  openingValue = Infinity;
  next(solveOpening);
}

function followIncumbent(start: i32): void {
  rewind();
  for (let entry = 0; entry < incumbent.length && incumbent.field(entry, CYCLE) < start; entry++) {
    waitUntil(<i32>incumbent.field(entry, CYCLE));
    follow(processOf[<i32>incumbent.field(entry, PROCESS)], incumbent.field(entry, COUNT));
  }
  waitUntil(start);
}

function solveOpening(): void {
  review(rounds === 0 ? 0 : <i32>ceil(REFINEMENT * knots.length));
  pickState();
  next(judgeOpening);
  solveProgramme(rounds === 0);
}

function judgeOpening(): void {
  const before = openingValue;
  openingValue = min(before, solvedValue);
  const isExact = openingValue < Infinity && knots.length > horizon - reached;
  const hasSettled = rounds > 0 && openingValue >= (1 - ENOUGH) * before;
  if (!isExact && !hasSettled && dualValue() < RUNAWAY && ++rounds <= MAX_ROUNDS) next(solveOpening);
}

function review(extra: i32): void {
  refineKnots(reached, extra);
  startReview(knots);
}

/** Goes on to the horizon, or until the beam is empty or, `forBoundOnly`, the ceiling can fall no further. */
export function sweep(forBoundOnly: bool): void {
  isForBoundOnly = forBoundOnly;
  extraKnots = <i32>ceil((LATER_KNOTS * knots.length) / style.reviews);
  next(beginStride);
}

function beginStride(): void {
  const share = min(1, max(LEAST_WIDTH, granularity(spacing.stride) / COARSE));
  if (!style.isExhaustive) setWidth(<i32>ceil(style.width * share));
  stop = reached + spacing.stride < horizon ? reached + spacing.stride : horizon + 1;
  next(continueStride);
}

function continueStride(): void {
  const before = workDone();
  const isBusy = advance(stop);
  beamWork += workDone() - before;
  if (isBusy) {
    next(continueStride);
    return;
  }
  reached = stop;
  if (reached > horizon || stateCount === 0 || (isForBoundOnly && highestGivenUp >= bestState().rank)) return;
  review(extraKnots);
  solvesLeft = style.solves;
  next(solveBestState);
}

/** Until the best state is one whose value has been confirmed. */
function solveBestState(): void {
  const goesOn = solvesLeft-- > 0 && pickState();
  next(goesOn ? solveBestState : beginStride);
  if (goesOn) solveProgramme(false);
}

export function hasSchedule(): bool {
  return reached > horizon && stateCount > 0;
}

/** After the sweep: nothing that starts as the pass did is worth more. */
export function ceiling(): f64 {
  // The beam runs processes with no delay in one order only, and those come first.
  if (!areCutsSound || processes[0].delay === 0) return Infinity;
  return max(highestGivenUp, stateCount > 0 ? bestState().rank : 0);
}
