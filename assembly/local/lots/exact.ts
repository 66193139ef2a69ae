// Depth-first search in time order over every schedule that could beat the target. Within a cycle
// it adds launches that take no time in any order, then the others by way, and then moves on.

import { Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";
import { firstPicks, furtherPicks, isWorthLaunching, mayLaunch, nextCycle } from "./branches";
import { createOutlook, outlook } from "./outlook";
import { FOREVER, levels, lineOf, objectives, patience, settled, tasks, ways } from "./plan";
import { beginTrimming, target, trimEntry } from "./record";
import { commit, entryCount, entryCounts, exactRoom, objectiveValue } from "./schedule";
import { assign, compare } from "./scores";
import { END, mark, resetState, rollBack, SHORTFALL, tallies } from "./state";
import { forgetVisits, wasVisited } from "./visited";
import { spend } from "./work";

// By depth, which is the number of launches.
let cycles: Floats = newFloats(0);
let marks: Ints = newInts(0);
/** A way that takes no time, or the number of ways plus one that does. */
let moves: Ints = newInts(0);
/** Whether the move's first picks have been tried. */
let resumes: Ints = newInts(0);

let depth = -1;
let depthLimit = 0;
let bound: Floats = newFloats(0);
/** No schedule ranks before this. */
let proven: Floats = newFloats(0);
/** Only a gain on this many objectives is looked for. */
let ranks = 0;
/** Whether the limit on launches or on quantities has hidden a part of the tree. */
let wasCut = false;

export function commitDemands(): void {
  resetState();
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index];
    if (task.isDemand) commit(task.firstWay, ways[task.firstWay].earliest, task.least);
  }
}

export function createExact(): void {
  createOutlook();
  bound = newFloats(objectives.length);
  proven = newFloats(objectives.length);
  proven.fill(-Infinity);
}

export function setFloor(known: Floats): void {
  assign(proven, known);
}

export function beginExact(launches: i32, objectiveCount: i32): void {
  ranks = objectiveCount;
  cycles = reserve<f64>(cycles, launches + 1);
  marks = reserve<i32>(marks, launches + 1);
  moves = reserve<i32>(moves, launches + 1);
  resumes = reserve<i32>(resumes, launches + 1);
  depthLimit = launches;
  depth = -1;
  wasCut = false;
  forgetVisits();
  commitDemands();
  descend(0, 0);
}

/** Whether a finished search has seen everything. */
export function isComplete(): bool {
  return !wasCut;
}

/** Takes one branch. False once there is none left. */
export function exactStep(): bool {
  if (depth < 0) return false;
  rollBack(marks[depth]);
  const cycle = cycles[depth];
  for (; moves[depth] < 2 * ways.length; moves[depth]++) {
    const move = moves[depth];
    const way = ways[move % ways.length];
    if (way.delay > 0 !== move >= ways.length) continue;
    const isOpen = resumes[depth]
      ? furtherPicks(way, cycle)
      : mayLaunch(way, cycle) && firstPicks(way, cycle);
    resumes[depth] = isOpen ? 1 : 0;
    if (!isOpen) continue;
    if (!isWorthLaunching(way, cycle)) return true;
    if (exactRoom(way) < 1) {
      wasCut = true;
      return true;
    }
    commit(move % ways.length, cycle, 1);
    descend(cycle, way.delay > 0 ? move : 0);
    return true;
  }
  moveOn(cycle);
  return true;
}

function descend(cycle: f64, firstMove: i32): void {
  if (isBetterSchedule()) keepSchedule();
  if (!isPromising(cycle) || wasVisited(cycle, firstMove)) return;
  if (depth === depthLimit) {
    wasCut = true;
    return;
  }
  depth++;
  cycles[depth] = cycle;
  marks[depth] = mark();
  moves[depth] = firstMove;
  resumes[depth] = 0;
}

/** A wait of `patience` cycles in which nothing happens could be cut out of any schedule. */
function moveOn(cycle: f64): void {
  let isAlive = isPromising(cycle);
  for (let level = 0; level < levels.length && isAlive; level++) isAlive = lineOf(level).valueAt(cycle) >= 0;
  const next = isAlive ? nextCycle(cycle) : Infinity;
  const last = min(FOREVER - 1, max(settled, tallies[END]) + patience);
  if (next > last || !isPromising(next) || wasVisited(next, 0)) depth--;
  else {
    cycles[depth] = next;
    moves[depth] = 0;
  }
}

function isPromising(cycle: f64): bool {
  if (!outlook(cycle, bound)) return false;
  for (let rank = 0; rank < ranks && bound[rank] <= proven[rank]; rank++) bound[rank] = proven[rank];
  for (let rank = 0; rank < ranks; rank++)
    if (bound[rank] !== target[rank]) return bound[rank] < target[rank];
  return false;
}

function isBetterSchedule(): bool {
  spend(2 + 0.2 * <f64>tasks.length);
  if (tallies[SHORTFALL] > 0) return false;
  for (let rank = 0; rank < bound.length; rank++) bound[rank] = objectiveValue(rank, tallies[END]);
  if (compare(bound, 0, target) >= 0) return false;
  for (let level = 0; level < levels.length; level++)
    if (lineOf(level).lowest(0, Infinity, false) < 0) return false;
  return true;
}

function keepSchedule(): void {
  const before = mark();
  beginTrimming();
  while (trimEntry());
  rollBack(before);
  for (let entry = 0; entry < entryCount(); entry++) if (entryCounts[entry] === 0) entryCounts[entry] = 1;
}
