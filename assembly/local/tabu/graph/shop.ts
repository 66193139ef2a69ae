// The operations and machines of the form, and what follows from the choice of a mode.

import { Calendar } from "../../../tasks/calendar";
import { Form, Mode, NONE, Precedence, Task } from "../../../tasks/form";
import { Machine } from "./machine";
import { Link, LONGEST_PATH, NO_LINK, Node, Operation } from "./node";

export let form!: Form;
export let operations!: StaticArray<Operation>;
export let machines!: StaticArray<Machine>;
/** The makespan to reach. Tails are measured back from it, which turns deadlines into longer tails. */
export let target = 0;
/** Whether any tail depends on the target. */
export let tailsFollowTarget = false;
/** Up to this target, every path is a plain sum of durations. */
export let bareUntil = 0;
/** The further work of visiting a task, once the graph has outgrown the caches. */
export let fetchWork = 0;

/** Stands in for a missing neighbour or link. Its paths are 0. */
const outside = new Operation(NONE, -1);

export function buildShop(source: Form): void {
  form = source;
  target = form.horizon;
  fetchWork = 25 * max(0, clz(2048) - clz(form.tasks.length));
  tailsFollowTarget = form.calendars.length > 0;
  machines = new StaticArray<Machine>(form.resources.length);
  for (let i = 0; i < machines.length; i++) {
    const resource = form.resources[i];
    machines[i] = new Machine(i, resource.gap, resource.setups, calendarAt(resource.calendar));
  }
  operations = new StaticArray<Operation>(form.tasks.length);
  for (let i = 0; i < operations.length; i++) operations[i] = newOperation(i, form.tasks[i]);
  for (let i = 0; i < form.precedences.length; i++) addLinks(form.precedences[i]);
  for (let i = 0; i < operations.length; i++) setMode(operations[i], 0);
  bareUntil = hasOffsets() ? i32.MIN_VALUE : firstDeadline();
}

export function calendarAt(index: i32): Calendar | null {
  return index === NONE ? null : form.calendars[index];
}

export function hasDeadline(task: Task): bool {
  return min(task.latestStart, task.latestEnd) < form.horizon;
}

export function setTarget(makespan: i32): void {
  target = makespan;
  if (!tailsFollowTarget) return;
  for (let i = 0; i < operations.length; i++) renewFloor(operations[i]);
}

/** The operation must be on no machine. */
export function setMode(operation: Operation, modeIndex: i32): void {
  if (modeIndex === operation.modeIndex) return;
  const task = form.tasks[operation.index];
  const mode = task.modes[modeIndex];
  operation.modeIndex = modeIndex;
  operation.mode = mode;
  operation.calendar = mode.duration > 0 ? calendarAt(mode.calendar) : null;
  operation.deadline = deadlineOf(task, mode);
  renewFloor(operation);
  for (let i = 0; i < operation.nodes.length; i++) assignNode(operation, i, task.family);
  renewLinks(operation.head);
  renewLinks(operation.tail);
}

/** Leaves the head `node` and its mirror with no neighbours. */
export function isolate(node: Node): void {
  node.neighbour = outside.head;
  node.mirror.neighbour = outside.tail;
  node.changeover = node.mirror.changeover = 0;
}

/** Whether anything but durations and deadlines adds to a path, or a path might reach its limit. */
function hasOffsets(): bool {
  for (let i = 0; i < machines.length; i++) if (machines[i].hasChangeovers) return true;
  for (let i = 0; i < form.precedences.length; i++) {
    const precedence = form.precedences[i];
    if (precedence.lag !== 0 || !precedence.fromEnd || precedence.toEnd) return true;
  }
  let total: i64 = 0;
  for (let i = 0; i < operations.length; i++) {
    const modes = form.tasks[i].modes;
    if (operations[i].head.floor > 0) return true;
    let longest = 0;
    for (let at = 0; at < modes.length; at++) longest = max(longest, modes[at].duration);
    total += longest;
  }
  return form.calendars.length > 0 || total > LONGEST_PATH;
}

function firstDeadline(): i32 {
  let first = form.horizon;
  for (let i = 0; i < operations.length; i++)
    first = min(first, min(form.tasks[i].latestStart, form.tasks[i].latestEnd));
  return first;
}

function newOperation(index: i32, task: Task): Operation {
  let mostMachines = 1;
  for (let i = 0; i < task.modes.length; i++) mostMachines = max(mostMachines, task.modes[i].demands.length);
  const operation = new Operation(index, index, mostMachines);
  operation.hasOtherModes = task.modes.length > 1;
  operation.head.floor = max(0, task.earliestStart);
  operation.head.source = outside.head;
  operation.tail.source = outside.tail;
  if (hasDeadline(task)) tailsFollowTarget = true;
  return operation;
}

function addLinks(precedence: Precedence): void {
  const before = operations[precedence.before];
  const after = operations[precedence.after];
  const incoming = addLink(after.head, before.head, precedence);
  const outgoing = addLink(before.tail, after.tail, precedence);
  incoming.mirror = outgoing;
  outgoing.mirror = incoming;
}

function addLink(node: Node, source: Node, precedence: Precedence): Link {
  const link = new Link(source, precedence, node.links);
  node.links = link;
  node.source = source;
  return link;
}

function assignNode(operation: Operation, at: i32, family: i32): void {
  const demands = operation.mode.demands;
  const head = operation.nodes[at];
  const tail = head.mirror;
  const machine: Machine | null = at < demands.length ? machines[demands[at].resource] : null;
  const hasSibling = at + 1 < demands.length;
  head.length = tail.length = operation.mode.duration;
  head.machine = tail.machine = machine;
  head.row = tail.row = machine ? machine.rowOf(family) : 0;
  head.sibling = hasSibling ? operation.nodes[at + 1] : null;
  tail.sibling = hasSibling ? operation.nodes[at + 1].mirror : null;
  const isSimple = demands.length <= 1 && !operation.calendar;
  head.isPlain = isSimple && !head.hasSeveralLinks;
  tail.isPlain = isSimple && !tail.hasSeveralLinks;
  isolate(head);
}

/** A pause is not counted in a lag from a start or to an end, which errs on the safe side. */
function renewLinks(node: Node): void {
  for (let link = node.links; link !== NO_LINK; link = link.next) {
    const precedence = link.precedence;
    let lag = precedence.lag;
    if (!precedence.fromEnd) lag -= operations[precedence.before].head.length;
    if (precedence.toEnd) lag -= operations[precedence.after].head.length;
    link.lag = link.mirror.lag = lag;
    if (link === node.links) node.lag = lag;
    if (link.mirror === link.source.mirror.links) link.source.mirror.lag = lag;
  }
}

function deadlineOf(task: Task, mode: Mode): i32 {
  const calendar = calendarAt(mode.calendar);
  if (!mode.pauses || !calendar) return min(task.latestEnd, task.latestStart + mode.duration);
  return min(
    task.latestEnd,
    calendar.cycleAfter(calendar.workUntil(task.latestStart + 1) - 1 + mode.duration),
  );
}

function renewFloor(operation: Operation): void {
  operation.tail.floor = max(0, target - operation.deadline);
}
