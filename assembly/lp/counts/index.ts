// The count relaxation as an engine of its own. See src/run/flows/plan-bounds.ts.

import { copy, Floats, newFloats } from "../../common/memory";
import { Reader } from "../../common/reader";
import { beginSlice, workDone } from "../../common/work";
import { beginDeepening, deepen } from "./deepening";
import { readForm } from "./form";
import { allocateRounds, countBound, hasSuggestion, suggestion } from "./round";

export { newFloats, newInts } from "../../common/memory";

let knownScore = newFloats(0);
let knownBound = newFloats(0);
let isInRound = false;
let isUnreported = false;

export function load(flat: Floats): void {
  readForm(new Reader(flat));
  allocateRounds();
  knownScore = newFloats(countBound.length).fill(Infinity);
  knownBound = newFloats(countBound.length).fill(-Infinity);
}

/** The work done, or -1 when there is nothing to find until more is injected. */
export function step(work: i32): i32 {
  beginSlice(work);
  if (!isInRound && !beginDeepening(knownScore, knownBound)) return -1;
  isInRound = !deepen();
  isUnreported = !isInRound && hasSuggestion;
  return workDone();
}

/** The counts and the end that a round has just suggested. */
export function best(): Floats | null {
  return isUnreported ? suggestion : null;
}

export function bound(): Floats {
  return countBound;
}

/** The score of the best schedule, and then the best bound. */
export function inject(scores: Floats): void {
  copy<f64>(knownScore, scores, knownScore.length);
  for (let level = 0; level < knownBound.length; level++)
    knownBound[level] = scores[knownScore.length + level];
}
