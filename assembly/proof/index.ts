// Minimises one variable by a search that learns a nogood from every failure, and so ends in a proof.

import { Ints } from "../common/memory";
import { beginSlice, sliceIsOver, workDone } from "../common/work";
import { analyse, assertingLevel, glue, nogood, nogoodLength, prepareAnalysis } from "./analyse";
import { branch, decayActivities, guide, prepareBranching, reopenLiterals } from "./branch";
import { forgetNogoods, isCrowded, learn, nogoods, prepareNogoods } from "./nogoods";
import { preparePropagation, propagate, rewindPropagation } from "./propagate";
import { prepareSlots } from "./slots";
import { propagateSums } from "./sums";
import { decide, entries, failed, high, level, lows, prepareTrail, raise, undoTo } from "./trail";

export { newFloats, newInts } from "../common/memory";
export { forbid } from "./nogoods";
export { addTimetable } from "./propagate";
export { loadSums } from "./sums";

const RESTART_FAILURES = 100;
const FIRST_NOGOODS = 3000;
const MORE_NOGOODS = 300;
/** One restart in so many assumes a value close to the lower bound, to raise that bound. */
const PROBE_EVERY = 3;
const MOST_ENTRIES = 1 << 17;

let objective = 0;
let restarts = 0;
let failuresLeft = RESTART_FAILURES;
let mostNogoods = FIRST_NOGOODS;
let least = 0;
let exhausted = false;
let found = false;

/** `bounds` has the lower bound of each view. The constraints follow, and then `begin`. */
export function loadVariables(bounds: Ints): void {
  prepareTrail(bounds);
  prepareSlots();
  prepareNogoods();
  prepareAnalysis();
  prepareBranching();
  preparePropagation();
}

export function begin(objectiveView: i32): void {
  objective = objectiveView;
  for (let view = 0; view < lows.length; view++) propagateSums(view);
}

/** By variable: the last solution found. The host may write a better one over it, to steer the search. */
export function solution(): Ints {
  return guide;
}

export function hasFound(): bool {
  return found;
}

/** No solution within the limit has a lower objective. Infinity when there is none at all. */
export function lowerBound(): f64 {
  return exhausted ? Infinity : least;
}

/** Whether bounds creep up in steps so small for their range that the search is best given up. */
export function isStuck(): bool {
  return entries > MOST_ENTRIES;
}

/** From now on, seeks only solutions with an objective of at most `most`. */
export function limit(most: i32): void {
  if (exhausted) return;
  backtrack(0);
  if (!failed && most < high(objective)) raise(objective ^ 1, -most, 0, 0);
}

/** Searches for about `work` steps, or until there is a solution. Gives the work done. */
export function advance(work: i32): i32 {
  beginSlice(work);
  found = false;
  while (!exhausted && !found && !sliceIsOver()) {
    if (!propagate()) break;
    if (failed) learnFromFailure();
    else if (level === 0) leaveRoot();
    else if (failuresLeft <= 0 || isCrowded()) restart();
    else descend();
  }
  return workDone();
}

function learnFromFailure(): void {
  exhausted = !analyse();
  if (exhausted) return;
  failuresLeft--;
  decayActivities();
  if (isCrowded()) {
    restart();
  } else {
    backtrack(assertingLevel);
    learn(nogood, nogoodLength, glue);
  }
}

function leaveRoot(): void {
  least = lows[objective];
  if (nogoods > mostNogoods || isCrowded()) {
    forgetNogoods();
    mostNogoods += MORE_NOGOODS;
  }
  const open = high(objective) - least;
  if (open > 0 && restarts % PROBE_EVERY === 1) decide(objective ^ 1, -(least + open / 8));
  else descend();
}

function descend(): void {
  found = !branch();
  if (found) for (let variable = 0; variable < guide.length; variable++) guide[variable] = lows[2 * variable];
}

function restart(): void {
  backtrack(0);
  restarts++;
  failuresLeft = RESTART_FAILURES;
}

function backtrack(target: i32): void {
  if (target >= level) return;
  undoTo(target);
  rewindPropagation();
  reopenLiterals();
}
