// Late acceptance (Burke and Bykov, 2017): a changed genome is kept when it is no worse than the present one, or than the
// one of some steps ago. It needs only comparisons, so objectives rank in order and at any scale.

import { Floats, newFloats, reserve } from "../../common/memory";
import { chance } from "../../common/random";
import { findCauses } from "./causes";
import {
  BEHIND,
  beginDecoding,
  decodeLot,
  finishDecoding,
  forgetChanges,
  forgetDecoding,
  GOING,
  UNCHANGED,
} from "./decode";
import { assess, newFitness } from "./fitness";
import { Genome } from "./genome";
import { isCramped } from "./lots";
import { mutate } from "./moves";
import { ways } from "./plan";
import { beginTrimming, trimEntry } from "./record";
import { createReordering } from "./reorder";
import { assign, compare } from "./scores";
import { forgetMarks } from "./state";

let elite = new Genome(0);
let current = new Genome(0);
let trial = new Genome(0);
let eliteFitness: Floats = newFloats(0);
let currentFitness: Floats = newFloats(0);
let trialFitness: Floats = newFloats(0);
/** The best of this round. */
let roundFitness: Floats = newFloats(0);
let history: Floats = newFloats(0);
let historyLength = 0;
let trials = 0;
let idleTrials = 0;
let idleLimit = 0;
let isTrimming = false;
let isEliteCramped = false;

export function createSearch(): void {
  elite = new Genome(ways.length);
  current = new Genome(ways.length);
  trial = new Genome(ways.length);
  eliteFitness = newFitness();
  currentFitness = newFitness();
  trialFitness = newFitness();
  roundFitness = newFitness();
  eliteFitness.fill(Infinity);
  createReordering();
}

/** Whether the best genome would go on if it were allowed more entries. */
export function wantsRoom(): bool {
  return isEliteCramped;
}

export function eliteSize(): i32 {
  return elite.size;
}

/** Begins a round of one trial. */
export function beginDraft(draft: Genome): void {
  trial.copyFrom(draft);
  begin(1, 0);
}

/** Begins a round from the best genome after some blind moves. It ends after `idle` vain trials. */
export function beginRound(kicks: i32, length: i32, idle: i32): void {
  trial.copyFrom(elite);
  for (let kick = 0; kick < kicks; kick++) mutate(trial);
  begin(length, idle);
}

function begin(length: i32, idle: i32): void {
  historyLength = length;
  history = reserve<f64>(history, length * trialFitness.length);
  idleLimit = idle;
  trials = idleTrials = 0;
  roundFitness.fill(Infinity);
  isTrimming = false;
  beginDecoding(trial, null);
}

/** Does a small piece of the round. False once it is over. */
export function improveStep(): bool {
  if (isTrimming) {
    isTrimming = trimEntry();
    forgetMarks();
  } else {
    const outcome = decodeLot();
    if (outcome === GOING) return true;
    judge(outcome);
  }
  if (isTrimming) return true;
  if (idleTrials >= idleLimit) return false;
  trial.copyFrom(current);
  do mutate(trial);
  while (chance(0.15));
  beginDecoding(trial, current);
  return true;
}

function judge(outcome: i32): void {
  if (outcome === BEHIND) trialFitness.fill(Infinity);
  else if (outcome === UNCHANGED) assign(trialFitness, currentFitness);
  else {
    finishDecoding();
    assess(trialFitness);
  }
  const width = trialFitness.length;
  const slot = (trials % historyLength) * width;
  if (trials++ === 0)
    for (let at = 0; at < historyLength * width; at++) history[at] = trialFitness[at % width];
  idleTrials++;
  if (compare(history, slot, trialFitness) >= 0 || compare(currentFitness, 0, trialFitness) >= 0) accept();
  else forgetChanges();
  if (compare(history, slot, currentFitness) > 0) {
    for (let i = 0; i < width; i++) history[slot + i] = currentFitness[i];
  }
}

function accept(): void {
  const accepted = trial;
  trial = current;
  current = accepted;
  if (compare(currentFitness, 0, trialFitness) !== 0) findCauses(current);
  assign(currentFitness, trialFitness);
  if (compare(currentFitness, 0, roundFitness) >= 0) return;
  assign(roundFitness, currentFitness);
  idleTrials = 0;
  if (compare(currentFitness, 0, eliteFitness) > 0) return;
  const ends = eliteFitness.length - 1;
  eliteFitness[ends] = currentFitness[ends];
  isTrimming = currentFitness[0] === 0 && compare(currentFitness, 0, eliteFitness) < 0;
  assign(eliteFitness, currentFitness);
  elite.copyFrom(current);
  isEliteCramped = isCramped;
  if (!isTrimming) return;
  forgetDecoding();
  beginTrimming();
}
