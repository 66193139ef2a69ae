// Tabu search for shops. Only a move of a task on a longest path can shorten the schedule.

import { newInts, newLongs } from "../common/memory";
import { randomBelow } from "../common/random";
import { sliceIsOver, spend } from "../common/work";
import {
  firstTasks,
  heads,
  lengths,
  loadGraph,
  machineOf,
  mayFollow,
  mayPrecede,
  modes,
  moveTask,
  NO_MACHINE,
  none,
  prepareGraph,
  Side,
  saveGraph,
  tails,
} from "./graph";
import {
  capacities,
  durations,
  firstMode,
  kinds,
  NEVER,
  predecessors,
  RENEWABLE,
  resources,
  successors,
  tasks,
  uses,
} from "./project";
import { Solution } from "./solution";
import { sortTasks } from "./sort";

/** The most tasks that one move jumps over, which keeps a step linear on very long blocks. */
const LONGEST_JUMP = 48;
/** A ban lasts so many steps, and a random number more. */
const PAIR_BAN = 4;
const PAIR_BAN_SPREAD = 6;
const MODE_BAN = 5;
const MODE_BAN_SPREAD = 10;
const PAIR_SLOTS = 1 << 16;

/** The step until which one task may not be put before another again, by a hash of the two. */
let pairBans = newInts(0);
/** By mode: the step until which it may not be taken again. */
let modeBans = newInts(0);
let step = 0;
let patience = 0;
let lastStep = 0;
let record: i64 = 0;

let finalTasks = newInts(0);
/** A longest path, from its first task at `pathStart` to the end of the array. */
let path = newInts(0);
let pathStart = 0;
const jumpedStarts = newLongs(LONGEST_JUMP + 1);

class Move {
  task: i32;
  mode: i32;
  before: i32;
  after: i32;
  /** For a move within a block: the places on the path that the task leaves and takes. */
  origin: i32;
  target: i32;
  estimate: i64;
  ties: i32;
}

const chosen = new Move();

/** Whether every resource is a machine, and no task needs two at once. */
export function isShop(): bool {
  for (let resource = 0; resource < resources; resource++) {
    if (kinds[resource] !== RENEWABLE || capacities[resource] !== 1) return false;
  }
  for (let mode = 0; mode < durations.length; mode++)
    if (uses.offsets[mode + 1] - uses.offsets[mode] > 1) return false;
  return resources > 0;
}

export function prepareTabu(): void {
  prepareGraph();
  pairBans = newInts(PAIR_SLOTS);
  modeBans = newInts(durations.length);
  path = newInts(tasks);
  let count = 0;
  for (let task = 0; task < tasks; task++)
    if (successors.offsets[task] === successors.offsets[task + 1]) path[count++] = task;
  finalTasks = newInts(count);
  for (let at = 0; at < count; at++) finalTasks[at] = path[at];
}

/** The search will end after `steps` steps without a better schedule. */
export function beginTabu(solution: Solution, steps: i32): void {
  loadGraph(solution);
  memory.fill(changetype<usize>(pairBans), 0, PAIR_SLOTS << 2);
  memory.fill(changetype<usize>(modeBans), 0, modeBans.length << 2);
  step = 0;
  patience = steps;
  lastStep = steps;
  record = solution.cost;
  spend(10_000);
}

/** Keeps the best schedule met in `solution`. True when done. */
export function continueTabu(solution: Solution): bool {
  while (step < lastStep && !sliceIsOver()) {
    const makespan = tracePath();
    if (makespan < record) {
      record = makespan;
      lastStep = step + patience;
      saveGraph(solution, makespan);
    }
    step++;
    if (chooseMove()) makeMove();
    else lastStep = step;
  }
  sortTasks(solution.order, solution.starts, solution.cost);
  return step >= lastStep;
}

/** Picks one of the longest paths at random, and gives its length. */
function tracePath(): i64 {
  const ends = heads.paths;
  let task = none;
  for (let at = 0, ties = 0; at < finalTasks.length; at++) {
    const end = ends[finalTasks[at]];
    if (end > ends[task]) ties = 0;
    if (end >= ends[task] && randomBelow(++ties) === 0) task = finalTasks[at];
  }
  const makespan = ends[task];
  for (pathStart = tasks; task !== none; task = tightPredecessor(task)) path[--pathStart] = task;
  spend(5 * finalTasks.length + 20 * (tasks - pathStart));
  return makespan;
}

function tightPredecessor(task: i32): i32 {
  const ends = heads.paths;
  const start = ends[task] - lengths[task];
  const neighbour = heads.neighbours[task];
  if (start === 0) return none;
  if (heads.releases[task] < start || (ends[neighbour] === start && randomBelow(2) === 0)) return neighbour;
  let tight = none;
  for (let at = predecessors.offsets[task], ties = 0; at < predecessors.offsets[task + 1]; at++) {
    const predecessor = predecessors.items[at];
    if (ends[predecessor] === start && (++ties === 1 || randomBelow(ties) === 0)) tight = predecessor;
  }
  return tight;
}

function chooseMove(): bool {
  chosen.estimate = NEVER;
  chosen.ties = 0;
  let first = pathStart;
  for (let at = pathStart; at < tasks; at++) {
    if (durations.length > tasks) tryOtherModes(path[at]);
    if (at + 1 < tasks && tails.neighbours[path[at]] === path[at + 1]) continue;
    tryBlock(first, at);
    first = at + 1;
  }
  return chosen.ties > 0;
}

/** A block is a run of the path on one machine. Only a new first or last task can shorten it. */
function tryBlock(first: i32, last: i32): void {
  if (first > pathStart) {
    for (let at = first + 1; at <= min(last, first + LONGEST_JUMP); at++) {
      tryJump(at, first);
      if (at > first + 1) tryJump(first, at);
    }
  }
  if (last < tasks - 1) {
    for (let at = max(first > pathStart ? first + 1 : first, last - LONGEST_JUMP); at < last; at++) {
      tryJump(at, last);
      if (at < last - 1) tryJump(last, at);
    }
  }
}

/** Tries the task at `from` on the path on the far side of the one at `to`. */
function tryJump(from: i32, to: i32): void {
  const task = path[from];
  const target = path[to];
  const later = from < to;
  spend(15);
  if (later ? mayPrecede(task, target) : mayFollow(task, target)) return;
  const estimate = later ? estimateJump(heads, tails, from, to, 1) : estimateJump(tails, heads, from, to, -1);
  if (estimate > chosen.estimate || !isPreferred(estimate, isJumpBanned(from, to))) return;
  choose(
    task,
    modes[task],
    later ? target : heads.neighbours[target],
    later ? tails.neighbours[target] : target,
  );
  chosen.origin = from;
  chosen.target = to;
}

/** The longest path through the tasks that a jump away from the side `near` reorders. */
function estimateJump(near: Side, far: Side, from: i32, to: i32, direction: i32): i64 {
  const task = path[from];
  const jumped = abs(to - from);
  let reach = near.paths[near.neighbours[task]];
  for (let count = 1; count <= jumped; count++) {
    const other = path[from + count * direction];
    jumpedStarts[count] = max(reach, near.releases[other]);
    reach = jumpedStarts[count] + lengths[other];
  }
  let rest = max(far.releases[task], far.paths[far.neighbours[path[to]]]) + lengths[task];
  let longest = max(reach, near.releases[task]) + rest;
  for (let count = jumped; count > 0; count--) {
    const other = path[from + count * direction];
    rest = max(rest, far.releases[other]) + lengths[other];
    longest = max(longest, jumpedStarts[count] + rest);
  }
  spend(15 + 5 * jumped);
  return longest;
}

function tryOtherModes(task: i32): void {
  const closedGap = heads.paths[heads.neighbours[task]] + tails.paths[tails.neighbours[task]];
  for (let mode = firstMode[task]; mode < firstMode[task + 1]; mode++) {
    if (mode !== modes[task]) tryMode(task, mode, closedGap);
  }
}

/** Tries each place on the mode's machine from the last that cannot delay the task to the first that it cannot delay. */
function tryMode(task: i32, mode: i32, least: i64): void {
  const release = heads.releases[task];
  const rest = tails.releases[task];
  spend(10);
  if (max(least, release + durations[mode] + rest) > chosen.estimate) return;
  const machine = machineOf(mode);
  let before = none;
  let after = machine === NO_MACHINE ? none : firstTasks[machine];
  while (true) {
    if (after === task) after = tails.neighbours[task];
    const isFreeAfter = tails.paths[after] <= rest;
    if (isFreeAfter || heads.paths[after] > release) {
      const through = max(release, heads.paths[before]) + durations[mode] + max(rest, tails.paths[after]);
      const estimate = max(least, through);
      const allowed = estimate <= chosen.estimate && !mayPrecede(task, before) && !mayFollow(task, after);
      if (allowed && isPreferred(estimate, modeBans[mode] > step)) choose(task, mode, before, after);
      spend(10);
    }
    spend(3);
    if (isFreeAfter) return;
    before = after;
    after = tails.neighbours[after];
  }
}

/** The lowest estimate wins, ties at random. A banned move must promise a record, or be the only kind left. */
function isPreferred(estimate: i64, banned: bool): bool {
  if (banned && estimate >= record) estimate = NEVER;
  if (estimate > chosen.estimate) return false;
  if (estimate < chosen.estimate) chosen.ties = 0;
  chosen.estimate = estimate;
  return randomBelow(++chosen.ties) === 0;
}

function choose(task: i32, mode: i32, before: i32, after: i32): void {
  chosen.task = task;
  chosen.mode = mode;
  chosen.before = before;
  chosen.after = after;
}

function isJumpBanned(from: i32, to: i32): bool {
  for (let at = from + 1; at <= to; at++) if (pairBans[pairSlot(path[at], path[from])] > step) return true;
  for (let at = to; at < from; at++) if (pairBans[pairSlot(path[from], path[at])] > step) return true;
  return false;
}

/** Makes the chosen move and bans its undoing for a while. */
function makeMove(): void {
  const task = chosen.task;
  if (chosen.mode !== modes[task]) {
    modeBans[modes[task]] = step + MODE_BAN + randomBelow(MODE_BAN_SPREAD);
  } else {
    const until = step + PAIR_BAN + randomBelow(PAIR_BAN_SPREAD);
    for (let at = chosen.origin + 1; at <= chosen.target; at++) pairBans[pairSlot(task, path[at])] = until;
    for (let at = chosen.target; at < chosen.origin; at++) pairBans[pairSlot(path[at], task)] = until;
  }
  moveTask(task, chosen.mode, chosen.before, chosen.after);
}

function pairSlot(first: i32, second: i32): i32 {
  return (first * (tasks | 1) + second) & (PAIR_SLOTS - 1);
}
