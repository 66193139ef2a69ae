// A bound on an objective: each task at its best, and what queueing for a machine must add to that.

import { Longs, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { Form, Objective, ResourceKind, Task, Term, TermKind } from "../../tasks/form";
import { shortestOf, Windows } from "./windows";

/** A task in the queue of a machine. It adds at least `weight` for each cycle that it ends after `free`. */
class Waiting {
  constructor(
    public head: i32,
    public length: i64,
    public weight: i64,
    public free: i32,
  ) {}
}

export function boundOnSum(form: Form, windows: Windows, objective: Objective, makespan: i32): i64 {
  const prices = pricesOf(form, objective);
  let bound = objective.constant + objective.makespan * makespan;
  let greatestTardiness: i64 = 0;
  for (let index = 0; index < form.tasks.length; index++) {
    const task = form.tasks[index];
    const end = windows.ends[index];
    const tardiness = task.lateWeight * max(0, end - task.due);
    let share = i64.MAX_VALUE;
    for (let mode = 0; mode < task.modes.length; mode++) share = min(share, prices[index][mode]);
    share += objective.flowTime * (end - task.release) + objective.tardiness * tardiness;
    if (tardiness > 0) share += objective.lateCount * task.lateWeight;
    bound += task.isOptional ? min(0, share) : share;
    if (!task.isOptional) greatestTardiness = max(greatestTardiness, tardiness);
  }
  for (let i = 0; i < objective.terms.length; i++) bound += leastOfNumber(form, windows, objective.terms[i]);
  spend(80 * form.tasks.length + 20 * objective.terms.length);
  return bound + objective.maxTardiness * greatestTardiness + costOfQueues(form, windows, objective);
}

/** By task and mode. */
export function pricesOf(form: Form, objective: Objective): StaticArray<Longs> {
  const prices = new StaticArray<Longs>(form.tasks.length);
  for (let task = 0; task < prices.length; task++) {
    const modes = form.tasks[task].modes;
    prices[task] = newLongs(modes.length);
    for (let mode = 0; mode < modes.length; mode++) prices[task][mode] = objective.cost * modes[mode].cost;
  }
  for (let i = 0; i < objective.terms.length; i++) {
    const term = objective.terms[i];
    if (term.kind === TermKind.InMode) prices[term.index][term.mode] += term.weight;
    if (term.kind !== TermKind.Runs) continue;
    for (let mode = 0; mode < prices[term.index].length; mode++) prices[term.index][mode] += term.weight;
  }
  return prices;
}

/** Of a term on a variable or a time. 0 for the others. */
function leastOfNumber(form: Form, windows: Windows, term: Term): i64 {
  if (term.kind === TermKind.Variable) {
    return term.weight * (term.weight > 0 ? form.variables[term.index].min : form.variables[term.index].max);
  }
  if (term.kind !== TermKind.Start && term.kind !== TermKind.End) return 0;
  const task = form.tasks[term.index];
  if (term.weight < 0) return term.weight * max(0, min(form.horizon, task.latestEnd));
  return task.isOptional
    ? 0
    : term.weight * (term.kind === TermKind.Start ? windows.starts : windows.ends)[term.index];
}

/** Each task queues for just one machine that it is sure to hold, so the costs of the queues add up. */
function costOfQueues(form: Form, windows: Windows, objective: Objective): i64 {
  const queues = new Map<i32, Array<Waiting>>();
  for (let index = 0; index < form.tasks.length; index++) {
    const task = form.tasks[index];
    const lateWeight = objective.tardiness * task.lateWeight;
    const machine = objective.flowTime + lateWeight > 0 ? sureMachineOf(form, task) : -1;
    if (machine < 0) continue;
    const end = windows.ends[index];
    const countsLateness = lateWeight > 0 && (end >= task.due || lateWeight > objective.flowTime);
    const weight = objective.flowTime + (countsLateness ? lateWeight : 0);
    const free = countsLateness ? max(end, task.due) : end;
    if (!queues.has(machine)) queues.set(machine, []);
    queues.get(machine).push(new Waiting(windows.starts[index], shortestOf(task), weight, free));
  }
  const all = queues.values();
  let cost: i64 = 0;
  for (let i = 0; i < all.length; i++) cost += costOfQueue(all[i], form.horizon);
  return cost;
}

function sureMachineOf(form: Form, task: Task): i32 {
  const demands = task.modes[0].demands;
  for (let i = 0; i < demands.length && !task.isOptional && task.modes.length === 1; i++) {
    if (form.resources[demands[i].resource].kind === ResourceKind.Machine) return demands[i].resource;
  }
  return -1;
}

/**
 * Smith's rule gives the least weighted sum of ends for any of the tasks, released together. It is tried
 * on all of them, and again without those that end most ahead of time.
 */
function costOfQueue(queue: Array<Waiting>, horizon: i32): i64 {
  queue.sort((a: Waiting, b: Waiting): i32 => {
    const left = a.length * b.weight;
    const right = b.length * a.weight;
    return i32(left > right) - i32(left < right);
  });
  let most: i64 = 0;
  for (let pass = 0; pass < 8; pass++) {
    let now: i64 = horizon;
    for (let i = 0; i < queue.length; i++) now = min(now, queue[i].head);
    let cost: i64 = 0;
    let kept = 0;
    for (let i = 0, waitingWeight = totalWeight(queue); i < queue.length; i++) {
      const task = queue[i];
      now += task.length;
      if (now > horizon) return most;
      cost += task.weight * (now - task.free);
      waitingWeight -= task.weight;
      const worth = <f64>task.weight * <f64>(now - task.free) + <f64>task.length * <f64>waitingWeight;
      if (worth > 0 || (i + pass) % 2 === 0) queue[kept++] = task;
    }
    spend(40 * queue.length);
    most = max(most, cost);
    queue.length = kept;
  }
  return most;
}

function totalWeight(queue: Array<Waiting>): i64 {
  return queue.reduce<i64>((sum: i64, task: Waiting): i64 => sum + task.weight, 0);
}
