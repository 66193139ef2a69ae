// Crossover and mutation of activity lists with modes (Hartmann 1998, 2001).

import { copy, Ints, newInts } from "../../common/memory";
import { randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { Individual } from "./individual";
import { flexibleTasks, otherMode, tasks } from "./modes";
import { Links, predecessors, successors } from "./network";
import { sortByTimes } from "./order";

let marks = newInts(0);
let stamp = 0;
let fatherOrder = newInts(0);
let motherOrder = newInts(0);

export function prepareBreeding(): void {
  marks = newInts(tasks);
  fatherOrder = newInts(tasks);
  motherOrder = newInts(tasks);
}

/**
 * Two-point crossover: a run of tasks from the father, one from the mother and the rest from the father,
 * each time the first ones not yet taken, with their modes.
 */
export function cross(child: Individual, father: Individual, mother: Individual, byEnd: bool): void {
  const fathers = byEnd ? orderByEnd(father, fatherOrder) : father.order;
  const mothers = byEnd ? orderByEnd(mother, motherOrder) : mother.order;
  const firstCut = min(randomBelow(tasks + 1), randomBelow(tasks + 1));
  const secondCut = firstCut + randomBelow(tasks - firstCut + 1);
  stamp++;
  inherit(child, fathers, father.modes, 0, firstCut);
  inherit(child, mothers, mother.modes, firstCut, secondCut);
  inherit(child, fathers, father.modes, secondCut, tasks);
  spend(5 * tasks);
}

/** Moves one task to a random place between its predecessors and its successors. */
export function shiftTask(child: Individual): void {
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

/** Gives a random task another mode, and returns the task. There must be one that has a choice. */
export function changeMode(child: Individual): i32 {
  const task = flexibleTasks[randomBelow(flexibleTasks.length)];
  child.modes[task] = otherMode(child.modes[task]);
  return task;
}

function inherit(child: Individual, order: Ints, modes: Ints, filled: i32, until: i32): void {
  for (let at = 0; filled < until; at++) {
    const task = order[at];
    if (marks[task] === stamp) continue;
    marks[task] = stamp;
    child.order[filled++] = task;
    child.modes[task] = modes[task];
  }
}

function orderByEnd(parent: Individual, order: Ints): Ints {
  copy<i32>(order, parent.order, tasks);
  sortByTimes(order, parent, parent.ends);
  return order;
}

function markAll(links: Links, task: i32): void {
  for (let link = links.offsets[task]; link < links.offsets[task + 1]; link++)
    marks[links.sources[link]] = stamp;
}
