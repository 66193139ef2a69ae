// Lists and modes from nothing: the latest start time rule, with noise.

import { newFloats, newInts } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { easiestMode, isBiased, typicalEffort } from "./effort";
import { Individual } from "./individual";
import { firstMode, modeCount, tasks } from "./modes";
import { predecessors, successors } from "./network";
import { sortTasks } from "./order";
import { NEVER } from "./resources/profile";
import { deadlineOf, dues, releases } from "./windows";

/** Ranks are spread over so many values. */
const RANKS = 1 << 22;
/** The most noise on the effort of a mode, as a part of a typical effort. */
const BLUR = 0.5;

let times = newFloats(0);
let ranks = newInts(0);

export function prepareInvention(): void {
  times = newFloats(tasks);
  ranks = newInts(tasks);
}

/** `noise` is from 0, for the plain rule, to 1. */
export function invent(child: Individual, noise: f64): void {
  const strayModes = isBiased ? 0 : noise;
  for (let task = 0; task < tasks; task++) {
    child.order[task] = task;
    child.modes[task] = chance(strayModes)
      ? firstMode[task] + randomBelow(modeCount(task))
      : easiestMode(task, noise * BLUR * typicalEffort);
  }
  setLatestStarts(child, longestPath(child));
  let first = Infinity;
  let last = -Infinity;
  for (let task = 0; task < tasks; task++) {
    first = min(first, times[task]);
    last = max(last, times[task]);
  }
  for (let task = 0; task < tasks; task++) {
    const blurred = (times[task] - first) / (last - first + 1) + noise * randomUnit();
    ranks[task] = predecessors.latest(task, ranks, <i32>((blurred * (RANKS - 1)) / 2));
  }
  sortTasks(child.order, ranks, RANKS - 1);
  spend(70 * tasks + 6 * successors.sources.length);
}

/** The end of the project if no resource were ever short, or its last date if that is later. */
function longestPath(child: Individual): f64 {
  let longest: f64 = 0;
  for (let task = 0; task < tasks; task++) {
    let start = <f64>releases[task];
    for (let link = predecessors.offsets[task]; link < predecessors.offsets[task + 1]; link++) {
      start = max(start, times[predecessors.sources[link]] + predecessors.rules[link].lag);
    }
    times[task] = start + child.modeOf(task).duration;
    longest = max(longest, dues[task] === NEVER ? times[task] : max<f64>(times[task], dues[task]));
  }
  return longest;
}

function setLatestStarts(child: Individual, projectEnd: f64): void {
  for (let task = tasks - 1; task >= 0; task--) {
    const duration = child.modeOf(task).duration;
    let end = min<f64>(projectEnd, min(deadlineOf(task, duration), dues[task]));
    for (let link = successors.offsets[task]; link < successors.offsets[task + 1]; link++) {
      end = min(end, times[successors.sources[link]] - successors.rules[link].lag);
    }
    times[task] = end - duration;
  }
}
