// Tries policies, publishes what they give, and remembers the best.

import { copy, Floats, newFloats, reserve, toLong } from "../../common/memory";
import { next } from "../../common/script";
import { policy } from "../dispatch";
import { goals } from "../network";
import { score } from "../outcome";
import { compareScores } from "../schedule";
import { batchCount } from "../trace";
import { anneal, beginAnnealing, Pause } from "./anneal";
import { Policy } from "./policy";
import { publishRun } from "./publish";
import { assumeTrimmed, maxBatches, runPolicy, runUntrimmed } from "./runs";
import { addWindDown, makeEager, seedCount, writeSeed } from "./seeds";
import { hasWorkload, longestChain, span } from "./workload";

const WIND_DOWN_CHAINS = 3;
/** Longer runs are tried with a wind-down only when they are the best so far. */
const SHORT_RUN = 1500;

/** The best of some policies. */
class Champion {
  readonly policy: Policy = new Policy();
  score: Floats = newFloats(0);
  private isVacant: bool = true;

  vacate(): void {
    this.isVacant = true;
  }

  /** Takes the last run if it is better, and returns whether it is. */
  challenge(): bool {
    if (!this.isVacant && compareScores(score, this.score) >= 0) return false;
    this.isVacant = false;
    this.policy.assign(policy);
    this.score = reserve<f64>(this.score, goals.length + 1);
    copy<f64>(this.score, score, goals.length + 1);
    return true;
  }
}

export const overall = new Champion();
/** Of the seeds that were tried last. */
export const bestSeed = new Champion();
/** Some run of those seeds was stopped by the limit on batches. */
export let wasCut = false;

const body = new Policy();
let seed = 0;
let isWorthVarying = false;
let windDownStart: i64 = 0;
let trials = 0;
let temperature: f64 = 0;

export function tryPolicy(): void {
  next(runPolicy, judgeRun);
}

function judgeRun(): void {
  wasCut = wasCut || batchCount === maxBatches;
  bestSeed.challenge();
  isWorthVarying = batchCount < SHORT_RUN;
  keepIfBest();
}

function keepIfBest(): void {
  if (!overall.challenge()) return;
  isWorthVarying = true;
  next(publishRun, restoreBest);
}

function restoreBest(): void {
  policy.assign(overall.policy);
}

/** Every seed on the workload, or on none, with variations. */
export function trySeeds(): void {
  seed = 0;
  wasCut = false;
  bestSeed.vacate();
  next(tryNextSeed);
}

function tryNextSeed(): void {
  if (seed === seedCount()) return;
  writeSeed(policy, seed++);
  next(tryPolicy, hasWorkload ? tryWindDowns : tryEagerly, tryNextSeed);
}

function tryEagerly(): void {
  makeEager(policy);
  tryPolicy();
}

/** What suits the long middle of a workload seldom suits its last few rounds. */
function tryWindDowns(): void {
  const until = span - WIND_DOWN_CHAINS * longestChain;
  if (!isWorthVarying || until < span / 2 || policy.rules[0].pace > 0) return;
  windDownStart = toLong(until) + 1;
  for (let rank = 0; rank < policy.length; rank++) policy.rules[rank].until = windDownStart - 1;
  next(runUntrimmed, tryFirstWindDown, trySecondWindDown);
}

function tryFirstWindDown(): void {
  body.assign(policy);
  addWindDown(policy, windDownStart, false);
  tryPolicy();
}

function trySecondWindDown(): void {
  policy.assign(body);
  addWindDown(policy, windDownStart, true);
  tryPolicy();
}

export function annealFrom(start: Policy, trialCount: i32, firstTemperature: f64): void {
  trials = trialCount;
  temperature = firstTemperature;
  policy.assign(start);
  next(runPolicy, startAnnealing);
}

function startAnnealing(): void {
  beginAnnealing(trials, temperature, maxBatches);
  next(keepIfBest, continueAnnealing);
}

function continueAnnealing(): void {
  const pause = anneal();
  assumeTrimmed();
  if (pause === Pause.Improved) next(keepIfBest, continueAnnealing);
  else if (pause === Pause.OutOfWork) next(continueAnnealing);
}
