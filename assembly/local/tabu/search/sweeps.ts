// Tabu search in one window of time after another. With the heads before a window and the tails after it
// fixed, a step costs as much as the window and not as the whole graph.

import { randomBelow } from "../../../common/random";
import { loadGraph, loadWindow, openWindow, saveWindow, windowEnd } from "../graph/graph";
import { best, keepIfBest } from "../graph/record";
import { Schedule } from "../graph/schedule";
import { operations } from "../graph/shop";
import { beginTabu, continueTabu } from "../steps/tabu";

/** In tasks. Each window overlaps the last by half. */
const WIDTH = 600;

let swept!: Schedule;
let patience = 0;

export function prepareSweeps(): void {
  swept = new Schedule();
}

/** Starts from the best schedule. Each window's search ends after `steps` steps without a gain. */
export function beginSweep(steps: i32): void {
  patience = steps;
  swept.copyFrom(best);
  swept.sortByStart();
  loadGraph(swept);
  beginWindow(0, WIDTH / 2 + randomBelow(WIDTH / 2));
}

/** True when done. */
export function continueSweep(): bool {
  if (!continueTabu(swept)) return false;
  if (windowEnd < operations.length) {
    loadWindow(swept);
    beginWindow(windowEnd - WIDTH / 2, windowEnd + WIDTH / 2);
    return false;
  }
  loadGraph(swept);
  saveWindow(swept);
  keepIfBest(swept);
  return true;
}

function beginWindow(start: i32, end: i32): void {
  openWindow(start, min(end, operations.length));
  beginTabu(swept, patience);
}
