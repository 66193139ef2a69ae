// The search for a shop too large for a population: the best of some dispatching rules, then ever longer
// annealings of the best schedule, each followed by sweeps of tabu search for as long as they gain.

import { beginAnnealing, continueAnnealing, FIRST_TEMPERATURE } from "../anneal/anneal";
import { beginDispatch, continueDispatch } from "../dispatch/dispatch";
import { Rule } from "../dispatch/rule";
import { loadGraph, saveWindow } from "../graph/graph";
import { best, keepIfBest } from "../graph/record";
import { Schedule } from "../graph/schedule";
import { beginSweep, continueSweep, prepareSweeps } from "./sweeps";

/** Each is tried with both kinds of urgency. */
const FORESIGHTS: StaticArray<f64> = [0.1, 0.3, 0.6, 0.01, 0.001];
/** Few enough to keep the first schedule quick. */
const FIRST_REFERRALS = 8;
const FIRST_PASSES = 30;
const GROWTH = 3;
const FIRST_PATIENCE = 100;
const MOST_EFFORT = 1 << 24;
/** The part of the makespan that a sweep must gain to be followed by another. */
const LEAST_GAIN = 0.0005;

enum Phase {
  Choose,
  Dispatch,
  Anneal,
  Sweep,
}

const rule = new Rule();
let rulesTried = 0;
let phase = Phase.Choose;
let trial!: Schedule;
let passes = 0;
let patience = FIRST_PATIENCE;
let isSweepDue = false;
let costBefore = 0;

/** Lanes differ in their lengths, so that one of them has always finished a long annealing lately. */
export function prepareLarge(lane: i32, lanes: i32): void {
  trial = new Schedule();
  passes = <i32>(FIRST_PASSES * GROWTH ** (<f64>lane / lanes));
  prepareSweeps();
}

/** True when the graph is free. */
export function continueLarge(): bool {
  if (phase === Phase.Choose) choose();
  else if (phase === Phase.Dispatch && continueDispatch()) keepTrial();
  else if (phase === Phase.Anneal && continueAnnealing()) endAnnealing();
  else if (phase === Phase.Sweep && continueSweep()) endSweep();
  return phase === Phase.Choose;
}

function choose(): void {
  costBefore = best.cost;
  if (rulesTried < 2 * FORESIGHTS.length) {
    rule.referrals = FIRST_REFERRALS << (rulesTried & ~1);
    rule.isPaced = (rulesTried & 1) === 1;
    rule.foresight = FORESIGHTS[rulesTried++ >> 1];
    beginDispatch(rule);
    phase = Phase.Dispatch;
  } else if (isSweepDue) {
    beginSweep(patience);
    phase = Phase.Sweep;
  } else {
    loadGraph(best);
    trial.inheritThrift(best);
    beginAnnealing(passes, FIRST_TEMPERATURE, trial.thrift);
    phase = Phase.Anneal;
  }
}

function keepTrial(): void {
  saveWindow(trial);
  keepIfBest(trial);
  phase = Phase.Choose;
}

/** Annealing does not see calendars, and sees deadlines only roughly. Where it fails, tabu search gets more. */
function endAnnealing(): void {
  keepTrial();
  passes = min(GROWTH * passes, MOST_EFFORT);
  if (trial.cost >= costBefore) patience = min(GROWTH * patience, MOST_EFFORT);
  isSweepDue = true;
}

function endSweep(): void {
  isSweepDue = best.cost < costBefore * (1 - LEAST_GAIN);
  phase = Phase.Choose;
}
