// One round: sample the moves, then cool geometrically between two temperatures that suit them.

import { sliceIsOver, workDone } from "../../common/work";
import { totals, weights } from "./energy";
import { Focus } from "./focus";
import { operations } from "./shop";
import { Sample } from "./temperature";
import { bestObjective, sampleMove, tidy, tryMove } from "./walk";

const STAGES = 128;
/** Stages' worth of work that the sample may take. */
const SAMPLING_STAGES = 8;
/** The last stages accept no rise. */
const QUENCHED_STAGES = 4;
const TYPICAL = 0.4;
const HOTTEST = 0.25;
const HEAT = 0.002;
const COLDEST = 0.01;

const sample = new Sample();
let focus!: Focus;
/** 0 while sampling. */
let stage = 0;
let stageLength: f64 = 0;
let workLeft: f64 = 0;
let sampledMoves = 0;
let temperature: f64 = 0;
let boost: f64 = 1;
let cooling: f64 = 1;

export function beginRound(goal: Focus, length: f64, heat: f64): void {
  boost = heat;
  focus = goal;
  sample.clear();
  stage = sampledMoves = 0;
  stageLength = length / STAGES;
  workLeft = SAMPLING_STAGES * stageLength;
  weights.violation = 1e9;
}

/** Goes on until the slice is over. True when the round is. */
export function continueRound(): bool {
  while (!sliceIsOver()) {
    const began = workDone();
    if (stage > 0) tryMove(stage > STAGES - QUENCHED_STAGES ? 0 : temperature);
    else takeSample();
    workLeft -= workDone() - began;
    if (workLeft > 0 && (stage > 0 || !sample.isFull)) continue;
    if (stage === STAGES || bestObjective <= focus.floor) {
      tidy();
      return true;
    }
    if (stage++ === 0) heat();
    else cool();
    workLeft = stageLength;
  }
  return false;
}

function takeSample(): void {
  const rise = sampleMove();
  sampledMoves++;
  if (rise > 1e-3 && rise < focus.wall / 2) sample.add(rise);
}

function heat(): void {
  const workPerMove = (SAMPLING_STAGES * stageLength - workLeft) / sampledMoves;
  const movesPerTask = (STAGES * stageLength) / workPerMove / operations.length;
  temperature = boost * sample.temperatureFor(TYPICAL) * min(HOTTEST, HEAT * sqrt(movesPerTask));
  cooling = Math.pow(min(sample.temperatureFor(COLDEST) / temperature, 0.25), 1.0 / STAGES);
  weights.violation = focus.wall < Infinity ? max(temperature, 2 * focus.wall) : temperature;
}

function cool(): void {
  temperature *= cooling;
  weights.violation = max(temperature / 16, weights.violation * (totals.faults > 0 ? 1.3 : 0.97));
}
