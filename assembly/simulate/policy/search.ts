// The general search for configs: counts say how many launches, and policies say when.

import { randomUnit } from "../../common/random";
import { next } from "../../common/script";
import { hasNewTargets, restartDeepening } from "../../lp/counts/deepening";
import { policy } from "../dispatch";
import { areGoalsProven, incumbent, knownBound } from "../incumbent";
import { goals, processes, userHorizon } from "../network";
import { compareScores } from "../schedule";
import { countDeeper, countForShare } from "./counting";
import { equipWorkload } from "./equip";
import { isProject, writePriorityList } from "./priority-list";
import { planRequirements } from "./requirements";
import { limitBatches, maxBatches } from "./runs";
import { writeSeed } from "./seeds";
import { annealFrom, bestSeed, overall, tryPolicy, trySeeds, wasCut } from "./trials";
import { hasWorkload, takeWorkloadOf, totalLaunches, useWorkload } from "./workload";

/** Above this many processes the count relaxation takes a while, so a rough schedule comes before it. */
const FEW_PROCESSES = 30;
/** So many are run in full from the start. */
const FEW_LAUNCHES = 100_000;
const MOST_BATCHES = 1_200_000;
/** The limit for a run that would be far too long to make whole. */
const SOME_BATCHES = 30_000;
const BATCH_GROWTH = 8;
const FIRST_TRIALS = 300;
/** Losses relative to the score. Rounds take them in turn, since no one suits every model. */
const TEMPERATURES: StaticArray<f64> = [0.003, 0.03, 0.0003, 0.1, 0.01];

let firstTemperature = 0;
let round = 0;
let hasCounts = false;
/** The limit on batches has cut a run of the first workload. */
let isLong = false;
let batchCeiling = 0;

export function searchPolicies(lane: i32): void {
  firstTemperature = lane;
  round = 0;
  overall.vacate();
  restartDeepening();
  useWorkload(false);
  limitBatches(2000 + 4 * processes.length);
  if (processes.length === 0) next(countDeeper);
  else next(countDeeper, completeWorkload, trySeedsFirst);
  if (processes.length <= FEW_PROCESSES) return;
  if (!isProject()) next(tryFirstSeed);
  else if (userHorizon < Infinity) next(tryPriorityList, tryFirstSeed);
  else next(tryPriorityList);
}

function tryPriorityList(): void {
  writePriorityList(policy);
  tryPolicy();
}

/** Nearest the goal first, which also suits a project whose horizon leaves room for only some tasks. */
function tryFirstSeed(): void {
  writeSeed(policy, 0);
  tryPolicy();
}

function completeWorkload(): void {
  if (!hasWorkload && goals.length > 0) planRequirements();
}

function trySeedsFirst(): void {
  hasCounts = hasWorkload;
  if (hasCounts) equipWorkload();
  const launches = totalLaunches();
  if (launches < FEW_LAUNCHES) limitBatches(max(maxBatches, <i32>ceil(1.25 * launches)));
  batchCeiling = launches > 4 * MOST_BATCHES ? SOME_BATCHES : MOST_BATCHES;
  next(trySeedsUncounted, widen, beginRound);
  if (hasCounts) trySeeds();
}

function trySeedsUncounted(): void {
  isLong = hasCounts && wasCut;
  useWorkload(false);
  trySeeds();
}

/** Tries the seeds again with more batches, for as long as that is what holds them back. */
function widen(): void {
  if (!(isLong || wasCut) || maxBatches > batchCeiling / BATCH_GROWTH) return;
  limitBatches(BATCH_GROWTH * maxBatches);
  useWorkload(isLong);
  if (isLong || !hasCounts || maxBatches <= SOME_BATCHES) next(trySeeds, widenIfCut);
}

function widenIfCut(): void {
  if (wasCut) widen();
}

function beginRound(): void {
  const isDue = popcnt(round + 1) === 1 || hasNewTargets(incumbent.score, knownBound);
  useWorkload(false);
  next(chooseStart, endRound, beginRound);
  if (isDue) countDeeper();
}

function endRound(): void {
  round++;
}

/** New counts go first. Otherwise every other round builds on the best policy, and the rest start afresh. */
function chooseStart(): void {
  if (!hasWorkload && round % 2 === 0) {
    next(annealBest);
    return;
  }
  next(trySeeds, annealBestSeed);
  if (hasWorkload) return;
  const isBehind = compareScores(incumbent.score, overall.score) < 0;
  if (isBehind && round % 4 === 1) takeWorkloadOf(incumbent);
  else if (userHorizon < Infinity && !areGoalsProven() && round % 6 !== 5) {
    const random = randomUnit();
    countForShare(1 - (random * random * random) / 2);
  }
}

function annealBest(): void {
  annealFrom(overall.policy, trialsOfRound(), temperatureOfRound());
}

function annealBestSeed(): void {
  annealFrom(bestSeed.policy, trialsOfRound(), temperatureOfRound());
}

function trialsOfRound(): i32 {
  return FIRST_TRIALS + (FIRST_TRIALS * round) / 3;
}

function temperatureOfRound(): f64 {
  return TEMPERATURES[(round + firstTemperature) % TEMPERATURES.length];
}
