// The measures. Their variables are only kept from falling below the true values, since all are minimised.

import { newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { Objective } from "../../tasks/form";
import { constant, FALSE, Literal, negated, not, Point, plus, until } from "../engine/literal";
import { forbid, imply, makeDecidable, newBoolean, newInteger, precede } from "../engine/post";
import { high, isFalse, isTrue, low } from "../engine/trail";
import { payForExtraCycles } from "./batches";
import { endOrZero, sumOf } from "./conditions";
import { Goal } from "./goal";
import { ladderOf } from "./logic";
import { Interval, Model, NO_POINT } from "./model";
import { Sum } from "./sum";

export function encodeTaskCost(model: Model, index: i32): void {
  const cost = model.cost;
  if (!cost) return;
  const interval = model.intervals[index];
  const modes = interval.task.modes;
  const costs = newLongs(modes.length + 1);
  for (let mode = 0; mode < modes.length; mode++) {
    const way = modes[mode];
    costs[mode] = way.cost;
    if (way.pauses || way.maxDuration === way.duration) continue;
    payForExtraCycles(cost, interval, way.duration, interval.choices[mode], way.costPerExtraCycle);
  }
  cost.addLadder(ladderOf(interval.choices, costs), 1);
}

export function encodeObjective(model: Model, level: i32): void {
  const objective = model.form.objectives[level];
  const sum = sumOf(model, objective.terms);
  sum.constant += objective.constant;
  if (objective.makespan > 0) sum.add(makespanOf(model), objective.makespan);
  if (objective.cost > 0) sum.addSum(model.cost!, objective.cost);
  if (objective.maxTardiness > 0) sum.addSum(maxTardinessOf(model), objective.maxTardiness);
  for (let task = 0; task < model.intervals.length; task++) addShare(sum, model.intervals[task], objective);
  spend(40 * model.intervals.length);
  if (level < model.scope.level) sum.requireAtMost(model.scope.limits[level]);
  else model.goal = new Goal(sum, model.scope.limits[level]);
}

/** The measures that add up over the tasks. */
function addShare(sum: Sum, interval: Interval, objective: Objective): void {
  const task = interval.task;
  if (isFalse(interval.presence)) return;
  if (objective.flowTime > 0) {
    sum.add(endOrZero(interval), objective.flowTime);
    sum.addLiteral(interval.presence, -objective.flowTime * task.release);
  }
  if (objective.tardiness * task.lateWeight > 0)
    sum.add(tardinessOf(interval), objective.tardiness * task.lateWeight);
  if (objective.earliness * task.earlyWeight > 0)
    sum.add(earlinessOf(interval), objective.earliness * task.earlyWeight);
  if (objective.lateCount * task.lateWeight > 0)
    sum.addLiteral(isLate(interval), objective.lateCount * task.lateWeight);
}

function makespanOf(model: Model): Point {
  const makespan = newInteger(0, model.horizon);
  for (let task = 0; task < model.intervals.length; task++) {
    const interval = model.intervals[task];
    if (!model.structure.ties.isFollowed[task]) precede(interval.end, makespan, 0, interval.presence);
  }
  return makespan;
}

function maxTardinessOf(model: Model): Sum {
  let most: i64 = 0;
  for (let task = 0; task < model.intervals.length; task++) {
    const interval = model.intervals[task];
    if (interval.task.lateWeight > 0)
      most = max(most, interval.task.lateWeight * high(tardinessOf(interval)));
  }
  const greatest = Sum.integer(0, most);
  for (let task = 0; task < model.intervals.length; task++) {
    const interval = model.intervals[task];
    if (interval.task.lateWeight === 0) continue;
    const excess = greatest.negated();
    excess.add(tardinessOf(interval), interval.task.lateWeight);
    excess.requireAtMost(0);
  }
  return greatest;
}

function tardinessOf(interval: Interval): Point {
  if (interval.tardiness === NO_POINT)
    interval.tardiness = positivePart(plus(interval.end, -interval.task.due), interval.presence);
  return interval.tardiness;
}

function earlinessOf(interval: Interval): Point {
  makeDecidable(interval.start);
  return positivePart(plus(negated(interval.end), interval.task.due), interval.presence);
}

/** At least 0, and at least `value` where the task runs. */
function positivePart(value: Point, presence: Literal): Point {
  if (isFalse(presence) || high(value) <= 0) return constant(0);
  if (isTrue(presence) && low(value) >= 0) return value;
  const part = newInteger(0, high(value));
  precede(value, part, 0, presence);
  return part;
}

function isLate(interval: Interval): Literal {
  const isInTime = until(interval.end, interval.task.due);
  if (isTrue(isInTime)) return FALSE;
  if (isFalse(isInTime)) return interval.presence;
  const late = newBoolean();
  forbid(interval.presence, not(isInTime), not(late));
  forbid(late, isInTime);
  imply(late, interval.presence);
  return late;
}
