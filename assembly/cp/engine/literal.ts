// Variable `v` has two views: `2v` is its value and `2v + 1` its negation, so every bound is a lower
// bound. Variable 0 is the constant 0. A Boolean is a variable from 0 to 1.

/** "view >= bound", with the view in the upper half. */
export type Literal = i64;
/** "view + offset", packed likewise. */
export type Point = i64;

export const TRUE: Literal = 0;
export const FALSE: Literal = 0x100000001;

export function atLeast(view: i32, bound: i32): Literal {
  // Not `<u32>bound`: the optimiser merges that cast with a load of the bound, and extends its sign.
  return ((<i64>view) << 32) | (<i64>bound & 0xffffffff);
}

export function viewOf(packed: i64): i32 {
  return <i32>(packed >> 32);
}

export function boundOf(literal: Literal): i32 {
  return <i32>literal;
}

export function not(literal: Literal): Literal {
  return atLeast(viewOf(literal) ^ 1, 1 - boundOf(literal));
}

export function pointOf(view: i32, offset: i32): Point {
  return atLeast(view, offset);
}

export function constant(value: i32): Point {
  return pointOf(0, value);
}

export function offsetOf(point: Point): i32 {
  return <i32>point;
}

export function plus(point: Point, offset: i32): Point {
  return pointOf(viewOf(point), offsetOf(point) + offset);
}

export function negated(point: Point): Point {
  return pointOf(viewOf(point) ^ 1, -offsetOf(point));
}

/** "point >= value" */
export function from(point: Point, value: i32): Literal {
  return atLeast(viewOf(point), value - offsetOf(point));
}

/** "point <= value" */
export function until(point: Point, value: i32): Literal {
  return atLeast(viewOf(point) ^ 1, offsetOf(point) - value);
}

/** 1 where the literal of a Boolean holds, and otherwise 0. */
export function indicator(literal: Literal): Point {
  return pointOf(viewOf(literal), 1 - boundOf(literal));
}
