// A shop's schedule as a graph: each task follows its predecessors and the task before it on its machine.

import { copy, Ints, Longs, newInts, newLongs } from "../common/memory";
import { spend } from "../common/work";
import { durations, Lists, predecessors, resources, successors, tasks, uses } from "./project";
import { Solution } from "./solution";

/** The graph seen from the start of the schedule, or from its end. */
export class Side {
  /** By task: its neighbour on its machine towards this side, or `none`. */
  neighbours: Ints = newInts(tasks + 1);
  /** By task: the longest path from this side up to and including it. */
  paths: Longs = newLongs(tasks + 1);
  /** By task: the longest path that reaches it by precedence alone. */
  releases: Longs = newLongs(tasks);
  /** By task: the first of `links`, or `none`. Most tasks of a shop have no other. */
  private firstLinks: Ints = newInts(tasks);

  constructor(public links: Lists) {
    for (let task = 0; task < tasks; task++) {
      this.firstLinks[task] =
        links.offsets[task] < links.offsets[task + 1] ? links.items[links.offsets[task]] : tasks;
    }
  }

  /** Renews the paths of the tasks at the positions from `first` until `end`. */
  measure(first: i32, end: i32, step: i32): void {
    const paths = this.paths;
    const releases = this.releases;
    const neighbours = this.neighbours;
    const firstLinks = this.firstLinks;
    const offsets = this.links.offsets;
    const sequence = order;
    const lengthOf = lengths;
    for (let at = first; at !== end; at += step) {
      const task = sequence[at];
      let release = paths[firstLinks[task]];
      for (let link = offsets[task] + 1; link < offsets[task + 1]; link++) {
        release = max(release, paths[this.links.items[link]]);
      }
      releases[task] = release;
      paths[task] = max(release, paths[neighbours[task]]) + lengthOf[task];
    }
    spend(3 * abs(end - first));
  }

  /** Whether the task's neighbour or one of its links has the current mark. */
  touchesMark(task: i32): bool {
    for (let link = this.links.offsets[task]; link < this.links.offsets[task + 1]; link++) {
      if (marks[this.links.items[link]] === stamp) return true;
    }
    return marks[this.neighbours[task]] === stamp;
  }
}

export const NO_MACHINE = -1;

/** Stands for no task, and has paths of length 0. */
export let none = 0;
export let heads = changetype<Side>(0);
export let tails = changetype<Side>(0);
/** By task. */
export let modes = newInts(0);
export let lengths = newLongs(0);
/** By machine. */
export let firstTasks = newInts(0);

/** Every task after all that lead to it. */
let order = newInts(0);
let positions = newInts(0);
let marks = newInts(0);
let stamp = 0;
let carried = newInts(0);

export function prepareGraph(): void {
  none = tasks;
  heads = new Side(predecessors);
  tails = new Side(successors);
  modes = newInts(tasks);
  lengths = newLongs(tasks + 1);
  firstTasks = newInts(resources);
  order = newInts(tasks);
  positions = newInts(tasks);
  marks = newInts(tasks + 1);
  carried = newInts(tasks);
}

export function machineOf(mode: i32): i32 {
  return uses.offsets[mode] < uses.offsets[mode + 1] ? uses.items[uses.offsets[mode]] : NO_MACHINE;
}

export function loadGraph(solution: Solution): void {
  copy<i32>(order, solution.order, tasks);
  for (let machine = 0; machine < resources; machine++) firstTasks[machine] = none;
  for (let at = tasks - 1; at >= 0; at--) {
    const task = order[at];
    const machine = machineOf(solution.modes[task]);
    positions[task] = at;
    link(task, solution.modes[task], none, machine === NO_MACHINE ? none : firstTasks[machine]);
  }
  heads.measure(0, tasks, 1);
  tails.measure(tasks - 1, -1, -1);
}

/** Leaves the solution's order valid, but not sorted by start. */
export function saveGraph(solution: Solution, cost: i64): void {
  copy<i32>(solution.order, order, tasks);
  copy<i32>(solution.modes, modes, tasks);
  for (let task = 0; task < tasks; task++) solution.starts[task] = heads.paths[task] - lengths[task];
  solution.cost = cost;
  spend(2 * tasks);
}

/** False only if putting `task` right after `other` closes no cycle. */
export function mayPrecede(task: i32, other: i32): bool {
  if (other === none) return false;
  for (let at = successors.offsets[task]; at < successors.offsets[task + 1]; at++) {
    if (mayLeadTo(successors.items[at], other)) return true;
  }
  return false;
}

/** False only if putting `task` right before `other` closes no cycle. */
export function mayFollow(task: i32, other: i32): bool {
  if (other === none) return false;
  for (let at = predecessors.offsets[task]; at < predecessors.offsets[task + 1]; at++) {
    if (mayLeadTo(other, predecessors.items[at])) return true;
  }
  return false;
}

/** Puts the task between two neighbours on the machine of `mode`. That must close no cycle. */
export function moveTask(task: i32, mode: i32, before: i32, after: i32): void {
  const oldBefore = heads.neighbours[task];
  const oldAfter = tails.neighbours[task];
  join(machineOf(modes[task]), oldBefore, oldAfter);
  link(task, mode, before, after);
  let first = positions[task];
  let last = first;
  if (before !== none && positions[before] > last) {
    last = positions[before];
    carry(heads, first, last, 1);
  } else if (after !== none && positions[after] < first) {
    first = positions[after];
    carry(tails, last, first, -1);
  }
  heads.measure(first, tasks, 1);
  tails.measure(last, -1, -1);
}

function mayLeadTo(from: i32, to: i32): bool {
  if (positions[from] >= positions[to]) return from === to;
  return (
    heads.paths[from] + lengths[to] <= heads.paths[to] && tails.paths[to] + lengths[from] <= tails.paths[from]
  );
}

function link(task: i32, mode: i32, before: i32, after: i32): void {
  modes[task] = mode;
  lengths[task] = durations[mode];
  join(machineOf(mode), before, task);
  join(machineOf(mode), task, after);
}

function join(machine: i32, before: i32, after: i32): void {
  tails.neighbours[before] = after;
  heads.neighbours[after] = before;
  if (before === none && machine !== NO_MACHINE) firstTasks[machine] = after;
}

/** Mends the order: the task at `from`, with all that hangs on it, goes past the one at `to`. */
function carry(side: Side, from: i32, to: i32, step: i32): void {
  let count = 0;
  let free = from;
  stamp++;
  for (let at = from; at !== to + step; at += step) {
    const task = order[at];
    if (at === from || side.touchesMark(task)) {
      marks[task] = stamp;
      carried[count++] = task;
    } else {
      setPosition(task, free);
      free += step;
    }
  }
  for (let at = 0; at < count; at++) setPosition(carried[at], free + at * step);
  spend(6 * abs(to - from));
}

function setPosition(task: i32, at: i32): void {
  order[at] = task;
  positions[task] = at;
}
