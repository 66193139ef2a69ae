// One round: sample the moves, then cool geometrically between two temperatures that suit them.

import { sliceIsOver, workDone } from "../../common/work";
import { cyclesPerExcess, totals, weights } from "./energy";
import { Focus } from "./focus";
import { operations } from "./shop";
import { Sample } from "./temperature";
import { bestObjective, sampleMove, tidy, tryMove } from "./walk";

const STAGES = 128;
/** Stages' worth of work that the sample may take. */
const SAMPLING_STAGES = 8;
/** The last stages accept no rise. */
const QUENCHED_STAGES = 4;
const HOTTEST = 0.2;
const HEAT = 0.005;
const COLDEST = 0.005;
const THRIFT = 3.0;

const sample = new Sample();
let focus!: Focus;
/** 0 while sampling. */
let stage = 0;
let stageLength: f64 = 0;
let workLeft: f64 = 0;
let sampledMoves = 0;
let temperature: f64 = 0;
let cooling: f64 = 1;

export function beginRound(goal: Focus, length: f64): void {
  focus = goal;
  sample.clear();
  stage = sampledMoves = 0;
  stageLength = length / STAGES;
  workLeft = SAMPLING_STAGES * stageLength;
  weights.violation = 1e9;
  weights.busy = 0;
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
  const acceptance = min(HOTTEST, HEAT * sqrt(movesPerTask));
  temperature = sample.temperatureFor(acceptance);
  cooling = (sample.temperatureFor(min(COLDEST, acceptance / 4)) / temperature) ** (1.0 / STAGES);
  weights.violation = focus.wall < Infinity ? max(temperature, 2 * focus.wall) : temperature;
}

function cool(): void {
  temperature *= cooling;
  weights.busy = (THRIFT * temperature) / cyclesPerExcess;
  weights.violation = max(temperature / 16, weights.violation * (totals.faults > 0 ? 1.3 : 0.97));
}
