// The serial schedule generation scheme (Kelley 1963; Kolisch 1996): each task of a list in turn takes
// the first slot that it fits.

import { Ints, newInts } from "../../common/memory";
import { chance } from "../../common/random";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { budgetFaults, switchMode } from "./budgets";
import { backward } from "./direction";
import { Individual } from "./individual";
import { modeCount, skipMode, tasks } from "./modes";
import { hasLags, Links, predecessors, successors } from "./network";
import { clearResources, findSlot, occupy, resourceFaults, slotEnd, span } from "./place";
import { raiseFloor } from "./resources/floors";
import { Slot, takeLighterMode, takeQuickestMode } from "./slot";
import { horizon, overrun } from "./windows";

/** A pass can be interrupted after so many tasks. */
const STRETCH = 512;
/** In a pass that trades slack, the chances that a task without any speeds up, and that another slows down. */
const SPEED_UP = 0.5;
const SLOW_DOWN = 0.3;

let links!: Links;
let releases: Ints = newInts(0);
/** The chance that a task takes the mode in which it ends first. */
let greed: f64 = 0;
/** In a pass that trades slack: the makespan of the pass before. Otherwise 0. */
let lastMakespan = 0;
let placed = 0;
let makespan = 0;
let overruns: i64 = 0;
const slot = new Slot();

/** The direction is set, and the list and the releases follow it. */
export function beginPass(taskReleases: Ints, modeGreed: f64): void {
  clearResources(makespan);
  links = backward ? successors : predecessors;
  releases = taskReleases;
  greed = modeGreed;
  lastMakespan = 0;
  placed = 0;
  makespan = 0;
  overruns = 0;
}

/** Lets the pass just begun change modes by the slack that tasks had in `last`, which ran the other way. */
export function tradeSlack(last: Individual): void {
  lastMakespan = last.makespan;
}

/** Places the next stretch of tasks. True when the pass is complete. */
export function continuePass(schedule: Individual): bool {
  const order = schedule.order;
  const last = min(placed + STRETCH, tasks);
  for (let at = placed; at < last; at++) placeTask(schedule, order[at]);
  spend(20 + (last - placed) * (18 + links.sources.length / max(1, tasks)));
  placed = last;
  schedule.makespan = makespan;
  return placed === tasks;
}

/** How far the last forward pass is from valid. */
export function passFaults(): f64 {
  return <f64>(overruns + max(0, makespan - horizon)) + resourceFaults() + budgetFaults();
}

function placeTask(schedule: Individual, task: i32): void {
  if (hasLags) followLags(schedule, task);
  else slot.ready = links.latest(task, schedule.ends, releases[task]);
  if (!schedule.modeOf(task).isSkip) {
    slot.start = findSlot(schedule.modeOf(task), slot.ready, slot.earliestEnd);
    slot.end = slotEnd;
    if (greed > 0 || lastMakespan > 0) reviewMode(schedule, task);
    if (isTooLate(task)) rescue(schedule, task);
  }
  const mode = schedule.modeOf(task);
  if (mode.isSkip) {
    slot.start = slot.end = 0;
  } else if (slot.end > span) {
    slot.start = slot.end = span;
    overruns += span + 1;
  } else {
    occupy(mode, slot.start, slot.end);
    raiseFloor(mode, slot.ready, slot.start);
  }
  schedule.starts[task] = slot.start;
  schedule.ends[task] = slot.end;
  makespan = max(makespan, slot.end);
}

function followLags(schedule: Individual, task: i32): void {
  slot.ready = releases[task];
  slot.earliestEnd = 0;
  for (let link = links.offsets[task]; link < links.offsets[task + 1]; link++) {
    const rule = links.rules[link];
    if (schedule.modeOf(rule.before).isSkip) continue;
    const time = (rule.fromEnd ? schedule.ends : schedule.starts)[rule.before] + rule.lag;
    if (rule.toEnd) slot.earliestEnd = max(slot.earliestEnd, time);
    else slot.ready = max(slot.ready, time);
    spend(4);
  }
}

function isTooLate(task: i32): bool {
  return !backward && (slot.end > horizon || overrun(task, slot.start, slot.end) > 0);
}

/** A task that misses its window tries its other modes, and then to stay out. */
function rescue(schedule: Individual, task: i32): void {
  takeQuickestMode(schedule, task, slot, true);
  if (!isTooLate(task)) return;
  const skip = skipMode(task);
  if (skip !== NONE && switchMode(schedule.modes, skip)) return;
  overruns += overrun(task, min(slot.start, span), min(slot.end, span));
}

function reviewMode(schedule: Individual, task: i32): void {
  if (modeCount(task) === 1) return;
  spend(10);
  // The task still has its start from the pass before.
  const latestEnd = lastMakespan - schedule.starts[task];
  if (lastMakespan > 0 && slot.end < latestEnd) {
    if (chance(SLOW_DOWN)) takeLighterMode(schedule, task, slot, latestEnd - 1);
  } else if (chance(lastMakespan > 0 ? SPEED_UP : greed)) {
    takeQuickestMode(schedule, task, slot, false);
  }
}
