// Adding variables and constraints to the solver in use, before its search. What is already settled is folded away.

import { Longs, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { Propagator } from "./constraint";
import { atLeast, constant, FALSE, Literal, not, offsetOf, Point, pointOf, TRUE, viewOf } from "./literal";
import { solver } from "./solver";
import { high, isFalse, isFixed, isTrue, low, trail } from "./trail";

/** No variable is further from 0, so that the sum of a bound and a weight fits 32 bits. */
export const MAX_VALUE = 1 << 29;

const few = newLongs(4);

export function newInteger(min: i32, max: i32): Point {
  return min >= max ? constant(min) : pointOf(solver.addVariable(min, max, false), 0);
}

export function newBoolean(): Literal {
  return atLeast(solver.addVariable(0, 1, true), 1);
}

/** Lets the search split the range of an integer whose value does not follow from the Booleans. */
export function makeDecidable(point: Point): void {
  solver.isDecidable[viewOf(point) >> 1] = true;
}

export function enforce(literal: Literal): void {
  trail.raise(literal, null, 0, 0);
}

/** Not all of these are true. They are on different views. */
export function forbid(a: Literal, b: Literal, c: Literal = TRUE, d: Literal = TRUE): void {
  few[0] = a;
  few[1] = b;
  few[2] = c;
  few[3] = d;
  forbidAll(few, 4);
}

export function imply(cause: Literal, effect: Literal): void {
  if (cause !== effect) forbid(cause, not(effect));
}

export function requireAny(literals: Array<Literal>): void {
  const opposites = newLongs(literals.length);
  for (let i = 0; i < literals.length; i++) opposites[i] = not(literals[i]);
  forbidAll(opposites, literals.length);
}

function forbidAll(literals: Longs, count: i32): void {
  let length = 0;
  spend(30 + 15 * count);
  for (let at = 0; at < count; at++) {
    const literal = literals[at];
    if (isFalse(literal)) return;
    let isKnown = isTrue(literal);
    for (let other = 0; other < length && !isKnown; other++) isKnown = literals[other] === literal;
    if (!isKnown) literals[length++] = literal;
  }
  if (length > 1) solver.nogoods.add(literals, length);
  else enforce(length === 0 ? FALSE : not(literals[0]));
}

/** Where `literal` holds, `after` is at least `lag` past `before`. */
export function precede(before: Point, after: Point, lag: i64, literal: Literal): void {
  spend(30);
  if (isFalse(literal) || <i64>high(before) + lag <= low(after)) return;
  const weight = <i64>offsetOf(before) + lag - offsetOf(after);
  if (<i64>low(before) + lag > high(after)) {
    enforce(not(literal));
  } else if (viewOf(before) === viewOf(after)) {
    if (weight > 0) enforce(not(literal));
  } else {
    solver.differences.add(viewOf(before), viewOf(after), <i32>weight, literal);
    spend(120);
  }
}

/** Has the propagator run once, and from then on as it watches. */
export function post(propagator: Propagator): void {
  solver.agenda.enqueue(propagator);
  spend(100);
}

/** Wakes the propagator when the lower bound of a point rises, or a literal turns true. */
export function watchLow(point: Point, propagator: Propagator): void {
  if (!isFixed(point)) solver.agenda.watch(viewOf(point), propagator);
  spend(30);
}

export function watchBoth(point: Point, propagator: Propagator): void {
  watchLow(point, propagator);
  watchLow(pointOf(viewOf(point) ^ 1, 0), propagator);
}
