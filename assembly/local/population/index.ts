// Serial schedule generation, justification and a memetic search. See docs/population-search.md.

import { Floats } from "../../common/memory";
import { beginSlice, sliceIsOver, workDone } from "../../common/work";
import { open } from "../../tasks/incumbent";
import { advance, prepareEvolution } from "./evolve";
import { loadModes } from "./modes";
import { loadNetwork } from "./network";

export { newFloats, newInts } from "../../common/memory";
export { best, bound, inject } from "../../tasks/incumbent";

export function load(flat: Floats, seed: u32, lane: i32, _lanes: i32): void {
  const form = open(flat, seed);
  loadModes(form);
  loadNetwork(form);
  prepareEvolution(form, lane);
}

export function step(work: i32): i32 {
  beginSlice(work);
  while (!sliceIsOver()) advance();
  return workDone();
}
