// Rids a schedule of needless launches, and so also checks and scores it.

import { next } from "../common/script";
import { goals } from "./network";
import { score, settle } from "./outcome";
import { replay } from "./replay";
import { Schedule } from "./schedule";

/** Dropping a launch can free a stock and so make another needless, but long chains of that are rare. */
const MAX_PASSES = 30;
/** Up to this many entries, repeats are written out to see whether any launch in them is needless. */
const MOST_UNROLLED: f64 = 5000;

/** The schedule that is being worked on. */
export const draft = new Schedule();
/** False when tidying found that the draft breaks a rule. */
export let isDraftValid = false;

const flat = new Schedule();
let subject = draft;
let passes = 0;

/** A draft with too many repeats to write out is taken as it is. */
export function tidyDraft(): void {
  const length = draft.unrolledLength;
  isDraftValid = true;
  passes = 0;
  subject = length > draft.length ? flat : draft;
  if (subject === draft) next(trimOnce);
  else if (length <= MOST_UNROLLED) {
    flat.unroll(draft);
    next(trimOnce, chooseForm);
  }
}

function trimOnce(): void {
  isDraftValid = replay(subject);
  if (!isDraftValid) return;
  const hasDropped = settle(true);
  isDraftValid = score[goals.length] < Infinity;
  subject.takeRun();
  if (hasDropped && ++passes < MAX_PASSES) next(trimOnce);
}

/** The repeats stay unless writing them out has saved a launch. */
function chooseForm(): void {
  if (!isDraftValid) return;
  if (flat.launches < draft.launches) draft.assign(flat);
  else for (let level = 0; level <= goals.length; level++) draft.score[level] = flat.score[level];
}
