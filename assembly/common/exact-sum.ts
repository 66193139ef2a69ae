// Sums of products with no rounding, as floating-point expansions (Shewchuk, "Adaptive precision
// floating-point arithmetic and fast robust geometric predicates", 1997).

import { Floats, MAX_EXACT, newFloats, reserve } from "./memory";
import { spend } from "./work";

/** 2^27 + 1: it splits a double into two halves whose products are exact. */
const SPLITTER: f64 = 134217729;
/** More than the relative error of `estimate`, or of a few roundings. */
const MARGIN: f64 = 1e-15;

/** Every term must be finite. */
export class ExactSum {
  /** Smallest first. None is 0, and no two have a bit in the same place. */
  private parts: Floats = newFloats(8);
  private length: i32 = 0;

  /** The largest part, which has the sign of the sum. */
  get leading(): f64 {
    return this.length > 0 ? this.parts[this.length - 1] : 0;
  }

  get estimate(): f64 {
    let sum: f64 = 0;
    for (let at = 0; at < this.length; at++) sum += this.parts[at];
    return sum;
  }

  set(value: f64): void {
    this.length = 0;
    this.add(value);
  }

  add(value: f64): void {
    if (value === 0) return;
    const parts = this.parts;
    let kept = 0;
    for (let at = 0; at < this.length; at++) {
      const part = parts[at];
      const sum = value + part;
      const absorbed = sum - value;
      const error = value - (sum - absorbed) + (part - absorbed);
      if (error !== 0) parts[kept++] = error;
      value = sum;
    }
    spend(8 + 4 * this.length);
    this.parts = reserve<f64>(parts, kept + 1);
    if (value !== 0) this.parts[kept++] = value;
    this.length = kept;
  }

  addProduct(a: f64, b: f64): void {
    const product = a * b;
    const aHigh = highHalf(a);
    const bHigh = highHalf(b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    this.add(aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow));
    this.add(product);
  }

  addMultiple(other: ExactSum, factor: f64): void {
    for (let at = 0; at < other.length && factor !== 0; at++) this.addProduct(other.parts[at], factor);
  }

  /** The sum rounded down to a whole number, or a little more where doubles have gaps. It spoils the sum. */
  takeFloor(): f64 {
    let whole = floor(this.estimate);
    if (!(abs(whole) < <f64>(MAX_EXACT - 4))) return above(whole);
    for (this.add(-whole); this.leading >= 0; whole++) this.add(-1);
    for (; this.leading < 0; whole--) this.add(1);
    return whole;
  }
}

function highHalf(value: f64): f64 {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

function above(value: f64): f64 {
  return value + MARGIN * abs(value);
}

/** At least the true value of `result`, which is one sum or product of whole numbers. */
export function roundedUp(result: f64): f64 {
  return abs(result) <= <f64>MAX_EXACT || !F64.isFinite(result) ? result : above(result);
}

export function roundedDown(result: f64): f64 {
  return -roundedUp(-result);
}
