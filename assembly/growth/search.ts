// Pass after pass, each at whatever is not yet proven.

import { chance, randomUnit } from "../common/random";
import { next } from "../common/script";
import { workDone } from "../common/work";
import { areGoalsProven, incumbent, knownBound, offerTidyDraft } from "../simulate/incumbent";
import { goals, processes as recipes, userHorizon } from "../simulate/network";
import { CYCLE, PROCESS, TIMES } from "../simulate/schedule";
import { tidyDraft } from "../simulate/tidy";
import { aim } from "./aim";
import { draftBestState } from "./beam/review";
import { orderProcesses, processes, processOf, setModel } from "./model";
import { MAX_WIDTH, Pace } from "./pace";
import { beamWork, ceiling, hasSchedule, openingValue, openPass, reached, sweep } from "./pass";
import { spacing } from "./programme/knots";
import { provingStyle, reinforceStyle, Style, SURVEY_STYLE, searchingStyle } from "./style";
import { NEAR_OVERFLOW, survey, terrain } from "./survey";

/** The most decisions, cycles times processes, in a pass. */
const MAX_DECISIONS = 3e6;
/** Up to this many launches and cycles, an exhaustive beam may well get through. */
const SMALL = 300;
/** The shares of passes that keep the beginning of the incumbent, and that keep to its processes. */
const RESUMING = 0.6;
const RESTRICTED = 0.5;
/** A pass that is for the bound alone soon stops, so it can be this much wider. */
const PROVING_WIDTHS = 8;
/** The factor by which a horizon that was cut short for overflow is let out after each pass. */
const REACHING = 1.15;

const pace = new Pace();
let makesProofs = false;
let round = 0;
/** How many cycles the next attempt at an earlier end tries to save. */
let saving: f64 = 1;
/** The last pass started from cycle 0, and did not beat the incumbent. */
let hasFailedAfresh = false;
/** In the slices that have ended. */
let pastWork: f64 = 0;

// The pass that is under way.
let style: Style = SURVEY_STYLE;
let start = 0;
let isRestricted = false;
let endBefore: f64 = 0;
let workBefore: f64 = 0;

/** It needs an incumbent to start from, be it an empty one. */
export function searchGrowth(lane: i32): void {
  makesProofs = lane === 0;
  next(begin, survey, beginPasses);
}

export function noteSlice(work: i32): void {
  pastWork += work;
}

function begin(): void {
  orderProcesses();
  aim.higher(userHorizon < Infinity ? userHorizon : generousHorizon());
}

function incumbentEnd(): f64 {
  return incumbent.score[goals.length];
}

/** For a project that ends by itself: time enough to do better than the best so far. */
function generousHorizon(): f64 {
  let longest: i64 = 1;
  for (let i = 0; i < recipes.length; i++) longest = max(longest, recipes[i].delay);
  return ceil(1.5 * incumbentEnd()) + 2 * <f64>longest;
}

function beginPasses(): void {
  pace.begin(terrain.reach * processes.length);
  if (terrain.reach > 0) next(beginPass);
}

function takeAim(): void {
  const end = incumbentEnd();
  const runsDry = userHorizon === Infinity;
  if (areGoalsProven() || (runsDry && end > 1 && round % 3 === 1))
    aim.earlier(max(end - saving, floor(end / 2)));
  else aim.higher(runsDry ? generousHorizon() : terrain.reach);
}

function isSmall(): bool {
  return max(incumbent.launches, aim.horizon) <= SMALL;
}

function beginPass(): void {
  takeAim();
  if (aim.horizon < 1 || aim.horizon * processes.length > MAX_DECISIONS) return;
  style = chooseStyle();
  const variesIncumbent = !style.isExhaustive && (round > 1 || hasFailedAfresh);
  start = variesIncumbent && (hasFailedAfresh || chance(RESUMING)) ? cycleToResumeAt() : 0;
  isRestricted = variesIncumbent && incumbent.length > 0 && chance(RESTRICTED);
  endBefore = incumbentEnd();
  workBefore = pastWork + workDone();
  setModel(aim.weights, <i32>aim.horizon, terrain.mayOverflow);
  if (isRestricted) barUnusedProcesses();
  next(judgeOpening);
  openPass(style, start, aim.target, terrain.widest, terrain.mayOverflow);
}

function chooseStyle(): Style {
  const gap = 1 + incumbent.score[0] / (1 - knownBound[0]);
  if (isSmall() && round % 2 === 1) return provingStyle(pace.effort, pace.provingWidth, gap);
  // A large project's bound gains little from many tries, so one lane makes a few: after 1, 7, 31, ... passes.
  const isBoundDue = makesProofs && popcnt(round + 1) === 1 && ctz(round + 1) % 2 === 1;
  if (!isBoundDue || terrain.mayOverflow) return searchingStyle(pace.effort, pace.width, gap);
  return provingStyle(pace.effort, min(max(pace.provingWidth, PROVING_WIDTHS * pace.width), MAX_WIDTH), gap);
}

/** A cycle up to which to keep the incumbent. Early ones are likelier: more is decided there. */
function cycleToResumeAt(): i32 {
  const cycle = floor(min(aim.horizon, incumbentEnd()) * (0.1 + 0.75 * randomUnit() ** 1.3));
  for (let entry = 0; entry < incumbent.length && incumbent.field(entry, CYCLE) < cycle; entry++) {
    const start = incumbent.field(entry, CYCLE);
    const finish = start + <f64>recipes[<i32>incumbent.field(entry, PROCESS)].delay;
    if (incumbent.field(entry, TIMES) > 1 || finish > aim.horizon) return <i32>start;
  }
  return <i32>cycle;
}

/** Keeping to the processes that the incumbent uses makes the programmes cheaper. */
function barUnusedProcesses(): void {
  for (let index = 0; index < processes.length; index++) processes[index].isBarred = true;
  for (let entry = 0; entry < incumbent.length; entry++)
    processOf[<i32>incumbent.field(entry, PROCESS)].isBarred = false;
}

function conclude(value: f64): void {
  if (start === 0 && !isRestricted && !terrain.mayOverflow) aim.conclude(value);
}

function judgeOpening(): void {
  const overflows = openingValue > NEAR_OVERFLOW * aim.weights[0] && !terrain.mayOverflow;
  if (openingValue === Infinity || overflows) {
    if (rethink(overflows && openingValue < Infinity)) next(endRound);
    return;
  }
  conclude(openingValue);
  next(handIn, learn, endRound);
  sweep(style.isExhaustive && !isSmall());
}

/** The programme ran away: tries a finer grid first, and then limits on its numbers. Returns false when neither is left. */
function rethink(overflows: bool): bool {
  if (!terrain.mayOverflow && (overflows || terrain.widest < Infinity)) terrain.mayOverflow = true;
  else if (spacing.widest < 2 || spacing.widest > terrain.widest) return false;
  else terrain.widest = spacing.widest / 2;
  return true;
}

function handIn(): void {
  if (!hasSchedule()) return;
  // The beam keeps only what reaches the target.
  if (!style.isExhaustive) reinforceStyle();
  next(draftBestState, tidyDraft, offerTidyDraft);
}

function learn(): void {
  conclude(ceiling());
  if (!style.isExhaustive) hasFailedAfresh = start === 0 && !hasSchedule();
  const work = pastWork + workDone() - workBefore;
  pace.learn(style, work - beamWork, beamWork, (reached - start) / aim.horizon);
  terrain.reach = min(ceil(REACHING * terrain.reach), userHorizon);
}

function endRound(): void {
  if (aim.horizon < endBefore) saving = incumbentEnd() < endBefore ? 2 * saving : 1;
  round++;
  next(beginPass);
}
