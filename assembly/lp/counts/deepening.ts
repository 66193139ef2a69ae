// Rounds that prove, each with more nodes than the last, from the first level that is still open.

import { copy, Floats, newFloats } from "../../common/memory";
import { form } from "./form";
import { beginRound, continueRound, countBound, isExhausted, targets } from "./round";

const FIRST_NODES = 120;
const MOST_NODES = 30_000;

let nodes = 0;
/** The targets that the last round ended with, up to the level that it reached. */
let lastTargets = newFloats(0);
let isWorthDeepening = true;

/** For a form whose limits have changed. */
export function restartDeepening(): void {
  nodes = 0;
  isWorthDeepening = true;
  countBound.fill(-Infinity);
}

/** Whether the incumbent is proven on levels for which the last round supposed something else. */
export function hasNewTargets(score: Floats, bound: Floats): bool {
  for (let level = 0; level < firstOpenLevel(score, bound); level++) {
    if (lastTargets.length === 0 || lastTargets[level] !== score[level]) return true;
  }
  return false;
}

/** Returns false when a round could find nothing new. `score` is Infinity where there is no schedule. */
export function beginDeepening(score: Floats, bound: Floats): bool {
  if (!isWorthDeepening && !hasNewTargets(score, bound)) return false;
  nodes = min(max(FIRST_NODES, 3 * nodes), MOST_NODES);
  const first = firstOpenLevel(score, bound);
  targets.fill(NaN);
  copy<f64>(targets, score, first);
  const isLast = first === targets.length - 1;
  beginRound(first, isLast ? min(form.horizon, score[first]) : form.horizon, nodes, true);
  return true;
}

/** Goes on to the end of the slice. Returns whether the round is over. */
export function deepen(): bool {
  if (!continueRound()) return false;
  if (lastTargets.length === 0) lastTargets = newFloats(targets.length);
  copy<f64>(lastTargets, targets, targets.length);
  isWorthDeepening = !isExhausted && nodes < MOST_NODES;
  return true;
}

function firstOpenLevel(score: Floats, bound: Floats): i32 {
  let level = 0;
  while (level < targets.length - 1 && score[level] === bound[level]) level++;
  return level;
}
