// The Metropolis walk: one move at a time, and the best schedule that it passes.

import { newFloats } from "../../common/memory";
import { randomBelow } from "../../common/random";
import { workDone } from "../../common/work";
import { offer } from "../../tasks/incumbent";
import { Solution } from "../../tasks/solution";
import { energy, objective, rememberTotals, totals, weights } from "./energy";
import { writeSchedule } from "./exchange";
import { dropSpareWaits } from "./moves/idle";
import { account, propose } from "./neighbourhood";
import { respace } from "./order";
import { form, operations } from "./shop";
import { dropPending, propagate } from "./timing";
import { commit, undo } from "./trail";
import { advanceWindow, thaw } from "./window";

/** Steps of work between two calls of `tidy`, for each task. Tidying then takes about a tenth of the work. */
const TIDYING_INTERVAL = 150;

/** Quantiles of the exponential distribution: the rises in energy that a temperature of 1 allows. */
const allowances = newFloats(4096);
let schedule!: Solution;
/** Of the best valid schedule since `beginWalk`. */
export let bestObjective = Infinity;
/** The graph holds that schedule, and `schedule` does not yet. */
let isAtBest = false;
let isUnoffered = false;
let untilTidying = 0;

export function openWalk(): void {
  schedule = new Solution(form);
  for (let i = 0; i < allowances.length; i++) allowances[i] = -Math.log((<f64>i + 0.5) / allowances.length);
}

/** Starts from whatever is in the graph. */
export function beginWalk(): void {
  bestObjective = Infinity;
  tidy();
}

/** Offers the best schedule, sorts the order anew and moves the window on. */
export function tidy(): void {
  thaw();
  noteBest();
  if (isAtBest) saveBest();
  if (isUnoffered) offer(schedule);
  isUnoffered = false;
  respace();
  if (weights.hasEarliness) dropSpareWaits();
  advanceWindow();
  untilTidying = TIDYING_INTERVAL * operations.length;
}

export function tryMove(temperature: f64): void {
  const allowance = temperature * allowances[randomBelow(allowances.length)];
  attempt(allowance, allowance);
}

/** Takes a move only if it is no worse, and returns its change of the objective, or 0 if it fails or changes the violation. */
export function sampleMove(): f64 {
  return attempt(Infinity, 0);
}

/** Times a move as far as it may rise by `timed`, and keeps it if it rises by `allowed` at most. */
function attempt(timed: f64, allowed: f64): f64 {
  const began = workDone();
  const before = energy();
  const violation = totals.violation;
  const objectiveBefore = objective();
  rememberTotals();
  const rise = propose() && propagate(before + timed) ? energy() - before : Infinity;
  const change = rise < Infinity && totals.violation === violation ? objective() - objectiveBefore : 0;
  const isKept = rise <= allowed;
  if (isKept) keep();
  else {
    dropPending();
    undo();
  }
  const work = workDone() - began;
  account(work);
  untilTidying -= work;
  if (untilTidying <= 0) tidy();
  return change;
}

/** A move that leaves an unsaved best schedule is given up, so that a descent needs only one copy. */
function keep(): void {
  if (isAtBest && (totals.faults > 0 || objective() > bestObjective)) {
    undo();
    saveBest();
  } else {
    commit();
    noteBest();
  }
}

function noteBest(): void {
  if (totals.faults > 0 || objective() >= bestObjective) return;
  bestObjective = objective();
  isAtBest = true;
}

function saveBest(): void {
  writeSchedule(schedule);
  isAtBest = false;
  isUnoffered = true;
}
