import { Floats } from "../../common/memory";
import { seedRandom } from "../../common/random";
import { commitDemands, createExact, exactStep } from "./exact";
import { createSearch, improveStep } from "./improve";
import { readPlan, ways } from "./plan";
import { rebuildStep } from "./rebuild";
import { batches, beginTrimming, createRecord, target, trimEntry } from "./record";
import { commit, nextPicks, picked } from "./schedule";
import { createState, forgetMarks } from "./state";
import { workDone } from "./work";

export { newFloats, newInts } from "../../common/memory";
export { setImpatience } from "./decode";
export { beginExact, isComplete, setFloor } from "./exact";
export { beginDraft, beginRound, eliteSize, wantsRoom } from "./improve";
export { setEntryLimit } from "./lots";
export { beginRebuilding } from "./rebuild";
export { setTarget, takeRecord } from "./record";
export { workDone };

export function load(numbers: Floats, seed: u32): void {
  readPlan(numbers);
  seedRandom(seed);
  createState();
  createRecord();
  createSearch();
  createExact();
}

/** Goes on with the round for about this much work. False once it is over. */
export function improve(work: f64): bool {
  for (const until = workDone() + work; workDone() < until; ) if (!improveStep()) return false;
  return true;
}

/** Ruins and refills the schedule for about this much work. */
export function rebuild(work: f64, heat: f64): void {
  for (const until = workDone() + work; workDone() < until; ) rebuildStep(heat);
}

/** Goes on with the exact search for about this much work. False once it is over. */
export function exhaust(work: f64): bool {
  for (const until = workDone() + work; workDone() < until; ) if (!exactStep()) return false;
  return true;
}

/** Makes a record of a valid schedule: for each entry its cycle, way and count, then its options. */
export function adopt(numbers: Floats): void {
  commitDemands();
  for (let at = 0; at < numbers.length; forgetMarks()) {
    const entry = at;
    const way = ways[<i32>numbers[entry + 1]];
    let slot = nextPicks(way);
    at += 3;
    for (let p = 0; p < way.picks.length; p++) {
      for (let left = way.picks[p].count; left > 0; left--)
        picked[slot++] = way.picks[p].options[<i32>numbers[at++]];
    }
    commit(<i32>numbers[entry + 1], numbers[entry], numbers[entry + 2]);
  }
  beginTrimming();
  while (trimEntry()) forgetMarks();
}

export function recordBatches(): Floats {
  return batches;
}

export function recordScore(): Floats {
  return target;
}
