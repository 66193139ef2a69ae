// Dispatching rules. Operations go by their due dates until they are urgent, and then before all others
// by weighted shortest remaining work. The rules differ in how early an operation counts as urgent.

import { MAX_EXACT, newFloats } from "../../common/memory";
import { spend } from "../../common/work";
import { weights } from "./energy";
import { Operation } from "./graph";
import { form, operations } from "./shop";

/** By rule: the slack, in multiples of the remaining work, at which an operation turns urgent. */
const LOOKAHEADS: StaticArray<f64> = [-Infinity, 1, 4, Infinity];
export const RULE_COUNT = 4;

// By task, with its successors taken into account.
let latestStarts = newFloats(0);
let remainingWork = newFloats(0);
let urgencies = newFloats(0);

export function findPriorities(): void {
  latestStarts = newFloats(operations.length);
  remainingWork = newFloats(operations.length);
  urgencies = newFloats(operations.length);
  for (let i = operations.length - 1; i >= 0; i--) assess(operations[i]);
  spend(30 * operations.length);
}

function assess(operation: Operation): void {
  const task = operation.task;
  let duration = Infinity;
  for (let m = 0; m < task.modes.length; m++) duration = min(duration, <f64>task.modes[m].duration);
  const isDue =
    task.lateWeight > 0 && (operation.tardinessRate + operation.lateCharge > 0 || weights.hasPeaks);
  let latestEnd = <f64>min(operation.latestEnd, isDue ? task.due : i32.MAX_VALUE);
  let work: f64 = 0;
  let urgency: f64 = 0;
  for (let arc = operation.successors; arc; arc = arc!.next) {
    latestEnd = min(latestEnd, latestStarts[arc.other.index] - arc.lag);
    work = max(work, remainingWork[arc.other.index]);
    urgency = max(urgency, urgencies[arc.other.index]);
  }
  latestStarts[operation.index] = min(latestEnd - duration, <f64>task.latestStart);
  remainingWork[operation.index] = work + duration;
  urgencies[operation.index] =
    urgency + operation.tardinessRate + operation.lateCharge / (duration + 1) + weights.flowTime;
}

/** The energy of each cycle by which an operation is delayed, once it is late. */
export function urgencyOf(operation: Operation): f64 {
  return urgencies[operation.index];
}

/** When an operation turns urgent under a rule. Infinity if it never does. */
export function urgentFrom(operation: Operation, rule: i32): f64 {
  if (urgencyOf(operation) === 0) return Infinity;
  return latestStarts[operation.index] - LOOKAHEADS[rule] * (remainingWork[operation.index] + 1);
}

/** The least goes first. It is negative for an urgent operation. */
export function rankOf(operation: Operation, isUrgent: bool): f64 {
  if (!isUrgent) return <f64>MAX_EXACT + min(0, latestStarts[operation.index] - form.horizon);
  return -urgencyOf(operation) / (remainingWork[operation.index] + 1);
}
