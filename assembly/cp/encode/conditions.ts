// Variables, terms, and the conditions on their sums.

import { Longs, newLongs } from "../../common/memory";
import { Term, TermKind } from "../../tasks/form";
import { not, Point, pointOf, TRUE, until } from "../engine/literal";
import { imply, makeDecidable, newInteger, precede } from "../engine/post";
import { high, isTrue } from "../engine/trail";
import { both, ladderOf } from "./logic";
import { Interval, Model, NO_POINT } from "./model";
import { Sum } from "./sum";

export function encodeVariable(model: Model, index: i32): void {
  const limits = model.form.variables[index];
  const variable = Sum.integer(limits.min, limits.max);
  for (let i = 0; i < variable.views.length; i++) makeDecidable(pointOf(variable.views[i], 0));
  model.variables.push(variable);
}

export function encodeCondition(model: Model, index: i32): void {
  const condition = model.form.conditions[index];
  const sum = sumOf(model, condition.terms);
  if (condition.isRequired) {
    sum.requireAtLeast(condition.min);
    sum.requireAtMost(condition.max);
    model.holds.push(TRUE);
  } else {
    model.holds.push(both(sum.isAtMost(condition.max), not(sum.isAtMost(condition.min - 1))));
  }
}

/** The terms on one task's choices become one ladder, whose least is known before a mode is chosen. */
export function sumOf(model: Model, terms: StaticArray<Term>): Sum {
  const sum = new Sum();
  const prices = new Map<i32, Longs>();
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    if (term.kind === TermKind.Variable) sum.addSum(model.variables[term.index], term.weight);
    else if (term.kind === TermKind.Holds) sum.addLiteral(model.holds[term.index], term.weight);
    else if (term.kind === TermKind.Start || term.kind === TermKind.End)
      addTime(sum, model.intervals[term.index], term);
    else addPrice(prices, model.intervals[term.index], term);
  }
  const tasks = prices.keys();
  for (let i = 0; i < tasks.length; i++) {
    sum.addLadder(ladderOf(model.intervals[tasks[i]].choices, prices.get(tasks[i])), 1);
  }
  return sum;
}

function addTime(sum: Sum, interval: Interval, term: Term): void {
  makeDecidable(interval.start);
  sum.add(term.kind === TermKind.Start ? startOrZero(interval) : endOrZero(interval), term.weight);
}

function addPrice(prices: Map<i32, Longs>, interval: Interval, term: Term): void {
  if (!prices.has(term.index)) prices.set(term.index, newLongs(interval.choices.length));
  const byMode = prices.get(term.index);
  if (term.kind === TermKind.InMode) byMode[term.mode] += term.weight;
  else for (let mode = 0; mode < byMode.length - 1; mode++) byMode[mode] += term.weight;
}

function startOrZero(interval: Interval): Point {
  if (interval.startOrZero === NO_POINT) interval.startOrZero = orZero(interval, interval.start);
  return interval.startOrZero;
}

export function endOrZero(interval: Interval): Point {
  if (interval.endOrZero === NO_POINT) interval.endOrZero = orZero(interval, interval.end);
  return interval.endOrZero;
}

function orZero(interval: Interval, time: Point): Point {
  if (isTrue(interval.presence)) return time;
  const result = newInteger(0, high(time));
  precede(result, time, 0, TRUE);
  precede(time, result, 0, interval.presence);
  imply(not(interval.presence), until(result, 0));
  return result;
}
