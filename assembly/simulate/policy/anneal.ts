// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over policies. Each trial is one run of the dispatcher.

import { copy, newFloats } from "../../common/memory";
import { chance, randomUnit } from "../../common/random";
import { sliceIsOver, spend } from "../../common/work";
import { beginDispatch, dispatch, policy } from "../dispatch";
import { goals, horizon } from "../network";
import { score, settle, tallyRules } from "../outcome";
import { batchCount } from "../trace";
import { mutate } from "./mutate";
import { Policy } from "./policy";

export enum Pause {
  OutOfWork,
  /** The dispatcher's policy is the best of this round. */
  Improved,
  Cooled,
}

const current = new Policy();
let currentScore = newFloats(0);
let currentBatches = 0;
let bestScore = newFloats(0);
let maxBatches = 0;
let trialsLeft = 0;
/** What one trial takes off the temperature, which is a loss relative to the score. */
let cooling: f64 = 0;
let isInTrial = false;

/** Starts a round from the dispatcher's policy, which has just been run and settled. */
export function beginAnnealing(trials: i32, temperature: f64, batchLimit: i32): void {
  if (currentScore.length === 0) {
    currentScore = newFloats(score.length);
    bestScore = newFloats(score.length);
  }
  trialsLeft = trials;
  cooling = temperature / trials;
  maxBatches = batchLimit;
  isInTrial = false;
  adoptTrial();
  copy<f64>(bestScore, score, score.length);
}

export function anneal(): Pause {
  while (!sliceIsOver()) {
    if (!isInTrial) {
      if (trialsLeft-- <= 0) return Pause.Cooled;
      beginTrial();
    }
    isInTrial = !dispatch();
    if (isInTrial) break;
    settle(true);
    if (relativeLoss(currentScore) > (cooling * trialsLeft * randomUnit()) / (1.05 - randomUnit())) continue;
    adoptTrial();
    if (relativeLoss(bestScore) < 0) {
      copy<f64>(bestScore, score, score.length);
      return Pause.Improved;
    }
  }
  return Pause.OutOfWork;
}

function beginTrial(): void {
  policy.assign(current);
  spend(14 * policy.length + 210);
  const end = currentScore[goals.length];
  const span = end === 0 || end === Infinity ? min(horizon, 1000) : <i64>end;
  do mutate(policy, span);
  while (chance(0.5));
  // A trial that launches far more than the present policy has most likely run wild.
  beginDispatch(min(maxBatches, 4 * currentBatches + 500), true);
}

function adoptTrial(): void {
  tallyRules(policy);
  current.assign(policy);
  currentBatches = batchCount;
  copy<f64>(currentScore, score, score.length);
}

/** By how much the trial is worse than `other`, on the first level where they differ. */
function relativeLoss(other: StaticArray<f64>): f64 {
  for (let level = 0; level < score.length; level++) {
    if (score[level] === other[level]) continue;
    if (other[level] === Infinity) return -1;
    return (score[level] - other[level]) / max(1, min(abs(score[level]), abs(other[level])));
  }
  return 0;
}
