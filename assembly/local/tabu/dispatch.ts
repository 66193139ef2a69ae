// Builds a schedule in the graph in O(n log n). The next task is always the one with the least blend of
// its earliest start and, negated, the longest path that follows it. With no foresight that gives a
// non-delay schedule by most work remaining; with more, machines wait for urgent tasks.

import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { randomUnit } from "../../common/random";
import { keyOf } from "../../common/sort";
import { sliceIsOver, spend } from "../../common/work";
import { Mode } from "../../tasks/form";
import { append, clearGraph } from "./graph";
import { Heap } from "./heap";
import { Machine, NO_LINK, Node, Operation } from "./node";
import { measure, releaseByLinks } from "./paths";
import { form, machines, operations, setMode } from "./shop";

/** A machine sends on at most so many tasks in a row that wait longer for another one. */
const MOST_REFERRALS = 32;
const NO_TURN = i64.MAX_VALUE;

export class Rule {
  /** From 0 to 1: the weight of the path that follows. */
  foresight: f64 = 0;
  /** How much a mode's duration counts beside its end. */
  thrift: f64 = 1;
  /** From 0 to 1: how much the paths are blurred. */
  noise: f64 = 0;
}

let rule!: Rule;
/** By task. */
let pathsAhead!: Ints;
let urgencies!: Ints;
let waitingFor!: Ints;
/** Tasks whose predecessors are placed, and, numbered after the tasks, machines with a queue. */
const agenda = new Heap();
/** By machine: its tasks by urgency, their total length, and its valid key in the agenda. */
let queues!: StaticArray<Heap>;
let backlogs!: Longs;
let turns!: Longs;
let placed = 0;

export function prepareDispatch(): void {
  pathsAhead = newInts(operations.length);
  urgencies = newInts(operations.length);
  waitingFor = newInts(operations.length);
  queues = new StaticArray<Heap>(machines.length);
  for (let i = 0; i < machines.length; i++) queues[i] = new Heap();
  backlogs = newLongs(machines.length);
  turns = newLongs(machines.length);
}

export function beginDispatch(newRule: Rule): void {
  rule = newRule;
  placed = agenda.size = 0;
  turns.fill(NO_TURN);
  clearGraph();
  for (let task = operations.length - 1; task >= 0; task--) {
    const operation = operations[task];
    let ahead = operation.tail.floor;
    for (let link = operation.tail.links; link !== NO_LINK; link = link.next) {
      ahead = max(ahead, pathsAhead[link.source.operation.index] + link.precedence.lag);
    }
    pathsAhead[task] = min(ahead + shortestDuration(form.tasks[task].modes), 1 << 30);
    urgencies[task] = <i32>(pathsAhead[task] * (1 - rule.noise * randomUnit()));
    for (let link = operation.head.links; link !== NO_LINK; link = link.next) waitingFor[task]++;
    if (waitingFor[task] === 0) announce(operation);
  }
  spend(20 * operations.length + 2 * form.precedences.length);
}

/** True when all tasks are placed. The graph then has its heads, but not its tails. */
export function continueDispatch(): bool {
  while (placed < operations.length && !sliceIsOver()) {
    const key = agenda.pop();
    const machine = <i32>key - operations.length;
    if (machine < 0) admit(operations[<i32>key]);
    else if (key === turns[machine]) serve(machines[machine], key);
    spend(25);
  }
  return placed === operations.length;
}

function rankOf(operation: Operation, start: i32): i32 {
  return <i32>((1 - rule.foresight) * start - rule.foresight * urgencies[operation.index]);
}

function announce(operation: Operation): void {
  agenda.push(keyOf(rankOf(operation, releaseByLinks(operation.head)), operation.index));
}

function admit(operation: Operation): void {
  setMode(operation, bestMode(operation));
  if (operation.head.machine) enqueue(operation, lastToBeFree(operation));
  else place(operation);
}

function enqueue(operation: Operation, machine: Machine): void {
  queues[machine.index].push(keyOf(-urgencies[operation.index], operation.index));
  backlogs[machine.index] += operation.head.length;
  requestTurn(machine);
}

function requestTurn(machine: Machine): void {
  const queue = queues[machine.index];
  if (queue.size === 0) return;
  const first = operations[<i32>queue.least];
  const start = max(freeFrom(machine), releaseByLinks(first.head));
  const key = keyOf(rankOf(first, start), operations.length + machine.index);
  if (key === turns[machine.index]) return;
  turns[machine.index] = key;
  agenda.push(key);
}

function serve(machine: Machine, key: i64): void {
  // The machine may have taken a task from another's queue since it asked for this turn.
  requestTurn(machine);
  if (turns[machine.index] !== key) return;
  turns[machine.index] = NO_TURN;
  const queue = queues[machine.index];
  for (let referrals = 0; queue.size > 0; referrals++) {
    const operation = operations[<i32>queue.pop()];
    const other = lastToBeFree(operation);
    backlogs[machine.index] -= operation.head.length;
    if (
      referrals === MOST_REFERRALS ||
      freeFrom(other) <= max(freeFrom(machine), releaseByLinks(operation.head))
    ) {
      place(operation);
      break;
    }
    enqueue(operation, other);
  }
  requestTurn(machine);
}

function place(operation: Operation): void {
  append(operation, placed++);
  measure(operation.head);
  for (let link = operation.tail.links; link !== NO_LINK; link = link.next) {
    if (--waitingFor[link.source.operation.index] === 0) announce(link.source.operation);
  }
  spend(30);
}

function freeFrom(machine: Machine): i32 {
  return machine.end.neighbour.path;
}

function lastToBeFree(operation: Operation): Machine {
  let last = operation.head.machine!;
  for (let node: Node | null = operation.head; node; node = node.sibling) {
    if (freeFrom(node.machine!) > freeFrom(last)) last = node.machine!;
  }
  return last;
}

/** The mode that would end first, behind all that is queued, with a charge for its duration. */
function bestMode(operation: Operation): i32 {
  const modes = form.tasks[operation.index].modes;
  const release = releaseByLinks(operation.head);
  let best = 0;
  let least = Infinity;
  for (let i = 0; i < modes.length; i++) {
    const demands = modes[i].demands;
    let start = <i64>release;
    for (let at = 0; at < demands.length; at++) {
      start = max(start, backlogs[demands[at].resource] + freeFrom(machines[demands[at].resource]));
    }
    const value = <f64>start + (1 + rule.thrift) * modes[i].duration;
    if (value < least) best = i;
    least = min(least, value);
  }
  spend(10 * modes.length);
  return best;
}

function shortestDuration(modes: StaticArray<Mode>): i32 {
  let shortest = modes[0].duration;
  for (let i = 1; i < modes.length; i++) shortest = min(shortest, modes[i].duration);
  return shortest;
}
