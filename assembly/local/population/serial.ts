// The serial schedule generation scheme (Kelley 1963; Kolisch 1996): each task of a list in turn takes
// the first slot that it fits.

import { Ints, newInts } from "../../common/memory";
import { chance } from "../../common/random";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { budgetFaults, switchMode } from "./budgets";
import { backward } from "./direction";
import { pricesLead } from "./goals";
import { Individual } from "./individual";
import { firstMode, modes, skipMode, TaskMode, tasks } from "./modes";
import { hasLags, Links, predecessors, successors } from "./network";
import { clearResources, findSlot, occupy, resourceFaults, slotEnd, span } from "./place";
import { raiseFloor } from "./resources/floors";
import { horizon, overrun } from "./windows";

/** A pass can be interrupted after so many tasks. */
const STRETCH = 512;

let links!: Links;
let releases: Ints = newInts(0);
/** The chance that a task takes the mode in which it ends first. */
let greed: f64 = 0;
let placed = 0;
let makespan = 0;
let overruns: i64 = 0;

/** Of the task in hand: what its predecessors allow, and its slot. */
let ready = 0;
let earliestEnd = 0;
let start = 0;
let end = 0;

/** The direction is set, and the list and the releases follow it. */
export function beginPass(taskReleases: Ints, modeGreed: f64): void {
  clearResources(makespan);
  links = backward ? successors : predecessors;
  releases = taskReleases;
  greed = modeGreed;
  placed = 0;
  makespan = 0;
  overruns = 0;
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
  else ready = links.latest(task, schedule.ends, releases[task]);
  let mode = schedule.modeOf(task);
  if (!mode.isSkip) {
    start = findSlot(mode, ready, earliestEnd);
    end = slotEnd;
    if (isTooLate(task, start, end)) mode = rescue(schedule, task);
    else if (greed > 0 && chance(greed)) mode = takeQuickestMode(schedule, task);
  }
  if (mode.isSkip) {
    start = end = 0;
  } else if (end > span) {
    start = end = span;
    overruns += span + 1;
  } else {
    occupy(mode, start, end);
    raiseFloor(mode, ready, start);
  }
  schedule.starts[task] = start;
  schedule.ends[task] = end;
  makespan = max(makespan, end);
}

function followLags(schedule: Individual, task: i32): void {
  ready = releases[task];
  earliestEnd = 0;
  for (let link = links.offsets[task]; link < links.offsets[task + 1]; link++) {
    const rule = links.rules[link];
    if (schedule.modeOf(rule.before).isSkip) continue;
    const time = (rule.fromEnd ? schedule.ends : schedule.starts)[rule.before] + rule.lag;
    if (rule.toEnd) earliestEnd = max(earliestEnd, time);
    else ready = max(ready, time);
    spend(4);
  }
}

function isTooLate(task: i32, from: i32, to: i32): bool {
  return !backward && (to > horizon || overrun(task, from, to) > 0);
}

/** A task that misses its window tries its other modes, and then to stay out. */
function rescue(schedule: Individual, task: i32): TaskMode {
  const mode = takeQuickestMode(schedule, task);
  if (!isTooLate(task, start, end)) return mode;
  const skip = skipMode(task);
  if (skip !== NONE && switchMode(schedule.modes, skip)) return modes[skip];
  overruns += overrun(task, min(start, span), min(end, span));
  return mode;
}

/** Changes to the mode that ends first, among those that the budgets and the goal allow. */
function takeQuickestMode(schedule: Individual, task: i32): TaskMode {
  const given = schedule.modeOf(task);
  for (let index = firstMode[task]; index < firstMode[task + 1]; index++) {
    const mode = modes[index];
    spend(5);
    if (mode === given || mode.isSkip || ready + mode.duration >= end) continue;
    if ((pricesLead && mode.price > given.price) || !haveSameFlows(mode, given)) continue;
    const otherStart = findSlot(mode, ready, earliestEnd);
    if (slotEnd >= end || !switchMode(schedule.modes, index)) continue;
    start = otherStart;
    end = slotEnd;
  }
  return schedule.modeOf(task);
}

/** Other flows could leave a later task of the list without the stock that it counts on. */
function haveSameFlows(mode: TaskMode, other: TaskMode): bool {
  const flows = mode.source.flows;
  const others = other.source.flows;
  if (flows.length !== others.length) return false;
  for (let i = 0; i < flows.length; i++) {
    if (flows[i].reservoir !== others[i].reservoir) return false;
    if (flows[i].takes !== others[i].takes || flows[i].gives !== others[i].gives) return false;
  }
  return true;
}
