// Builds a schedule in the graph in O(n log n). The next task is always the one with the least blend of
// its earliest start and, negated, the longest path that follows it. With no foresight that gives a
// non-delay schedule by most work remaining; with more, machines wait for urgent tasks.

import { Longs, newLongs } from "../../../common/memory";
import { keyOf } from "../../../common/sort";
import { sliceIsOver, spend } from "../../../common/work";
import { append, clearGraph } from "../graph/graph";
import { Machine } from "../graph/machine";
import { NO_LINK, Node, Operation } from "../graph/node";
import { measure, releaseByLinks } from "../graph/paths";
import { form, machines, operations, setMode } from "../graph/shop";
import { Heap } from "./heap";
import { prepareUrgencies, renewUrgencies, urgencies } from "./urgency";

/** A machine sends on at most so many tasks in a row that wait longer for another one. */
const MOST_REFERRALS = 32;
const NO_TURN = i64.MAX_VALUE;

export class Rule {
  /** From 0 to 1: the weight of the path that follows. */
  foresight: f64 = 0;
  isPaced: bool = false;
  /** How much a mode's duration counts beside its end. */
  thrift: f64 = 1;
  /** From 0 to 1: how much the paths are blurred. */
  noise: f64 = 0;
}

let rule!: Rule;
/** Tasks whose predecessors are placed, and, numbered after the tasks, machines with a queue. */
const agenda = new Heap();
/** By machine: its tasks by urgency, their total length, and its valid key in the agenda. */
let queues!: StaticArray<Heap>;
let backlogs!: Longs;
let turns!: Longs;
let placed = 0;

export function prepareDispatch(): void {
  prepareUrgencies();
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
  renewUrgencies(rule.isPaced, rule.noise);
  for (let task = 0; task < operations.length; task++) {
    const operation = operations[task];
    operation.waitingFor = 0;
    for (let link = operation.head.links; link !== NO_LINK; link = link.next) operation.waitingFor++;
    if (operation.waitingFor === 0) announce(operation);
  }
  spend(5 * operations.length + form.precedences.length);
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
    if (--link.source.operation.waitingFor === 0) announce(link.source.operation);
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
