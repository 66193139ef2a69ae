// One round of the count relaxation. It optimises each level of the score in turn, with the earlier ones
// held to what was found for them, and last looks for the fewest launches. The result bounds every
// schedule, and its counts are often those of the best one.

import { copy, MAX_EXACT, newFloats } from "../../common/memory";
import { sliceIsOver } from "../../common/work";
import { beginBranching, bestPoint, bestWorth, branch, branchingBound } from "../dense/branch";
import { boundByColumns, costs, isRefuted } from "../dense/programme";
import { cellCount, MAX_CELLS } from "../dense/tableau";
import { beginBisection, bisect } from "./bisection";
import { form } from "./form";
import { Frame } from "./frame";
import { addTargetRows, relax, setCosts } from "./relaxation";

enum Phase {
  Opening,
  Bisecting,
  Optimising,
  Thinning,
  Over,
}

/** By level: what it is held to. The caller fills those before the round's first. */
export let targets = newFloats(0);
/** No schedule ranks before it. */
export let countBound = newFloats(0);
/** The launches of each column, and then the end. */
export let suggestion = newFloats(0);
export let hasSuggestion = false;
/** More nodes would change nothing. */
export let isExhausted = false;
/** The round stopped at a level for which it found no limit. */
export let isUnlimited = false;

const frame = new Frame();
let phase = Phase.Over;
let level = 0;
let maxNodes = 0;
/** No schedule ranks before the targets so far, so that a bound on this level bounds the score. */
let isProving = false;
/** What this level's programme is worth at most. */
let ceiling: f64 = 0;

export function allocateRounds(): void {
  targets = newFloats(form.constants.length);
  countBound = newFloats(form.constants.length).fill(-Infinity);
  suggestion = newFloats(form.endColumn + 1);
}

/** Among the schedules that end by `latest`. Unless the round `proves`, it only suggests counts. */
export function beginRound(firstLevel: i32, latest: f64, nodes: i32, proves: bool): void {
  frame.earliest = 0;
  frame.latest = latest;
  maxNodes = nodes;
  isProving = proves;
  hasSuggestion = isUnlimited = false;
  isExhausted = true;
  for (level = 0; level < firstLevel; level++) holdEndToTarget();
  phase = Phase.Opening;
}

/** Goes on to the end of the slice. Returns whether the round is over. */
export function continueRound(): bool {
  while (phase !== Phase.Over && !sliceIsOver()) {
    if (phase === Phase.Opening) phase = openLevel();
    else if (phase === Phase.Bisecting) phase = continueBisection();
    else if (phase === Phase.Optimising) phase = continueLevel();
    else if (branch()) phase = finish();
  }
  return phase === Phase.Over;
}

function openLevel(): Phase {
  if (level === targets.length) return beginThinning();
  if (form.endWeights[level] === 0) return beginLevel();
  beginBisection(frame, targets, level, maxNodes);
  return Phase.Bisecting;
}

function continueBisection(): Phase {
  return bisect() ? beginLevel() : Phase.Bisecting;
}

/** Returns whether the programme is worth handing to the simplex method. */
function state(isOpen: bool): bool {
  frame.isOpen = isOpen;
  relax(frame);
  addTargetRows(targets, level);
  return !isRefuted && cellCount() <= MAX_CELLS;
}

function beginLevel(): Phase {
  const isSolvable = state(form.endWeights[level] > 0);
  setCosts(level);
  ceiling = Infinity;
  lowerCeiling(isRefuted ? -Infinity : boundByColumns());
  if (isSolvable && !F64.isNaN(form.constants[level])) {
    beginBranching(form.endColumn + 1, maxNodes);
    return Phase.Optimising;
  }
  isUnlimited = ceiling === Infinity;
  return Phase.Over;
}

function continueLevel(): Phase {
  const isSolved = branch();
  lowerCeiling(branchingBound());
  if (!isSolved) return Phase.Optimising;
  isUnlimited = ceiling === Infinity;
  if (!F64.isFinite(ceiling)) return Phase.Over;
  const hasPoint = bestWorth > -Infinity;
  if (hasPoint) keepPoint(form.endWeights[level] > 0);
  if (bestWorth < ceiling) isExhausted = false;
  const worth = hasPoint ? min(bestWorth, ceiling) : ceiling;
  targets[level] = form.constants[level] - worth;
  if (worth < ceiling || !isExact(targets[level])) isProving = false;
  holdEndToTarget();
  level++;
  return Phase.Opening;
}

/** A level that is the end alone gives the later ones a horizon. */
function holdEndToTarget(): void {
  const weight = form.endWeights[level];
  const cycles = targets[level] - form.constants[level];
  if (weight === 0 || form.objectives.start(level) < form.objectives.end(level) || !isExact(cycles)) return;
  frame.latest = min(frame.latest, floor(cycles / weight));
}

function lowerCeiling(value: f64): void {
  ceiling = min(ceiling, value);
  if (!isProving) return;
  if (ceiling > -Infinity) {
    if (isExact(form.constants[level] - ceiling)) prove(level, form.constants[level] - ceiling);
  } else if (level === 0) prove(0, Infinity);
  else prove(level - 1, targets[level - 1] + 1);
}

function isExact(value: f64): bool {
  return abs(value) <= <f64>MAX_EXACT;
}

function prove(last: i32, value: f64): void {
  copy<f64>(countBound, targets, last);
  countBound[last] = value + 0;
  countBound.fill(-Infinity, last + 1);
}

function keepPoint(hasEnd: bool): void {
  copy<f64>(suggestion, bestPoint, form.endColumn + 1);
  if (!hasEnd) suggestion[form.endColumn] = frame.latest;
  hasSuggestion = true;
}

function beginThinning(): Phase {
  if (!hasSuggestion || !state(true)) return Phase.Over;
  costs.fill(-1, 0, form.endColumn);
  beginBranching(form.endColumn + 1, maxNodes);
  return Phase.Thinning;
}

function finish(): Phase {
  if (bestWorth > -Infinity) keepPoint(false);
  return Phase.Over;
}
