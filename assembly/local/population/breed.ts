// Crossover and mutation of activity lists with modes (Hartmann 1998, 2001).

import { copy, Ints, newInts } from "../../common/memory";
import { chance, randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { appeals } from "./effort";
import { Individual } from "./individual";
import { findJobs, nextInJob } from "./jobs";
import { flexibleTasks, modes, otherMode, tasks } from "./modes";
import { predecessors } from "./network";
import { sortByTimes, sortTasks } from "./order";

/** How far a mutation moves a task: a part of the list, and at most so many places. Fitted on PSPLIB's j120. */
const REACH = 0.15;
const MOST_REACH = 200;
/** The chance that a task takes the rest of its job along. Fitted on job shops with operators. */
const WHOLE_JOBS = 0.5;
/** After so many changes of mode that do not appeal, any will do. */
const MOST_DRAWS = 50;

let ranks = newInts(0);
let marks = newInts(0);
let stamp = 0;
let fatherOrder = newInts(0);
let motherOrder = newInts(0);

export function prepareBreeding(): void {
  findJobs();
  ranks = newInts(tasks);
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

/** Moves `count` random tasks or whole jobs some way along the list, as far as the precedences allow. */
export function shiftTasks(child: Individual, count: i32): void {
  if (count === 0 || tasks === 0) return;
  const order = child.order;
  const reach = min(MOST_REACH, 2 + <i32>(REACH * tasks));
  // Ranks leave room for a task between any two others, and at both ends.
  const margin = 2 * reach * count;
  for (let at = 0; at < tasks; at++) ranks[order[at]] = margin + 2 * at;
  for (; count > 0; count--) {
    const task = randomBelow(tasks);
    const shift = 2 * (randomBelow(2 * reach) - reach) + 1;
    ranks[task] += shift;
    if (!chance(WHOLE_JOBS)) continue;
    for (let other = nextInJob[task]; other !== task; other = nextInJob[other]) ranks[other] += shift;
  }
  for (let at = 0; at < tasks; at++)
    ranks[order[at]] = predecessors.latest(order[at], ranks, ranks[order[at]]);
  sortTasks(order, ranks, 2 * (margin + tasks));
  spend(5 * tasks + predecessors.sources.length);
}

/** Gives a task another mode, and returns the task. There must be one that has a choice. */
export function changeMode(child: Individual): i32 {
  for (let draws = 1; ; draws++) {
    const task = flexibleTasks[randomBelow(flexibleTasks.length)];
    const mode = otherMode(child.modes[task]);
    spend(25);
    if (draws < MOST_DRAWS && !appeals(child.modeOf(task), modes[mode])) continue;
    child.modes[task] = mode;
    return task;
  }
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
