// Runs of the dispatcher's policy, as actions.

import { next } from "../../common/script";
import { beginDispatch, dispatch, policy } from "../dispatch";
import { settle, tallyRules } from "../outcome";

/** Runs stop launching after this many batches. */
export let maxBatches = 0;
/** False only when trimming is known to have found nothing to drop in the last run. */
export let hasTrimmed = true;

let trims = true;

export function limitBatches(limit: i32): void {
  maxBatches = limit;
}

/** For a run that was made elsewhere. */
export function assumeTrimmed(): void {
  hasTrimmed = true;
}

export function runPolicy(): void {
  begin(true);
}

export function runUntrimmed(): void {
  begin(false);
}

function begin(isTrimmed: bool): void {
  trims = isTrimmed;
  beginDispatch(maxBatches, true);
  next(continueRun);
}

function continueRun(): void {
  next(dispatch() ? finishRun : continueRun);
}

function finishRun(): void {
  hasTrimmed = settle(trims);
  tallyRules(policy);
}
