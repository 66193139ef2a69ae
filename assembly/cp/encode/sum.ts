// Weighted sums, and the cheapest constraint that keeps one within a limit.

import { newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Ladder } from "../engine/ladder";
import {
  FALSE,
  indicator,
  Literal,
  not,
  offsetOf,
  Point,
  pointOf,
  TRUE,
  until,
  viewOf,
} from "../engine/literal";
import { enforce, imply, MAX_VALUE, newBoolean, newInteger, precede } from "../engine/post";
import { isFalse, isFixed, isTrue, low, trail } from "../engine/trail";
import { Linear } from "../propagators/linear";

export class Sum {
  constant: i64 = 0;
  views: Array<i32> = [];
  /** All are positive. */
  weights: Array<i64> = [];

  /** A new integer of any range. A wide one is written in digits. */
  static integer(least: i64, most: i64): Sum {
    const sum = new Sum();
    sum.constant = least;
    for (let left = most - least, unit: i64 = 1; left > 0; unit *= MAX_VALUE) {
      sum.add(newInteger(0, <i32>min(left, MAX_VALUE - 1)), unit);
      left /= MAX_VALUE;
    }
    sum.requireAtMost(most);
    return sum;
  }

  add(point: Point, weight: i64): void {
    spend(20);
    if (weight === 0 || isFixed(point)) {
      this.constant += weight * low(point);
      return;
    }
    this.constant += weight * offsetOf(point);
    this.views.push(weight > 0 ? viewOf(point) : viewOf(point) ^ 1);
    this.weights.push(abs(weight));
  }

  /** The literal is a Boolean's, or settled. */
  addLiteral(literal: Literal, weight: i64): void {
    if (isTrue(literal)) this.constant += weight;
    else if (!isFalse(literal)) this.add(indicator(literal), weight);
  }

  addLadder(ladder: Ladder, weight: i64): void {
    this.constant += weight * ladder.least;
    for (let rank = 1; rank < ladder.values.length; rank++) {
      this.addLiteral(ladder.steps[rank], weight * (ladder.values[rank] - ladder.values[rank - 1]));
    }
  }

  addSum(other: Sum, weight: i64): Sum {
    this.constant += weight * other.constant;
    for (let i = 0; i < other.views.length; i++)
      this.add(pointOf(other.views[i], 0), weight * other.weights[i]);
    return this;
  }

  negated(): Sum {
    return new Sum().addSum(this, -1);
  }

  least(): i64 {
    let value = this.constant;
    for (let i = 0; i < this.views.length; i++) value += this.weights[i] * trail.lows[this.views[i]];
    return value;
  }

  most(): i64 {
    let value = this.constant;
    for (let i = 0; i < this.views.length; i++) value -= this.weights[i] * trail.lows[this.views[i] ^ 1];
    return value;
  }

  requireAtLeast(limit: i64, enforcement: Literal = TRUE): void {
    if (this.least() < limit) this.negated().requireAtMost(-limit, enforcement);
  }

  requireAtMost(limit: i64, enforcement: Literal = TRUE): void {
    if (isFalse(enforcement) || this.most() <= limit) return;
    this.merge();
    if (this.most() <= limit) return;
    if (this.least() > limit) {
      enforce(not(enforcement));
      return;
    }
    const count = this.views.length;
    const first = pointOf(this.views[0], 0);
    const units = floorDivide(limit - this.constant, this.weights[0]);
    if (count === 1) imply(enforcement, until(first, <i32>units));
    else if (count > 2 || this.weights[1] !== this.weights[0]) this.linear(limit, enforcement);
    else precede(first, pointOf(this.views[1] ^ 1, 0), -units, enforcement);
  }

  /** A literal that is true exactly where the sum is at most `limit`. */
  isAtMost(limit: i64): Literal {
    if (this.most() <= limit) return TRUE;
    if (this.least() > limit) return FALSE;
    const literal = newBoolean();
    this.requireAtMost(limit, literal);
    this.requireAtLeast(limit + 1, not(literal));
    return literal;
  }

  /** Call `merge` first. */
  linear(limit: i64, enforcement: Literal): Linear {
    const views = newInts(this.views.length);
    const weights = newLongs(views.length);
    for (let i = 0; i < views.length; i++) {
      views[i] = this.views[i];
      weights[i] = this.weights[i];
    }
    return new Linear(views, weights, limit - this.constant, enforcement);
  }

  /** Leaves one term for each variable that is not fixed. */
  merge(): void {
    const views = this.views;
    const weights = this.weights;
    const keys = newLongs(views.length);
    for (let i = 0; i < keys.length; i++) keys[i] = keyOf(views[i], i);
    sortLongs(keys, keys.length);
    spend(150 + 40 * keys.length);
    this.views = [];
    this.weights = [];
    for (let at = 0, weight: i64 = 0; at < keys.length; at++) {
      const view = views[<i32>keys[at]];
      weight += view & 1 ? -weights[<i32>keys[at]] : weights[<i32>keys[at]];
      if (at + 1 < keys.length && views[<i32>keys[at + 1]] >> 1 === view >> 1) continue;
      this.add(pointOf(view & ~1, 0), weight);
      weight = 0;
    }
  }
}

export function floorDivide(value: i64, divisor: i64): i64 {
  return value / divisor - i64(value % divisor < 0);
}
