// Serial schedule generation: each task in turn takes the first cycle at which it fits.

import { newLongs } from "../common/memory";
import { randomUnit } from "../common/random";
import { spend } from "../common/work";
import { switchMode } from "./budget";
import { durations, firstMode, latestOf, NEVER, predecessors, successors, tasks } from "./project";
import { Solution } from "./solution";
import { clearTimeline, earliestFit, occupy, prepareTimeline } from "./timeline";

/**
 * Tasks are placed a stretch at a time, and none starts before the whole of the previous stretch.
 * That keeps a pass linear, and an order by start loses nothing by it.
 */
const STRETCH = 512;

/** By task, in the direction of the pass. */
export let ends = newLongs(0);
export let makespan: i64 = 0;
export let backward = false;

let placed = 0;
let floor: i64 = 0;
/** The chance that a task takes the mode in which it ends first. */
let greed: f64 = 0;

export function prepareSerial(): void {
  ends = newLongs(tasks);
  prepareTimeline();
}

/** Backwards, time runs from the end of the project and the order must be reversed too. */
export function beginPass(isBackward: bool, modeGreed: f64): void {
  clearTimeline(makespan, isBackward);
  backward = isBackward;
  greed = modeGreed;
  placed = 0;
  floor = 0;
  makespan = 0;
}

/** Places the next stretch of tasks. True when the pass is complete. */
export function continuePass(solution: Solution): bool {
  const before = backward ? successors : predecessors;
  const order = solution.order;
  const modes = solution.modes;
  const last = min(placed + STRETCH, tasks);
  let firstStart = NEVER;
  let lastEnd = makespan;
  for (let at = placed; at < last; at++) {
    const task = order[at];
    const earliest = latestOf(before, task, ends, floor);
    let start = earliestFit(modes[task], earliest);
    if (greed > 0 && randomUnit() < greed) start = takeQuickestMode(solution, task, earliest, start);
    const end = start + durations[modes[task]];
    occupy(modes[task], start);
    ends[task] = end;
    firstStart = min(firstStart, start);
    lastEnd = max(lastEnd, end);
  }
  spend((last - placed) * (20 + before.items.length / tasks));
  placed = last;
  floor = firstStart;
  makespan = lastEnd;
  return placed === tasks;
}

/** Changes to the affordable mode that ends first, and gives its start. */
function takeQuickestMode(solution: Solution, task: i32, earliest: i64, start: i64): i64 {
  const current = solution.modes[task];
  for (let mode = firstMode[task]; mode < firstMode[task + 1]; mode++) {
    const end = start + solution.durationOf(task);
    if (mode === current || earliest + durations[mode] >= end) continue;
    const other = earliestFit(mode, earliest);
    if (other + durations[mode] < end && switchMode(solution.modes, task, mode)) start = other;
  }
  return start;
}
