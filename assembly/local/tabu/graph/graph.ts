// The machine sequences being worked on, with a topological order that is mended as tasks move
// (Marchetti-Spaccamela, Nanni and Rohnert, 1996). A machine always takes its tasks in that order, so
// no move can close a cycle. Only the tasks in a window of the order move, or have their paths renewed.

import { spend } from "../../../common/work";
import { NO_LINK, Node, Operation } from "./node";
import { measureRange, startOf } from "./paths";
import { Schedule } from "./schedule";
import { isolate, machines, operations, setMode } from "./shop";

/** By position: the first node of the task there. */
export let heads!: StaticArray<Node>;
let tails!: StaticArray<Node>;
export let windowStart = 0;
export let windowEnd = 0;

/** The positions that a move has touched. */
let firstTouched = 0;
let lastTouched = 0;
let carried!: StaticArray<Operation>;
let formerNeighbours!: StaticArray<Node>;
let stamp = 0;

export function prepareGraph(): void {
  heads = new StaticArray<Node>(operations.length);
  tails = new StaticArray<Node>(operations.length);
  carried = new StaticArray<Operation>(operations.length);
  formerNeighbours = new StaticArray<Node>(machines.length);
}

export function isInWindow(operation: Operation): bool {
  return <u32>(operation.position - windowStart) < <u32>(windowEnd - windowStart);
}

export function isWholeGraph(): bool {
  return windowEnd - windowStart === operations.length;
}

/** Empties the machines, and makes the whole order the window. */
export function clearGraph(): void {
  windowStart = 0;
  windowEnd = operations.length;
  for (let i = 0; i < machines.length; i++) {
    const machine = machines[i];
    machine.beforeWindow = machine.start;
    machine.afterWindow = machine.end;
    machine.join(machine.start, machine.end);
  }
}

/** Puts a task that is on no machine last in the window on each of its own. */
export function append(operation: Operation, position: i32): void {
  setPosition(operation, position);
  for (let node: Node | null = operation.head; node; node = node.sibling) {
    const machine = node.machine;
    if (machine) machine.insert(node, machine.afterWindow.neighbour);
  }
}

export function loadGraph(schedule: Schedule): void {
  clearGraph();
  loadWindow(schedule);
}

export function loadWindow(schedule: Schedule): void {
  for (let i = 0; i < machines.length; i++)
    machines[i].join(machines[i].beforeWindow, machines[i].afterWindow);
  for (let at = windowStart; at < windowEnd; at++) {
    const operation = operations[schedule.order[at]];
    setMode(operation, schedule.modes[operation.index]);
    append(operation, at);
  }
  spend(15 * (windowEnd - windowStart) + 5 * machines.length);
  measureWindow();
}

/** The schedule's makespan and lateness become those of the window. */
export function saveWindow(schedule: Schedule): void {
  let makespan = 0;
  let lateness = i32.MIN_VALUE >> 1;
  for (let at = windowStart; at < windowEnd; at++) {
    const operation = heads[at].operation;
    schedule.order[at] = operation.index;
    schedule.modes[operation.index] = operation.modeIndex;
    schedule.starts[operation.index] = startOf(operation);
    makespan = max(makespan, operation.head.path);
    lateness = max(lateness, operation.head.path - operation.deadline);
  }
  schedule.makespan = makespan;
  schedule.lateness = lateness;
  spend(4 * (windowEnd - windowStart));
}

/** The heads before `start` and the tails from `end` on must be up to date. */
export function openWindow(start: i32, end: i32): void {
  windowStart = start;
  windowEnd = end;
  for (let i = 0; i < machines.length; i++) {
    const machine = machines[i];
    machine.beforeWindow = lastBefore(machine.beforeWindow, start);
    machine.afterWindow = lastBefore(machine.beforeWindow, end).next;
  }
  spend(5 * (end - start + machines.length));
  measureWindow();
}

export function measureWindow(): void {
  measureRange(heads, windowStart, windowEnd, 1);
  measureRange(tails, windowEnd - 1, windowStart - 1, -1);
}

/** The last head before `position` on the machine of the head `near`, looking from there. */
export function lastBefore(near: Node, position: i32): Node {
  while (near.operation.position >= position) near = near.neighbour;
  while (near.next.operation.position < position) near = near.next;
  return near;
}

/** Moves the head `node` to just after `before`. On its other machines the task moves only as far as it must. */
export function moveNode(node: Node, before: Node): void {
  const operation = node.operation;
  lift(operation);
  const siblings = operation.mode.demands.length;
  for (let i = 0; i < siblings; i++) formerNeighbours[i] = operation.nodes[i].neighbour;
  for (let i = 0; i < siblings; i++) isolate(operation.nodes[i]);
  seat(node, before);
  for (let i = 0; i < siblings; i++)
    if (operation.nodes[i] !== node) seat(operation.nodes[i], formerNeighbours[i]);
  measureTouched();
}

/** Puts the task in another mode, just after the head `before` on the first machine of that mode. */
export function changeMode(operation: Operation, modeIndex: i32, before: Node): void {
  lift(operation);
  setMode(operation, modeIndex);
  if (operation.head.machine) seat(operation.head, before);
  for (let i = 1; i < operation.mode.demands.length; i++) {
    const node = operation.nodes[i];
    seat(node, lastBefore(node.machine!.beforeWindow, operation.position));
  }
  measureTouched();
}

/** Closes each of the task's machines over it. */
function lift(operation: Operation): void {
  firstTouched = lastTouched = operation.position;
  for (let node: Node | null = operation.head; node; node = node.sibling) {
    const machine = node.machine;
    if (machine) machine.join(node.neighbour, node.next);
  }
}

/** Puts a head on its machine, as near to just after `before` as the rest of the graph allows. */
function seat(node: Node, before: Node): void {
  const operation = node.operation;
  const earliest = before.operation.position;
  const latest = before.next.operation.position;
  if (earliest > operation.position) carry(heads, operation.position, earliest, 1);
  else if (latest < operation.position) carry(tails, operation.position, latest, -1);
  node.machine!.insert(node, lastBefore(before, operation.position));
}

/** Mends the order: the task at `from`, with all that hangs on it, goes past the position `to`. */
function carry(side: StaticArray<Node>, from: i32, to: i32, step: i32): void {
  let count = 0;
  let free = from;
  stamp++;
  for (let at = from; at !== to + step; at += step) {
    const operation = side[at].operation;
    if (at === from || hangsOnMarked(side[at])) {
      operation.mark = stamp;
      carried[count++] = operation;
    } else {
      setPosition(operation, free);
      free += step;
    }
  }
  for (let i = 0; i < count; i++) setPosition(carried[i], free + i * step);
  firstTouched = min(firstTouched, to);
  lastTouched = max(lastTouched, to);
  spend(5 * abs(to - from));
}

function hangsOnMarked(first: Node): bool {
  if (first.isPlain) return first.neighbour.operation.mark === stamp || first.source.operation.mark === stamp;
  for (let link = first.links; link !== NO_LINK; link = link.next)
    if (link.source.operation.mark === stamp) return true;
  for (let node: Node | null = first; node; node = node.sibling) {
    if (node.neighbour.operation.mark === stamp) return true;
  }
  return false;
}

function measureTouched(): void {
  measureRange(heads, firstTouched, windowEnd, 1);
  measureRange(tails, lastTouched, windowStart - 1, -1);
}

export function setPosition(operation: Operation, position: i32): void {
  operation.position = position;
  heads[position] = operation.head;
  tails[position] = operation.tail;
}
