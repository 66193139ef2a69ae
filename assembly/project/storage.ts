// An order can be scheduled, forwards or backwards, exactly when its tasks could run one after another.

import { copy, newInts, newLongs } from "../common/memory";
import { spend } from "../common/work";
import { capacities, needs, predecessors, resources, results, successors, tasks, uses } from "./project";
import { Solution } from "./solution";

const NONE = -1;

let levels = newLongs(0);
/** The order as it was given. Below, a task is known by its rank in it. */
let wanted = newInts(0);
let ranks = newInts(0);
/** By task: its predecessors not yet listed; NONE once it is listed itself. */
let waiting = newInts(0);
/** One bit a rank: the tasks worth trying. None is below `firstReady`. */
let ready = newInts(0);
let firstReady = 0;
/** By resource, the first task that waits for more of it, and by task the next. */
let firstShort = newInts(0);
let nextShort = newInts(0);

export function prepareStorage(): void {
  levels = newLongs(resources);
  wanted = newInts(tasks);
  ranks = newInts(tasks);
  waiting = newInts(tasks);
  ready = newInts((tasks >> 5) + 1);
  firstShort = newInts(resources);
  nextShort = newInts(tasks);
}

/** Puts off each task until there is stock for it. Gives the number for which there never is. */
export function postponeForStock(solution: Solution): i32 {
  const order = solution.order;
  begin(solution);
  let listed = 0;
  for (let task = takeReady(); task !== NONE; task = takeReady()) {
    const short = shortage(solution.modes[task]);
    if (short === NONE) {
      order[listed++] = task;
      run(task, solution.modes[task]);
    } else {
      nextShort[task] = firstShort[short];
      firstShort[short] = task;
    }
    spend(25);
  }
  const stuck = tasks - listed;
  for (let rank = 0; listed < tasks; rank++)
    if (waiting[wanted[rank]] !== NONE) order[listed++] = wanted[rank];
  spend(5 * (needs.length + successors.items.length));
  return stuck;
}

function begin(solution: Solution): void {
  copy<i64>(levels, capacities, resources);
  copy<i32>(wanted, solution.order, tasks);
  for (let resource = 0; resource < resources; resource++) firstShort[resource] = NONE;
  for (let rank = 0; rank < tasks; rank++) {
    const task = wanted[rank];
    ranks[task] = rank;
    waiting[task] = predecessors.offsets[task + 1] - predecessors.offsets[task];
    if (waiting[task] === 0) markReady(task);
  }
}

function markReady(task: i32): void {
  ready[ranks[task] >> 5] |= 1 << (ranks[task] & 31);
  firstReady = min(firstReady, ranks[task] >> 5);
}

function takeReady(): i32 {
  while (firstReady < ready.length && ready[firstReady] === 0) firstReady++;
  if (firstReady === ready.length) return NONE;
  const bits = ready[firstReady];
  ready[firstReady] = bits & (bits - 1);
  return wanted[(firstReady << 5) + ctz(bits)];
}

function shortage(mode: i32): i32 {
  for (let use = uses.offsets[mode]; use < uses.offsets[mode + 1]; use++) {
    if (levels[uses.items[use]] < needs[use]) return uses.items[use];
  }
  return NONE;
}

function run(task: i32, mode: i32): void {
  waiting[task] = NONE;
  for (let use = uses.offsets[mode]; use < uses.offsets[mode + 1]; use++) {
    const resource = uses.items[use];
    levels[resource] += results[use] - needs[use];
    if (results[use] <= needs[use]) continue;
    for (let short = firstShort[resource]; short !== NONE; short = nextShort[short]) markReady(short);
    firstShort[resource] = NONE;
  }
  for (let at = successors.offsets[task]; at < successors.offsets[task + 1]; at++) {
    if (--waiting[successors.items[at]] === 0) markReady(successors.items[at]);
  }
}
