// The length of the longest path through the window, and a task near the end of one such path.

import { randomBelow } from "../../../common/random";
import { keyOf } from "../../../common/sort";
import { spend } from "../../../common/work";
import { heads, isInWindow, isWholeGraph, windowEnd, windowStart } from "../graph/graph";
import { NO_LINK, Node, Operation } from "../graph/node";
import { form, hasDeadline, machines, operations } from "../graph/shop";

export let longestPath = 0;
export let criticalExit!: Operation;

/** The heads at which a longest path may leave. Past `fixedCount` come the last on each machine. */
let exits!: StaticArray<Node>;
let fixedCount = 0;

export function prepareExits(): void {
  exits = new StaticArray<Node>(operations.length + machines.length);
}

export function listExits(): void {
  fixedCount = 0;
  for (let at = windowStart; at < windowEnd; at++) {
    if (isExit(heads[at].operation)) exits[fixedCount++] = heads[at];
  }
  spend(8 * (windowEnd - windowStart));
}

/** Of several longest paths, it takes one at random. */
export function findLongestPath(): void {
  const count = isWholeGraph() ? fixedCount : addMachineExits();
  const shuffle = randomBelow(i32.MAX_VALUE);
  let longest = i64.MIN_VALUE;
  for (let i = 0; i < count; i++) {
    longest = max(longest, keyOf(exits[i].path + exits[i].mirror.ready, i ^ shuffle));
  }
  longestPath = <i32>(longest >> 32);
  criticalExit = exits[<i32>longest ^ shuffle].operation;
  spend(3 * count);
}

function addMachineExits(): i32 {
  let count = fixedCount;
  for (let i = 0; i < machines.length; i++) {
    const last = machines[i].afterWindow.neighbour;
    if (isInWindow(last.operation)) exits[count++] = last;
  }
  spend(3 * machines.length);
  return count;
}

function isExit(operation: Operation): bool {
  let isFollowed = false;
  for (let link = operation.tail.links; link !== NO_LINK; link = link.next) {
    if (!isInWindow(link.source.operation)) return true;
    if (link.precedence.fromEnd && link.precedence.lag >= 0) isFollowed = true;
  }
  return !isFollowed || hasDeadline(form.tasks[operation.index]);
}
