// The engine for growing projects: a beam search steered by linear programmes over time. It answers the
// calls of src/wasm/flow-engine.ts.

import { Floats } from "../common/memory";
import { seedRandom } from "../common/random";
import { Reader } from "../common/reader";
import { runScript } from "../common/script";
import { beginSlice, workDone } from "../common/work";
import { forgetFindings } from "../simulate/incumbent";
import { readNetwork } from "../simulate/network";
import { noteSlice } from "./search";

export { newFloats, newInts } from "../common/memory";
export { best, bound, entries, inject } from "../simulate/incumbent";
export { searchGrowth } from "./search";

let isDone = false;

export function load(flat: Floats, seed: u32): void {
  seedRandom(seed);
  readNetwork(new Reader(flat));
  forgetFindings();
}

/** Returns the work done. */
export function step(work: i32): i32 {
  beginSlice(work);
  isDone = runScript();
  noteSlice(workDone());
  return workDone();
}

export function isFinished(): bool {
  return isDone;
}
