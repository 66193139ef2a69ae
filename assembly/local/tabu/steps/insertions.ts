// Moves of a task to another mode, at the places on its new machine that Mastrolilli and Gambardella
// (2000) show to include the best.

import { spend } from "../../../common/work";
import { Mode } from "../../../tasks/form";
import { isInWindow, lastBefore } from "../graph/graph";
import { Machine } from "../graph/machine";
import { Node, Operation } from "../graph/node";
import { earliestEnd, releaseByLinks } from "../graph/paths";
import { calendarAt, form, machines, operations } from "../graph/shop";
import { bestEstimate, proposeMode } from "./choice";
import { mayCloseCycle } from "./cycles";

/** By task and mode: where the last look at its machine began. The next will begin near there. */
let bookmarks!: StaticArray<StaticArray<Node | null>>;
/** The longest path across the gap that the task leaves. */
let closedGap = 0;
let thrift: f32 = 0;

export function prepareInsertions(): void {
  bookmarks = new StaticArray<StaticArray<Node | null>>(operations.length);
  for (let i = 0; i < operations.length; i++)
    bookmarks[i] = new StaticArray<Node | null>(form.tasks[i].modes.length);
}

/**
 * A move is charged so many times the duration that it adds. Where all machines are busy, that is what
 * it costs in the end, though no path shows it yet.
 */
export function setThrift(weight: f32): void {
  thrift = weight;
}

function chargeFor(mode: Mode, operation: Operation): i32 {
  return <i32>(thrift * <f32>(mode.duration - operation.head.length));
}

export function tryOtherModes(operation: Operation): void {
  const modes = form.tasks[operation.index].modes;
  const head = operation.head;
  const machine = head.machine;
  const release = head.isPlain ? head.release : releaseByLinks(head);
  const rest = operation.tail.isPlain ? operation.tail.release : releaseByLinks(operation.tail);
  closedGap = head.neighbour.path + operation.tail.neighbour.path;
  if (machine) closedGap += machine.changeover(head.neighbour, head.next);
  for (let i = 0; i < modes.length; i++) {
    const least = max(closedGap, release + modes[i].duration + rest) + chargeFor(modes[i], operation);
    if (least <= bestEstimate && i !== operation.modeIndex) tryMode(operation, i, modes[i], release, rest);
  }
  spend(10 + 4 * modes.length);
}

/** On all machines but its first, the task keeps its place in the topological order. */
function tryMode(operation: Operation, modeIndex: i32, mode: Mode, release: i32, rest: i32): void {
  const demands = mode.demands;
  for (let i = 1; i < demands.length; i++) {
    const before = lastBefore(machines[demands[i].resource].beforeWindow, operation.position);
    release = max(release, before.path);
    rest = max(rest, following(before, operation).mirror.path);
    spend(operations.length / machines.length);
  }
  if (demands.length > 0) tryPlaces(operation, modeIndex, mode, release, rest);
  else proposeMode(operation, modeIndex, operation.head, max(closedGap, endOf(mode, release) + rest), 0);
}

/** Tries each place from the last that cannot delay the task to the first that it cannot delay. */
function tryPlaces(operation: Operation, modeIndex: i32, mode: Mode, release: i32, rest: i32): void {
  const machine = machines[mode.demands[0].resource];
  const row = machine.rowOf(form.tasks[operation.index].family);
  const charge = chargeFor(mode, operation);
  let before = lastEndingBy(machine, bookmarks[operation.index][modeIndex], release);
  if (before.operation === operation) before = before.neighbour;
  bookmarks[operation.index][modeIndex] = before;
  while (true) {
    const after = following(before, operation);
    const ready = before.path + machine.towards(before, row);
    const behind = after.mirror.path + machine.towards(after.mirror, row);
    const end = endOf(mode, max(release, ready));
    if (end + rest + charge > bestEstimate) return;
    const estimate = max(closedGap, end + max(rest, behind));
    if (estimate + charge <= bestEstimate && fitsBetween(operation, before, after)) {
      proposeMode(operation, modeIndex, before, estimate, charge);
    }
    spend(8);
    if (after.mirror.path <= rest || after === machine.afterWindow) return;
    before = after;
  }
}

function lastEndingBy(machine: Machine, bookmark: Node | null, cycle: i32): Node {
  let node = machine.beforeWindow;
  if (bookmark && bookmark.machine === machine && isInWindow(bookmark.operation)) node = bookmark;
  while (node !== machine.beforeWindow && node.path > cycle) node = node.neighbour;
  while (node.next !== machine.afterWindow && node.next.path <= cycle) node = node.next;
  spend(25);
  return node;
}

/** The head after `before`, were the task not there. */
function following(before: Node, operation: Operation): Node {
  const next = before.next;
  return next.operation === operation ? next.next : next;
}

function fitsBetween(operation: Operation, before: Node, after: Node): bool {
  return !mayCloseCycle(operation.head, before) && !mayCloseCycle(operation.tail, after);
}

function endOf(mode: Mode, ready: i32): i32 {
  const calendar = calendarAt(mode.calendar);
  return calendar ? earliestEnd(calendar, mode, ready) : ready + mode.duration;
}
