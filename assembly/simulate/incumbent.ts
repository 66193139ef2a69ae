// The best schedule and the best bound, as an engine for configs and the host share them. The other side
// is src/wasm/flow-engine.ts.

import { copy, Floats, newFloats, reserve } from "../common/memory";
import { pause } from "../common/script";
import { goals } from "./network";
import { compareScores, ENTRY, Schedule } from "./schedule";
import { draft, isDraftValid } from "./tidy";

/** Its score is Infinity until there is one. */
export const incumbent = new Schedule();
/** No schedule ranks before it. The host raises it too, between slices. */
export let knownBound = newFloats(0);

let claim = newFloats(0);
let report = newFloats(0);
let isUnreported = false;

export function forgetFindings(): void {
  incumbent.clear();
  incumbent.score.fill(Infinity);
  isUnreported = false;
  knownBound = reserve<f64>(knownBound, goals.length + 1).fill(-Infinity);
  claim = reserve<f64>(claim, goals.length + 1);
  report = reserve<f64>(report, goals.length + 3);
}

export function hasIncumbent(): bool {
  return incumbent.score[goals.length] < Infinity;
}

/** How many leading levels of the incumbent's score are known to be the best. */
export function provenLevels(): i32 {
  let level = 0;
  while (level <= goals.length && incumbent.score[level] === knownBound[level]) level++;
  return level;
}

export function areGoalsProven(): bool {
  return provenLevels() >= goals.length;
}

export function isSettled(): bool {
  return provenLevels() > goals.length;
}

/** Keeps a valid schedule if it beats the incumbent. */
export function offer(schedule: Schedule): void {
  if (compareScores(schedule.score, incumbent.score) >= 0) return;
  incumbent.assign(schedule);
  isUnreported = true;
  if (isSettled()) pause();
}

/** Launching nothing: valid whenever there is a goal stock. */
export function offerIdle(): void {
  draft.clear();
  draft.nearsOverflow = false;
  draft.score.fill(0);
  for (let level = 0; level < goals.length; level++) draft.score[level] = <f64>-goals[level].initial;
  offer(draft);
}

export function offerTidyDraft(): void {
  if (isDraftValid) offer(draft);
}

export function proveScore(score: Floats): void {
  if (compareScores(score, knownBound) <= 0) return;
  copy<f64>(knownBound, score, goals.length + 1);
  if (isSettled()) pause();
}

/** States that no schedule which equals the incumbent before `level` is below `value` there, nor better before. */
export function proveLevel(level: i32, value: f64): void {
  copy<f64>(claim, incumbent.score, level);
  claim.fill(-Infinity, level);
  claim[level] = value;
  proveScore(claim);
}

/** For the host: the incumbent's length, whether it nears overflow, and its score, if it is new. */
export function best(): Floats | null {
  if (!isUnreported) return null;
  isUnreported = false;
  report[0] = ENTRY * incumbent.length;
  report[1] = incumbent.nearsOverflow ? 1 : 0;
  for (let level = 0; level <= goals.length; level++) report[2 + level] = incumbent.score[level];
  return report;
}

/** For the host: the incumbent's entries, with room for `length` numbers. */
export function entries(length: i32): Floats {
  incumbent.entries = reserve<f64>(incumbent.entries, length);
  return incumbent.entries;
}

export function bound(): Floats {
  return knownBound;
}

/** For the host, which has written a better schedule to `entries`. Returns where its score is to be written. */
export function inject(length: i32): Floats {
  incumbent.length = length / ENTRY;
  incumbent.nearsOverflow = false;
  isUnreported = false;
  return incumbent.score;
}
