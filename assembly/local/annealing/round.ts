// One round: sample the moves, then cool geometrically between two temperatures that suit them.

import { sliceIsOver, workDone } from "../../common/work";
import { totals, weights } from "./energy";
import { Focus } from "./focus";
import { operations } from "./shop";
import { Sample } from "./temperature";
import { beginWalk, bestObjective, sampleMove, tidy, tryMove } from "./walk";

const STAGES = 128;
/** Stages' worth of work that the sample may take. */
const SAMPLING_STAGES = 8;
/** The last stages accept no rise. */
const QUENCHED_STAGES = 4;

// These four were fitted on single machines, ovens and flexible shops of 60 to 10,000 tasks.
/** The temperature that accepts this share of the sample stands for a typical rise. */
const TYPICAL_ACCEPTANCE = 0.4;
/** The first temperature, in typical rises: this times the root of the moves for each task, up to a limit. */
const HEAT = 0.003;
const GREATEST_HEAT = 0.25;
const LAST_ACCEPTANCE = 0.01;

/** The weight of a violation when no gain may make up for it. */
const FORBIDDING = 1e15;
/** What a stage does to that weight. It rises slowly until there is a valid schedule, to anneal the violations. */
const PENALTY_FALL = 0.97;
const PENALTY_RISE = 1.3;
const FIRST_PENALTY_RISE = 1.06;

const sample = new Sample();
let focus!: Focus;
let boost: f64 = 1;
/** 0 while sampling. */
let stage = 0;
let stageLength: f64 = 0;
let workLeft: f64 = 0;
let sampledMoves = 0;
let temperature: f64 = 0;
let cooling: f64 = 1;

/** `length` is in steps of work, and `heat` multiplies the first temperature. */
export function beginRound(goal: Focus, length: f64, heat: f64): void {
  focus = goal;
  boost = heat;
  sample.clear();
  stage = sampledMoves = 0;
  stageLength = length / STAGES;
  workLeft = SAMPLING_STAGES * stageLength;
  weights.violation = FORBIDDING;
  beginWalk();
}

/** Goes on until the slice is over. True when the round is. */
export function continueRound(): bool {
  while (!sliceIsOver()) {
    const began = workDone();
    if (stage > 0) tryMove(temperature);
    else takeSample();
    workLeft -= workDone() - began;
    if (workLeft > 0 && (stage > 0 || !sample.isFull)) continue;
    if (stage === STAGES || bestObjective <= focus.floor) {
      tidy();
      return true;
    }
    if (stage++ === 0) heatUp();
    else coolDown();
    workLeft = stageLength;
  }
  return false;
}

function takeSample(): void {
  const rise = sampleMove();
  sampledMoves++;
  // Objectives are whole, so less than 1 is rounding.
  if (rise > 0.5 && rise < focus.wall / 2) sample.add(rise);
}

/** A round can start only as hot as it has moves to recover from. */
function heatUp(): void {
  const workPerMove = (SAMPLING_STAGES * stageLength - workLeft) / sampledMoves;
  const movesPerTask = (STAGES * stageLength) / workPerMove / operations.length;
  const heat = boost * min(GREATEST_HEAT, HEAT * sqrt(movesPerTask));
  temperature = heat * sample.temperatureFor(TYPICAL_ACCEPTANCE);
  const last = min(sample.temperatureFor(LAST_ACCEPTANCE), temperature / 4);
  cooling = (last / temperature) ** (1.0 / STAGES);
  weights.violation = focus.wall < Infinity ? 2 * focus.wall : temperature;
}

function coolDown(): void {
  if (stage > STAGES - QUENCHED_STAGES) {
    temperature = 0;
    weights.violation = FORBIDDING;
    return;
  }
  const rise = bestObjective < Infinity ? PENALTY_RISE : FIRST_PENALTY_RISE;
  temperature *= cooling;
  weights.violation = max(temperature / 16, weights.violation * (totals.faults > 0 ? rise : PENALTY_FALL));
}
