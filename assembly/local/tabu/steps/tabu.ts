// Tabu search on the graph's window. Only a move of a task on a longest path can shorten it.

import { randomBelow } from "../../../common/random";
import { sliceIsOver, spend } from "../../../common/work";
import { isInWindow, isWholeGraph, measureWindow, saveWindow } from "../graph/graph";
import { NO_LINK, Node, Operation } from "../graph/node";
import { keepIfBest } from "../graph/record";
import { Schedule } from "../graph/schedule";
import { tailsFollowTarget } from "../graph/shop";
import { beginChoice, liftBans, makeChosenMove } from "./choice";
import { criticalExit, findLongestPath, listExits, longestPath } from "./exits";
import { setThrift, tryOtherModes } from "./insertions";
import { tryBlock } from "./jumps";

let stepsLeft = 0;
let patience = 0;
/** The shortest that the longest path has been. */
let record = 0;

/** The search will end after `steps` steps without a gain. `best` gets the window as it stands. */
export function beginTabu(best: Schedule, steps: i32): void {
  liftBans();
  setThrift(best.thrift);
  patience = steps;
  listExits();
  findLongestPath();
  keepRecord(best);
}

/** Keeps the best window met in `best`. True when done. */
export function continueTabu(best: Schedule): bool {
  while (stepsLeft > 0 && !sliceIsOver()) {
    beginChoice(record);
    tryPathTo(lastOnPath(criticalExit));
    stepsLeft = makeChosenMove() ? stepsLeft - 1 : 0;
    findLongestPath();
    if (longestPath < record) keepRecord(best);
  }
  return stepsLeft === 0;
}

function keepRecord(best: Schedule): void {
  saveWindow(best);
  if (isWholeGraph() && keepIfBest(best) && tailsFollowTarget) {
    measureWindow();
    findLongestPath();
  }
  record = longestPath;
  stepsLeft = patience;
}

/** Follows a longest path forwards, as far as it stays in the window. */
function lastOnPath(operation: Operation): Operation {
  while (true) {
    const next = causeOfStart(operation.tail);
    if (!next || !isInWindow(next.operation)) return operation;
    operation = next.operation;
    spend(20);
  }
}

/** Walks a longest path backwards, and proposes the moves of each task and each block. */
function tryPathTo(operation: Operation): void {
  let first = operation.head;
  let last = first;
  let arcs = 0;
  while (true) {
    if (operation.hasOtherModes) tryOtherModes(operation);
    spend(20);
    const cause = operation.head.isPlain ? causeOfPlain(operation.head) : causeOfStart(operation.head);
    const goesOn = cause !== null && isInWindow(cause.operation);
    const onMachine: Node | null = goesOn ? nodeAfter(cause!, operation) : null;
    if (onMachine !== first) {
      if (arcs > 0) tryBlock(first, last, arcs);
      if (!goesOn) return;
      last = onMachine ? onMachine : cause!;
      arcs = 0;
    }
    if (onMachine) arcs++;
    first = cause!;
    operation = first.operation;
  }
}

/** The task's head that has `cause` as its neighbour, if any. */
function nodeAfter(cause: Node, operation: Operation): Node | null {
  const next = cause.next;
  return next.operation === operation ? next : null;
}

function causeOfPlain(head: Node): Node | null {
  const byMachine = head.neighbour.path + head.changeover;
  if (byMachine > head.release || (byMachine === head.release && randomBelow(2) === 0)) return head.neighbour;
  return head.release > head.floor ? head.source : null;
}

/** One of the nodes of its side that a task waits for longest, or null if it waits for none. */
function causeOfStart(first: Node): Node | null {
  let ready = first.floor;
  for (let node: Node | null = first; node; node = node.sibling) ready = max(ready, node.ready);
  let cause: Node | null = null;
  let count = 0;
  for (let link = first.links; link !== NO_LINK; link = link.next) {
    if (link.source.path + link.lag === ready && randomBelow(++count) === 0) cause = link.source;
  }
  for (let node: Node | null = first; node; node = node.sibling) {
    if (node.neighbour.path + node.changeover === ready && randomBelow(++count) === 0) cause = node.neighbour;
  }
  return cause;
}
