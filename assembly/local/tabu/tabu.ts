// Tabu search on the graph's window. Only a move of a task on a longest path can shorten it.

import { randomBelow } from "../../common/random";
import { sliceIsOver, spend } from "../../common/work";
import { beginChoice, liftBans, makeChosenMove } from "./choice";
import { heads, isInWindow, measureWindow, saveWindow, windowEnd, windowStart } from "./graph";
import { prepareInsertions, tryOtherModes } from "./insertions";
import { tryBlock } from "./jumps";
import { NO_LINK, Node, Operation } from "./node";
import { keepIfBest } from "./record";
import { Schedule } from "./schedule";
import { form, hasDeadline, machines, operations, tailsFollowTarget } from "./shop";

let stepsLeft = 0;
let patience = 0;
/** The shortest that the longest path has been. */
let record = 0;

/** The tasks at which a longest path may end or leave the window, other than along a machine. */
let exits!: StaticArray<Operation>;
let exitCount = 0;
let longestPath = 0;
let pathEnd!: Operation;
let ties = 0;

export function prepareTabu(): void {
  exits = new StaticArray<Operation>(operations.length);
  prepareInsertions();
}

/** The search will end after `steps` steps without a gain. `best` gets the window as it stands. */
export function beginTabu(best: Schedule, steps: i32): void {
  liftBans();
  patience = steps;
  exitCount = 0;
  for (let at = windowStart; at < windowEnd; at++) {
    if (isExit(heads[at].operation)) exits[exitCount++] = heads[at].operation;
  }
  spend(8 * (windowEnd - windowStart));
  findLongestPath();
  keepRecord(best);
}

/** Keeps the best window met in `best`. True when done. */
export function continueTabu(best: Schedule): bool {
  while (stepsLeft > 0 && !sliceIsOver()) {
    beginChoice(record);
    tryPathTo(pathEnd);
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

function isWholeGraph(): bool {
  return windowEnd - windowStart === operations.length;
}

function isExit(operation: Operation): bool {
  let isFollowed = false;
  for (let link = operation.tail.links; link !== NO_LINK; link = link.next) {
    if (!isInWindow(link.source.operation)) return true;
    if (link.precedence.fromEnd && link.precedence.lag >= 0) isFollowed = true;
  }
  return !isFollowed || hasDeadline(form.tasks[operation.index]);
}

/** Of several longest paths, it takes one at random. */
function findLongestPath(): void {
  longestPath = -1;
  for (let i = 0; i < exitCount; i++) compareExit(exits[i].head);
  spend(4 * exitCount);
  if (isWholeGraph()) return;
  for (let i = 0; i < machines.length; i++) {
    const last = machines[i].afterWindow.neighbour;
    if (isInWindow(last.operation)) compareExit(last);
  }
  spend(6 * machines.length);
}

function compareExit(head: Node): void {
  const length = head.path + head.mirror.ready;
  if (length < longestPath) return;
  if (length > longestPath) ties = 0;
  longestPath = length;
  if (++ties === 1 || randomBelow(ties) === 0) pathEnd = head.operation;
}

/** Walks a longest path backwards, and proposes the moves of each task and each block. */
function tryPathTo(operation: Operation): void {
  let first = operation.head;
  let last = first;
  let arcs = 0;
  while (true) {
    tryOtherModes(operation);
    spend(20);
    const cause = causeOfStart(operation.head);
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

/** One of the heads that the task waits for longest, or null if it waits for none. */
function causeOfStart(head: Node): Node | null {
  if (head.isPlain) {
    const byMachine = head.neighbour.path + head.changeover;
    if (byMachine > head.release || (byMachine === head.release && randomBelow(2) === 0))
      return head.neighbour;
    return head.release > head.floor ? head.source : null;
  }
  let ready = head.floor;
  for (let node: Node | null = head; node; node = node.sibling) ready = max(ready, node.ready);
  let cause: Node | null = null;
  let count = 0;
  for (let link = head.links; link !== NO_LINK; link = link.next) {
    if (link.source.path + link.lag === ready && randomBelow(++count) === 0) cause = link.source;
  }
  for (let node: Node | null = head; node; node = node.sibling) {
    if (node.neighbour.path + node.changeover === ready && randomBelow(++count) === 0) cause = node.neighbour;
  }
  return cause;
}
