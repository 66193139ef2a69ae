// What the annealing minimises: one weighted sum of the objectives, and a penalty for broken rules.

import { Floats } from "../../common/memory";
import { spend } from "../../common/work";
import { Objective } from "../../tasks/form";
import { Budget, Operation, Option, Placement } from "./graph";
import { budgets, counts, form, operations } from "./shop";
import { remember } from "./trail";

/** The greatest of a measure over the operations. */
export class Peak {
  value: f64;
  /** Null when the operation that had the value has lost it. The true value is then no greater. */
  holder: Operation | null;
  weight: f64;

  observe(operation: Operation, value: f64): void {
    if (value >= this.value) {
      this.value = value;
      this.holder = operation;
    } else if (operation === this.holder) this.holder = null;
  }

  /** The least that it can add to the energy. */
  get certain(): f64 {
    return this.holder ? this.weight * this.value : 0;
  }
}

export class Totals {
  /** The measures that are sums. */
  cost: f64;
  /** Cycles past deadlines, and the excess of budgets. */
  violation: f64;
  /** The deadlines and budgets that are broken. Unlike `violation` it is never rounded. */
  faults: i32;
}

/** Each is the energy of one unit. */
export class Weights {
  cost: f64;
  flowTime: f64;
  violation: f64 = 1;
  hasPeaks: bool;
  hasEarliness: bool;
}

export const totals = new Totals();
export const weights = new Weights();
export const makespan = new Peak();
export const maxTardiness = new Peak();

/** The cycles of overrun that weigh as much as one task too many in a budget: the mean duration. */
let cyclesPerExcess: f64 = 1;

/** Sets the energy to the objectives times `factors`. No operation is placed. */
export function weigh(factors: Floats): void {
  weights.cost = weights.flowTime = makespan.weight = maxTardiness.weight = 0;
  weights.hasEarliness = false;
  let cycles: f64 = 0;
  for (let i = 0; i < operations.length; i++) {
    const operation = operations[i];
    operation.tardinessRate = operation.earlinessRate = operation.lateCharge = 0;
    for (let m = 0; m < operation.options.length; m++) operation.options[m].price = 0;
    cycles += operation.options[0].mode.duration;
  }
  for (let level = 0; level < factors.length; level++) addObjective(form.objectives[level], factors[level]);
  weights.hasPeaks = makespan.weight + maxTardiness.weight > 0;
  cyclesPerExcess = max(1, cycles / max(1, operations.length));
  totals.cost = totals.violation = totals.faults = 0;
  for (let i = 0; i < budgets.length; i++) countExcess(budgets[i], 1);
}

function addObjective(goal: Objective, factor: f64): void {
  weights.cost += factor * <f64>goal.cost;
  weights.flowTime += factor * <f64>goal.flowTime;
  makespan.weight += factor * <f64>goal.makespan;
  maxTardiness.weight += factor * <f64>goal.maxTardiness;
  for (let i = 0; i < operations.length; i++) {
    const operation = operations[i];
    const task = operation.task;
    const options = operation.options;
    operation.tardinessRate += factor * <f64>goal.tardiness * <f64>task.lateWeight;
    operation.lateCharge += factor * <f64>goal.lateCount * <f64>task.lateWeight;
    operation.earlinessRate += factor * <f64>goal.earliness * <f64>task.earlyWeight;
    if (operation.earlinessRate > 0) weights.hasEarliness = true;
    for (let m = 0; m < options.length; m++) {
      options[m].price += factor * <f64>goal.cost * <f64>options[m].mode.cost;
    }
  }
  for (let i = 0; i < goal.terms.length; i++) {
    const term = goal.terms[i];
    const options = operations[term.index].options;
    for (let m = 0; m < options.length; m++) {
      if (counts(term, options[m])) options[m].price += factor * <f64>term.weight;
    }
  }
  spend(20 * operations.length);
}

/** Before each move. */
export function rememberTotals(): void {
  remember(totals);
  if (!weights.hasPeaks) return;
  remember(makespan);
  remember(maxTardiness);
}

/** Without the penalty. While a move is being timed, a lower bound on the peaks stands for them. */
export function objective(): f64 {
  return weights.hasPeaks ? totals.cost + makespan.certain + maxTardiness.certain : totals.cost;
}

export function energy(): f64 {
  return inline.always(objective()) + (totals.faults > 0 ? weights.violation * totals.violation : 0);
}

/** Updates the totals for an operation's new times. */
export function charge(operation: Operation): void {
  const late = operation.end - operation.due;
  let cost = weights.flowTime * <f64>(operation.end - operation.release);
  cost +=
    late > 0
      ? operation.tardinessRate * <f64>late + operation.lateCharge
      : operation.earlinessRate * <f64>-late;
  totals.cost += cost - operation.timeCost;
  operation.timeCost = cost;
  const overrun = max(operation.start - operation.latestStart, operation.end - operation.latestEnd);
  if (overrun > 0 || operation.overrun > 0) setOverrun(operation, max(overrun, 0));
  if (weights.hasPeaks) observePeaks(operation);
}

/** Takes back all that `charge` has added. */
export function refund(operation: Operation): void {
  totals.cost -= operation.timeCost;
  operation.timeCost = 0;
  if (operation.overrun > 0) setOverrun(operation, 0);
  if (!weights.hasPeaks) return;
  makespan.observe(operation, -1);
  maxTardiness.observe(operation, -1);
}

function setOverrun(operation: Operation, overrun: i32): void {
  remember<Placement>(operation);
  totals.violation += overrun - operation.overrun;
  totals.faults += <i32>(overrun > 0) - <i32>(operation.overrun > 0);
  operation.overrun = overrun;
}

function observePeaks(operation: Operation): void {
  const task = operation.task;
  makespan.observe(operation, operation.end);
  maxTardiness.observe(operation, <f64>task.lateWeight * max(0, operation.end - task.due));
}

/** Finds the peaks again if one that counts has lost its holder. */
export function renewPeaks(): void {
  if ((makespan.holder || makespan.weight === 0) && (maxTardiness.holder || maxTardiness.weight === 0))
    return;
  makespan.value = maxTardiness.value = 0;
  for (let i = 0; i < operations.length; i++) {
    if (operations[i].isPlaced) observePeaks(operations[i]);
  }
  spend(4 * operations.length);
}

/** Adds an option to its budgets, or with `sign` -1 takes it out. */
export function book(option: Option, sign: i32): void {
  for (let share = option.shares; share; share = share!.next) {
    remember(share.budget);
    countExcess(share.budget, -1);
    share.budget.sum += share.weight * sign;
    countExcess(share.budget, 1);
    spend(10);
  }
}

/** How much the violation would grow by booking an option. */
export function breachOf(option: Option): f64 {
  let breach: f64 = 0;
  for (let share = option.shares; share; share = share!.next) {
    const budget = share.budget;
    breach += excessOf(budget, budget.sum + share.weight) - excessOf(budget, budget.sum);
    spend(5);
  }
  return breach;
}

function countExcess(budget: Budget, sign: i32): void {
  const excess = excessOf(budget, budget.sum);
  totals.violation += excess * sign;
  if (excess > 0) totals.faults += sign;
}

function excessOf(budget: Budget, sum: i64): f64 {
  return (<f64>max(0, max(budget.min - sum, sum - budget.max)) / budget.scale) * cyclesPerExcess;
}
