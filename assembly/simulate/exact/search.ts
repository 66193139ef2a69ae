// Depth-first search through every schedule that no other dominates, for models of up to 64
// processes. Three rules keep it small:
//  - Launch as early as possible: what was left affordable in one round is asleep in the next.
//  - A process with no rival for its needs is launched as often as it can be.
//  - A state is searched once.

import { newLongs, reserve, toLong } from "../../common/memory";
import { scramble } from "../../common/random";
import { sliceIsOver, spend } from "../../common/work";
import { goals, horizon, processes, stocks } from "../network";
import { draft } from "../tidy";
import { Round } from "./round";
import { forgetStates, isNewState } from "./seen";

export enum Pause {
  OutOfWork,
  /** The draft holds a schedule that beats the target. */
  Found,
  /** No schedule beats the target. */
  Refuted,
  /** None was found, but some were too long or too large to look at. */
  GaveUp,
}

const MAX_DEPTH = 4000;

let rounds = new StaticArray<Round | null>(0);
let depth = 0;
/** A schedule counts when its goals rank above these; with no goals, when it can go no further. */
export let target = newLongs(0);
/** How many cycles before the horizon a schedule must end. */
let spare: i64 = 0;
let hasDeadline = false;
let isComplete = true;

/** Starts a search among the schedules that end by `end`, which may be Infinity. */
export function beginExact(end: f64): void {
  hasDeadline = end < Infinity;
  spare = horizon - min(horizon, toLong(end));
  isComplete = true;
  depth = 0;
  target = reserve<i64>(target, goals.length);
  forgetStates();
  roundAt(0).startAtCycleZero();
}

export function searchExactly(): Pause {
  while (!sliceIsOver()) {
    if (depth < 0) return isComplete ? Pause.Refuted : Pause.GaveUp;
    const round = roundAt(depth);
    spend(42 + 7 * processes.length + 4 * (stocks.length + round.runningLength));
    if (!round.chooseNext(spare)) {
      depth--;
      continue;
    }
    const next = roundAt(depth + 1);
    const goesOn = next.follow(round);
    const counts = goals.length > 0 ? beatsTarget(round) : !goesOn && isStuck(round);
    if (counts) writePath();
    if (round.isCut || (goesOn && depth + 1 === MAX_DEPTH)) isComplete = false;
    else if (goesOn && isNewState(fingerprintOf(next))) depth++;
    if (counts) return Pause.Found;
  }
  return Pause.OutOfWork;
}

function roundAt(index: i32): Round {
  rounds = reserve<Round | null>(rounds, index + 1);
  if (!rounds[index]) rounds[index] = new Round();
  return rounds[index]!;
}

function fingerprintOf(round: Round): i64 {
  return scramble(round.fingerprint() + (hasDeadline ? scramble(round.now) : 0));
}

function beatsTarget(round: Round): bool {
  for (let i = 0; i < goals.length; i++) {
    const quantity = round.positions[goals[i].index];
    if (quantity !== target[i]) return quantity > target[i];
  }
  return false;
}

function isStuck(round: Round): bool {
  for (let i = 0; i < processes.length; i++) if (round.affordable(processes[i]) > 0) return false;
  return true;
}

function writePath(): void {
  draft.clear();
  for (let level = 0; level <= depth; level++) {
    const round = roundAt(level);
    for (let i = 0; i < processes.length; i++) {
      if (round.counts[i] > 0) draft.add(<f64>round.now, i, <f64>round.counts[i]);
    }
  }
  spend(depth * (7 + 2 * processes.length));
}
