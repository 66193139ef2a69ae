// The engine for configs. After `load`, the host starts one job and calls `step` until that is done.
// See src/wasm/flow-engine.ts.

import { Floats, Ints, newFloats } from "../common/memory";
import { seedRandom } from "../common/random";
import { Reader } from "../common/reader";
import { clearScript, next, runScript } from "../common/script";
import { beginSlice, workDone } from "../common/work";
import { readForm } from "../lp/counts/form";
import { beginRates, bottleneck, continueRates, goalPerCycle } from "../lp/counts/rates";
import { allocateRounds } from "../lp/counts/round";
import { proveExactly } from "./exact/questions";
import { forgetFindings, incumbent, offerTidyDraft } from "./incumbent";
import { readNetwork } from "./network";
import { plannedHorizon, superviseSearch } from "./outlook/horizon";
import { ray, unboundedGoal } from "./outlook/ray";
import { allocateSeeds } from "./policy/seeds";
import { allocateWorkload } from "./policy/workload";
import { draft, tidyDraft } from "./tidy";

export { newFloats, newInts } from "../common/memory";
export { best, bound, entries, inject } from "./incumbent";
export { planHorizon } from "./outlook/horizon";
export { findRay } from "./outlook/ray";
export { searchPolicies } from "./policy/search";
export { batchesLaunched, reportRun, runRules } from "./single-run";

let isDone = false;

/** The count form follows the network, for the jobs that need it. */
export function load(flat: Floats, seed: u32): void {
  const reader = new Reader(flat);
  seedRandom(seed);
  readNetwork(reader);
  forgetFindings();
  if (reader.isAtEnd) return;
  readForm(reader);
  allocateRounds();
  allocateWorkload();
  allocateSeeds();
}

/** Returns the work done. */
export function step(work: i32): i32 {
  beginSlice(work);
  const isIdle = runScript();
  isDone = !superviseSearch(workDone(), isIdle);
  return workDone();
}

export function isFinished(): bool {
  return isDone;
}

export function searchExactly(): void {
  next(proveExactly);
}

/** Reports the injected schedule without its needless launches, if it is valid. */
export function tidyInjected(): void {
  draft.assign(incumbent);
  forgetFindings();
  clearScript();
  next(tidyDraft, offerTidyDraft);
}

export function findRates(): void {
  beginRates(0);
  next(solveRates);
}

function solveRates(): void {
  if (!continueRates()) next(solveRates);
}

/** What `findRay`, `planHorizon` and `findRates` have found. */
export function findings(): Floats {
  const found = newFloats(4);
  found[0] = unboundedGoal;
  found[1] = plannedHorizon;
  found[2] = goalPerCycle;
  found[3] = bottleneck;
  return found;
}

export function rayProcesses(): Ints {
  return ray;
}
