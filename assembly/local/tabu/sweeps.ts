// For a large shop: the best of some dispatching rules, then tabu search in one window of time after
// another. With the heads before it and the tails after it fixed, a step costs as much as the window.

import { randomBelow, randomUnit } from "../../common/random";
import { beginDispatch, continueDispatch, Rule } from "./dispatch";
import { loadGraph, loadWindow, openWindow, saveWindow, windowEnd } from "./graph";
import { best, keepGraphIfBest, keepIfBest, sortKeys } from "./record";
import { Schedule } from "./schedule";
import { operations } from "./shop";
import { beginTabu, continueTabu } from "./tabu";

const WIDTH = 600;
const FIRST_PATIENCE = 100;
const MOST_PATIENCE = 5000;
const FORESIGHTS: StaticArray<f64> = [0.1, 0, 0.3, 0.5, 0.7, 0.9, 1, 0.03, 0.2];

enum Phase {
  Begin,
  Dispatch,
  Sweep,
}

const rule = new Rule();
let rulesTried = 0;
let phase = Phase.Begin;
let current!: Schedule;
let width = 0;
let patience = 0;

export function prepareSweeps(): void {
  current = new Schedule();
  patience = FIRST_PATIENCE;
}

/** True when a rule has been tried or a sweep is over. Until then the graph is in use. */
export function continueSweeps(): bool {
  if (phase === Phase.Begin) {
    if (rulesTried < FORESIGHTS.length) beginRule();
    else beginSweep();
  } else if (phase === Phase.Dispatch && continueDispatch()) {
    keepGraphIfBest();
    phase = Phase.Begin;
  } else if (phase === Phase.Sweep && continueTabu(current)) {
    loadWindow(current);
    if (windowEnd < operations.length) beginWindow(windowEnd - width / 2, windowEnd + width / 2);
    else endSweep();
  }
  return phase === Phase.Begin;
}

function beginRule(): void {
  rule.foresight = FORESIGHTS[rulesTried++];
  rule.thrift = 8 * randomUnit();
  beginDispatch(rule);
  phase = Phase.Dispatch;
}

function beginSweep(): void {
  if (best.cost < current.cost) current.copyFrom(best);
  current.sortByStart(sortKeys);
  loadGraph(current);
  width = WIDTH;
  beginWindow(0, width / 2 + randomBelow(width / 2));
  phase = Phase.Sweep;
}

function beginWindow(start: i32, end: i32): void {
  openWindow(max(0, start), min(end, operations.length));
  beginTabu(current, patience);
}

function endSweep(): void {
  loadGraph(current);
  saveWindow(current);
  if (!keepIfBest(current)) patience = min(patience + patience / 4, MOST_PATIENCE);
  phase = Phase.Begin;
}
