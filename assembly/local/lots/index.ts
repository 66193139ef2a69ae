// The lot search, for plans whose processes run many times. src/wasm/lot-engine.ts is the host's side.

import { Floats, Ints } from "../../common/memory";
import { seedRandom } from "../../common/random";
import { beginSlice, workDone } from "../../common/work";
import { createSearch } from "./improve";
import { bookInjected, trimInjected } from "./injection";
import { readPlan } from "./plan";
import { setPrices } from "./prices";
import { findRay } from "./ray";
import { createRecord } from "./record";
import { Method, Rebuilding, Reordering } from "./rounds";
import { createState } from "./state";

export { newFloats, newInts } from "../../common/memory";
export { inject } from "./injection";
export { best, setTarget } from "./record";

let method!: Method;

export function load(numbers: Floats, seed: u32, rebuilds: bool): void {
  readPlan(numbers);
  seedRandom(seed);
  createState();
  createRecord();
  createSearch();
  setPrices();
  if (rebuilds) method = new Rebuilding();
  else method = new Reordering();
}

export function step(work: i32): i32 {
  beginSlice(work);
  method.advance();
  return workDone();
}

/** Asks for drafts from the plan itself. */
export function draft(): void {
  method.drafts.addFirst();
}

/** Asks for drafts from launches by way. */
export function suggest(counts: Floats): void {
  method.drafts.addCounts(counts);
}

/** Makes the injected schedule the best, without the launches that it can spare. */
export function trim(): void {
  trimInjected();
}

/** The tasks with which the injected schedule can be improved without limit on its first `ranks` objectives. */
export function ray(ranks: i32): Ints | null {
  bookInjected();
  return findRay(ranks);
}
