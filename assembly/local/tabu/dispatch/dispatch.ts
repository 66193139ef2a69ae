// Builds a schedule in the graph in O(n log n). A task whose predecessors are placed picks its mode and
// joins a machine's queue, and the machine whose first task ranks lowest takes the next turn.

import { Heap } from "../../../common/heap";
import { sliceIsOver, spend } from "../../../common/work";
import { append, clearGraph } from "../graph/graph";
import { NO_LINK, Node, Operation } from "../graph/node";
import { measure, releaseByLinks } from "../graph/paths";
import { fetchWork, form, machines, operations, setMode } from "../graph/shop";
import { Queue } from "./queue";
import { Rule } from "./rule";
import { prepareUrgencies, renewUrgencies } from "./urgency";

let rule!: Rule;
/** By rank: tasks whose predecessors are placed, and, numbered after the tasks, machines with a queue. */
const agenda = new Heap();
/** By machine. */
let queues!: StaticArray<Queue>;
let placed = 0;

export function prepareDispatch(): void {
  prepareUrgencies();
  queues = new StaticArray<Queue>(machines.length);
  for (let i = 0; i < machines.length; i++) queues[i] = new Queue(machines[i]);
}

export function beginDispatch(newRule: Rule): void {
  rule = newRule;
  placed = 0;
  agenda.clear();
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
    const key = agenda.lowestKey;
    const item = agenda.pop();
    if (item < operations.length) admit(operations[item]);
    else serve(queues[item - operations.length], key);
    spend(30 + fetchWork + 8 * (32 - clz(agenda.size)));
  }
  return placed === operations.length;
}

function announce(operation: Operation): void {
  agenda.push(rule.rankOf(operation, releaseByLinks(operation.head)), operation.index);
}

function admit(operation: Operation): void {
  setMode(operation, bestMode(operation));
  if (operation.head.machine) enqueue(operation, lastToBeFree(operation));
  else place(operation);
}

function enqueue(operation: Operation, queue: Queue): void {
  queue.push(operation);
  requestTurn(queue);
}

function requestTurn(queue: Queue): void {
  if (queue.isEmpty) return;
  const key = queue.rank(rule);
  if (key !== queue.turn) agenda.push(key, operations.length + queue.machine.index);
  queue.turn = key;
}

function serve(queue: Queue, key: f64): void {
  if (key !== queue.turn) return;
  // The machine may have taken a task from another's queue since it asked for this turn.
  requestTurn(queue);
  if (key !== queue.turn) return;
  queue.turn = Infinity;
  for (let referrals = 0; !queue.isEmpty; referrals++) {
    const operation = queue.take(rule);
    const other = lastToBeFree(operation);
    if (
      referrals === rule.referrals ||
      other.freeFrom <= max(queue.freeFrom, releaseByLinks(operation.head))
    ) {
      place(operation);
      break;
    }
    enqueue(operation, other);
  }
  requestTurn(queue);
}

function place(operation: Operation): void {
  append(operation, placed++);
  measure(operation.head);
  for (let link = operation.tail.links; link !== NO_LINK; link = link.next) {
    if (--link.source.operation.waitingFor === 0) announce(link.source.operation);
  }
  spend(30);
}

function lastToBeFree(operation: Operation): Queue {
  let last = queues[operation.head.machine!.index];
  for (let node: Node | null = operation.head; node; node = node.sibling) {
    const queue = queues[node.machine!.index];
    if (queue.freeFrom > last.freeFrom) last = queue;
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
      const queue = queues[demands[at].resource];
      start = max(start, queue.backlog + queue.freeFrom);
    }
    const value = <f64>start + (1 + rule.thrift) * modes[i].duration;
    if (value < least) best = i;
    least = min(least, value);
  }
  spend(10 * modes.length);
  return best;
}
