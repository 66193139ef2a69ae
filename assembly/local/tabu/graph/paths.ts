// Heads and tails: the longest path to a node, from those of the nodes that lead to it.

import { spend } from "../../../common/work";
import { Calendar } from "../../../tasks/calendar";
import { Mode } from "../../../tasks/form";
import { LONGEST_PATH, NO_LINK, Node, Operation } from "./node";
import { bareUntil, target } from "./shop";

/** Renews the nodes of `order` from `first` until `end`. */
export function measureRange(order: StaticArray<Node>, first: i32, end: i32, step: i32): void {
  const isBare = target <= bareUntil;
  for (let at = first; at !== end; at += step) {
    at = isBare ? measureBare(order, at, end, step) : measurePlain(order, at, end, step);
    if (at === end) break;
    measure(order[at]);
  }
  spend((isBare ? 2 : 3) * abs(end - first));
}

/** Stops at a node that is not plain, and gives its position. With no call in it, the loop stays in registers. */
function measurePlain(order: StaticArray<Node>, at: i32, end: i32, step: i32): i32 {
  for (; at !== end; at += step) {
    const node = order[at];
    if (!node.isPlain) break;
    const release = max(node.floor, node.source.path + node.lag);
    node.path = min(max(release, node.neighbour.path + node.changeover) + node.length, LONGEST_PATH);
    node.release = release;
  }
  return at;
}

/** The same where all floors, lags and changeovers are 0, in half the time. */
function measureBare(order: StaticArray<Node>, at: i32, end: i32, step: i32): i32 {
  for (; at !== end; at += step) {
    const node = order[at];
    if (!node.isPlain) break;
    const release = node.source.path;
    node.path = max(release, node.neighbour.path) + node.length;
    node.release = release;
  }
  return at;
}

/** Renews the first node of a task, and its siblings. */
export function measure(first: Node): void {
  const release = releaseByLinks(first);
  let ready = release;
  for (let node: Node | null = first; node; node = node.sibling) {
    node.release = max(release, releaseBySiblings(first, node));
    ready = max(ready, node.ready);
  }
  if (first.isHead && first.operation.calendar) ready = fitSetups(first, ready);
  const path = min(pathAfter(first, ready), LONGEST_PATH);
  for (let node: Node | null = first; node; node = node.sibling) node.path = path;
  spend(first.operation.calendar ? 25 : 8);
}

/** The longest path that reaches the first node of a task without using its machines. */
export function releaseByLinks(first: Node): i32 {
  let release = first.floor;
  for (let link = first.links; link !== NO_LINK; link = link.next) {
    release = max(release, link.source.path + link.lag);
    spend(1);
  }
  return release;
}

/** The path through a node that is reached at `ready`, with any waiting for working time. */
export function pathAfter(node: Node, ready: i32): i32 {
  if (node.isPlain) return ready + node.length;
  const operation = node.operation;
  const calendar = operation.calendar;
  if (!calendar) return ready + node.length;
  if (node.isHead) return earliestEnd(calendar, operation.mode, ready);
  return target - latestStart(calendar, operation.mode, target - ready);
}

export function earliestEnd(calendar: Calendar, mode: Mode, ready: i32): i32 {
  if (mode.pauses) return calendar.endAfterPauses(ready, mode.duration);
  return calendar.earliestFit(ready, mode.duration) + mode.duration;
}

export function startOf(operation: Operation): i32 {
  const head = operation.head;
  const calendar = operation.calendar;
  return calendar ? latestStart(calendar, operation.mode, head.path) : head.path - head.length;
}

function latestStart(calendar: Calendar, mode: Mode, end: i32): i32 {
  if (mode.pauses) return calendar.cycleAfter(calendar.workUntil(end) - mode.duration + 1) - 1;
  return calendar.latestFit(end - mode.duration, mode.duration);
}

/** A task that is the neighbour on two machines counts on neither, since a move passes it on both. */
function releaseBySiblings(first: Node, node: Node): i32 {
  let release = 0;
  for (let other: Node | null = first; other; other = other.sibling) {
    if (other.neighbour.operation === node.neighbour.operation) continue;
    release = max(release, other.neighbour.path + other.changeover);
  }
  return release;
}

/** The first start from `start` on at which the task and each of its set-ups lie in working time. */
function fitSetups(head: Node, start: i32): i32 {
  const operation = head.operation;
  for (let tried = -1; tried !== start; ) {
    tried = start;
    for (let node: Node | null = head; node; node = node.sibling) start = fitSetup(node, start);
    start = operation.calendar!.earliestFit(start, operation.mode.pauses ? 1 : head.length);
  }
  return start;
}

function fitSetup(node: Node, start: i32): i32 {
  const machine = node.machine;
  if (!machine) return start;
  const calendar = machine.calendar;
  if (!calendar || !machine.setups) return start;
  const setup = machine.setup(node.neighbour.row, node.row);
  return calendar.earliestFit(start - setup, setup + 1) + setup;
}
