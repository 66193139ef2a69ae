// New orders and modes: from nothing, or from two parents.

import { copy, Ints, newInts, newLongs } from "../common/memory";
import { chance, randomBelow, randomUnit } from "../common/random";
import { spend } from "../common/work";
import { flexibleTasks, otherMode, randomFlexibleTask } from "./budget";
import { durations, firstMode, Lists, latestOf, modeCount, predecessors, successors, tasks } from "./project";
import { Solution } from "./solution";
import { sortTasks } from "./sort";

/** Scratch, by task. */
let keys = newLongs(0);
let marks = newInts(0);
let stamp = 0;
let fatherOrder = newInts(0);
let motherOrder = newInts(0);

export function prepareBreed(): void {
  keys = newLongs(tasks);
  marks = newInts(tasks);
  fatherOrder = newInts(tasks);
  motherOrder = newInts(tasks);
}

/** Orders the tasks by the longest path from their start to the end, blurred by `noise` from 0 to 1. */
export function invent(child: Solution, noise: f64): void {
  let longest: i64 = 0;
  for (let task = tasks - 1; task >= 0; task--) {
    child.order[task] = task;
    child.modes[task] = chance(noise) ? firstMode[task] + randomBelow(modeCount(task)) : shortestMode(task);
    keys[task] = latestOf(successors, task, keys, 0) + child.durationOf(task);
    longest = max(longest, keys[task]);
  }
  let largest: i64 = 0;
  for (let task = 0; task < tasks; task++) {
    const blurred = longest - keys[task] + <i64>(noise * randomUnit() * <f64>(longest + tasks));
    keys[task] = latestOf(predecessors, task, keys, blurred);
    largest = max(largest, keys[task]);
  }
  sortTasks(child.order, keys, largest);
  spend(30 * tasks + 2 * successors.items.length);
}

/**
 * Takes `runs` runs of tasks from the parents in turn, each time the first ones not yet taken, with
 * their modes. The child lies between them: it keeps every precedence that they agree on.
 */
export function cross(child: Solution, father: Solution, mother: Solution, runs: i32, byEnd: bool): void {
  const fathers = byEnd ? orderByEnd(father, fatherOrder) : father.order;
  const mothers = byEnd ? orderByEnd(mother, motherOrder) : mother.order;
  stamp++;
  let filled = 0;
  for (let run = runs; run > 0; run--) {
    // The least of `run - 1` uniform cuts, drawn one by one to keep the same result on every machine.
    let until = tasks;
    for (let cut = 1; cut < run; cut++) until = min(until, filled + randomBelow(tasks - filled + 1));
    if (run & 1) inherit(child, fathers, father.modes, filled, until);
    else inherit(child, mothers, mother.modes, filled, until);
    filled = until;
  }
  spend((2 + runs) * tasks);
}

/** Moves one task to a random place between its predecessors and its successors. */
export function shiftTask(child: Solution): void {
  const order = child.order;
  let at = randomBelow(tasks);
  const task = order[at];
  stamp++;
  markAll(predecessors, task);
  markAll(successors, task);
  let first = at;
  let last = at;
  while (first > 0 && marks[order[first - 1]] !== stamp) first--;
  while (last < tasks - 1 && marks[order[last + 1]] !== stamp) last++;
  const target = first + randomBelow(last - first + 1);
  for (; at < target; at++) order[at] = order[at + 1];
  for (; at > target; at--) order[at] = order[at - 1];
  order[at] = task;
  spend(50 + last - first);
}

export function changeMode(child: Solution): void {
  if (flexibleTasks.length === 0) return;
  const task = randomFlexibleTask();
  child.modes[task] = otherMode(task, child.modes[task]);
}

function inherit(child: Solution, order: Ints, modes: Ints, filled: i32, until: i32): void {
  for (let at = 0; filled < until; at++) {
    const task = order[at];
    if (marks[task] === stamp) continue;
    marks[task] = stamp;
    child.order[filled++] = task;
    child.modes[task] = modes[task];
  }
}

function orderByEnd(parent: Solution, order: Ints): Ints {
  copy<i32>(order, parent.order, tasks);
  if (!parent.isFeasible()) return order;
  for (let task = 0; task < tasks; task++) keys[task] = parent.starts[task] + parent.durationOf(task);
  sortTasks(order, keys, parent.cost);
  return order;
}

function shortestMode(task: i32): i32 {
  let shortest = firstMode[task];
  for (let mode = shortest + 1; mode < firstMode[task + 1]; mode++) {
    if (durations[mode] < durations[shortest]) shortest = mode;
  }
  return shortest;
}

function markAll(lists: Lists, task: i32): void {
  for (let at = lists.offsets[task]; at < lists.offsets[task + 1]; at++) marks[lists.items[at]] = stamp;
}
