// The engine for shops whose goal is the makespan. See docs/tabu-search.md.

import { Floats } from "../../common/memory";
import { beginSlice, sliceIsOver, workDone } from "../../common/work";
import { open } from "../../tasks/incumbent";
import { prepareDispatch } from "./dispatch";
import { prepareGraph } from "./graph";
import { continueMemetic, prepareMemetic } from "./memetic";
import { adoptIncumbent, offerBest, prepareRecord } from "./record";
import { buildShop, operations } from "./shop";
import { continueSweeps, prepareSweeps } from "./sweeps";
import { prepareTabu } from "./tabu";

export { newFloats, newInts } from "../../common/memory";
export { best, bound, inject } from "../../tasks/incumbent";

/** With more tasks than this, the search works in windows. */
const LARGE = 2000;
const FIRST_SCALE = 1;

let isLarge = false;

export function load(form: Floats, seed: u32, lane: i32, _lanes: i32): void {
  buildShop(open(form, seed));
  prepareGraph();
  prepareRecord();
  prepareDispatch();
  prepareTabu();
  isLarge = operations.length > LARGE;
  if (isLarge) prepareSweeps();
  else prepareMemetic(FIRST_SCALE << (lane % 3));
}

export function step(work: i32): i32 {
  if (operations.length === 0) return -1;
  beginSlice(work);
  while (!sliceIsOver()) {
    if (isLarge ? continueSweeps() : continueMemetic()) adoptIncumbent();
  }
  offerBest();
  return workDone();
}
