// Between the graph and the schedules that the engines share.

import { newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { Solution } from "../../tasks/solution";
import { hasRoom, join, lift, place } from "./batches";
import { rememberTotals } from "./energy";
import { Operation, Option } from "./graph";
import { lastSlotBefore } from "./moves/relocate";
import { slotOfPosition } from "./order";
import { operations } from "./shop";
import { dropPending, propagate } from "./timing";
import { commit, undo } from "./trail";
import { thaw } from "./window";

let ranks = newInts(0);
let keys = newLongs(0);

export function openExchange(): void {
  ranks = newInts(operations.length);
  keys = newLongs(operations.length);
}

export function writeSchedule(solution: Solution): void {
  for (let i = 0; i < operations.length; i++) {
    const operation = operations[i];
    solution.modes[i] = operation.isPlaced ? operation.option.index : NONE;
    solution.starts[i] = operation.isPlaced ? operation.start : 0;
    solution.ends[i] = operation.isPlaced ? operation.end : 0;
  }
  spend(4 * operations.length);
}

export function clearGraph(): void {
  thaw();
  for (let i = 0; i < operations.length; i++) {
    if (operations[i].isPlaced) lift(operations[i].leader);
    commit();
  }
  for (let i = 0; i < operations.length; i++) {
    operations[i].leader = operations[i];
    operations[i].nextMember = null;
    operations[i].notBefore = 0;
  }
  dropPending();
}

/**
 * Fills the empty graph with a schedule's modes, batches and sequences. The times may come out worse
 * where it needs what the graph cannot say, such as a task that outlasts its batch's least length.
 */
export function readSchedule(solution: Solution): void {
  const count = sortByStart(solution);
  for (let position = 0; position < count; position++) {
    const operation = operations[<i32>keys[position]];
    const option = operation.options[solution.modes[operation.index]];
    const start = solution.starts[operation.index];
    if (operation.earlinessRate > 0) operation.notBefore = start;
    operation.option = option;
    if (!joinLast(operation, option, start)) place(operation, slotOfPosition(position), start);
    commit();
  }
  propagate(Infinity);
  commit();
}

/** Adds an operation to the last batch on its option's batch resource, if that starts at `start` and takes it. */
export function joinLast(operation: Operation, option: Option, start: i32): bool {
  if (!option.isBatched) return false;
  const link = option.holds[0].station.machines[0].head.previous;
  if (!hasRoom(link, operation, option, null)) return false;
  if (link.owner.start !== start || lastSlotBefore(operation) >= link.owner.slot) return false;
  rememberTotals();
  if (join(operation, option, link.owner)) return true;
  undo();
  return false;
}

/** Fills `keys` with the tasks that run, each after its predecessors, and returns their number. */
function sortByStart(solution: Solution): i32 {
  let count = 0;
  for (let i = 0; i < operations.length; i++) {
    ranks[i] = 0;
    if (solution.modes[i] === NONE) continue;
    ranks[i] = solution.starts[i];
    for (let arc = operations[i].predecessors; arc; arc = arc!.next)
      ranks[i] = max(ranks[i], ranks[arc.other.index]);
    keys[count++] = keyOf(ranks[i], i);
  }
  sortLongs(keys, count);
  spend(100 * count);
  return count;
}
