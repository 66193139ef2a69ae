// Lists and modes from nothing: the latest start time rule, with noise.

import { newFloats, newInts } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { Form, NONE } from "../../tasks/form";
import { easiestMode, isBiased, typicalEffort } from "./effort";
import { flowTimeLeads, pricesLead } from "./goals";
import { Individual } from "./individual";
import { firstMode, modeCount, modes, skipMode, tasks } from "./modes";
import { predecessors, successors } from "./network";
import { sortTasks } from "./order";
import { NEVER } from "./resources/profile";
import { deadlineOf, dues, releases } from "./windows";

/** Ranks are spread over so many values. */
const RANKS = 1 << 22;
/** The most noise on the effort of a mode, as a part of a typical effort. */
const BLUR = 0.5;
/** Under a sum goal, most of the noise moves whole jobs, and little moves single tasks. */
const JOB_NOISE = 0.5;
const TASK_NOISE = 0.05;
/** Noise moves a task by about so many places at most. */
const MOST_STRAYING = 1000.0;

/** By task: its earliest end, and then its latest start. */
let times = newFloats(0);
/** By task: the work on the longest chain up to its end, what its delay costs, and the end that it aims at. */
let work = newFloats(0);
let weights = newFloats(0);
let targets = newFloats(0);
let hasSumGoal = false;
let ranks = newInts(0);

export function prepareInvention(form: Form): void {
  work = newFloats(tasks);
  weights = newFloats(tasks);
  targets = newFloats(tasks);
  for (let task = 0; task < tasks; task++) {
    if (dues[task] !== NEVER) weights[task] = <f64>form.tasks[task].lateWeight;
    else if (flowTimeLeads && successors.countInto(task) === 0) weights[task] = 1;
    else if (pricesLead) weights[task] = gainOf(task);
    if (weights[task] > 0) hasSumGoal = true;
  }
  times = newFloats(tasks);
  ranks = newInts(tasks);
}

/** `noise` is from 0, for the plain rule, to 1. `makespan` is that of any schedule so far, or 0. */
export function invent(child: Individual, noise: f64, makespan: i32): void {
  for (let task = 0; task < tasks; task++) {
    child.order[task] = task;
    child.modes[task] = drawMode(task, noise);
  }
  const patience = hasSumGoal ? randomUnit() * makespan : 0;
  setLatestStarts(child, setTargets(child, patience, noise));
  rankByTimes(child, noise * min(hasSumGoal ? TASK_NOISE : 1, MOST_STRAYING / tasks));
  spend(90 * tasks + 8 * successors.sources.length);
}

/** What the goal gains if an optional task runs. */
function gainOf(task: i32): f64 {
  const skip = skipMode(task);
  let gain: i64 = 0;
  for (let mode = firstMode[task]; skip !== NONE && mode < skip; mode++) gain = max(gain, -modes[mode].price);
  return <f64>gain;
}

function drawMode(task: i32, noise: f64): i32 {
  if (!isBiased && chance(noise)) return firstMode[task] + randomBelow(modeCount(task));
  return easiestMode(task, noise * BLUR * typicalEffort);
}

/**
 * Gives each task the end that it aims at, and returns the last. Not all can be on time in a busy shop, so
 * those with much work for their weight are put off by about `patience` (Smith's ratio rule).
 */
function setTargets(child: Individual, patience: f64, noise: f64): f64 {
  let meanRatio: f64 = 0;
  let weighted = 0;
  for (let task = 0; task < tasks; task++) {
    let start = <f64>releases[task];
    let workBefore: f64 = 0;
    for (let link = predecessors.offsets[task]; link < predecessors.offsets[task + 1]; link++) {
      start = max(start, times[predecessors.sources[link]] + predecessors.rules[link].lag);
      workBefore = max(workBefore, work[predecessors.sources[link]]);
    }
    times[task] = start + child.modeOf(task).duration;
    work[task] = workBefore + child.modeOf(task).duration;
    if (weights[task] > 0) meanRatio += (work[task] / weights[task] - meanRatio) / ++weighted;
  }
  let last: f64 = 0;
  for (let task = 0; task < tasks; task++) {
    targets[task] = Infinity;
    if (weights[task] > 0) {
      const ratio = meanRatio > 0 ? work[task] / weights[task] / meanRatio : 0;
      const delay = patience * (ratio + noise * randomUnit() * JOB_NOISE);
      targets[task] = (dues[task] === NEVER ? times[task] : <f64>dues[task]) + delay;
    }
    last = max(last, weights[task] > 0 ? max(times[task], targets[task]) : times[task]);
  }
  return last;
}

function setLatestStarts(child: Individual, projectEnd: f64): void {
  for (let task = tasks - 1; task >= 0; task--) {
    const duration = child.modeOf(task).duration;
    let end = min(min(projectEnd, targets[task]), <f64>deadlineOf(task, duration));
    for (let link = successors.offsets[task]; link < successors.offsets[task + 1]; link++) {
      end = min(end, times[successors.sources[link]] - successors.rules[link].lag);
    }
    times[task] = end - duration;
  }
}

/** A late release also puts a task back, so that a pass works its way through time. */
function rankByTimes(child: Individual, noise: f64): void {
  let first = Infinity;
  let last = -Infinity;
  for (let task = 0; task < tasks; task++) {
    times[task] += releases[task];
    first = min(first, times[task]);
    last = max(last, times[task]);
  }
  for (let task = 0; task < tasks; task++) {
    const blurred = (times[task] - first) / (last - first + 1) + noise * randomUnit();
    ranks[task] = predecessors.latest(task, ranks, <i32>((blurred * (RANKS - 1)) / 2));
  }
  sortTasks(child.order, ranks, RANKS - 1);
}
