// Turns the simplex method's answer into a proof. Any dual values that are not negative bound the
// programme (weak duality), and that bound is worked out here with no rounding. The duals come from
// iterative refinement (Gleixner, Steffy and Wolter, "Iterative refinement for linear programming", 2016).

import { ExactSum } from "../../common/exact-sum";
import { newFloats, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { coefficients, columnCount, columns, limits, offsets, rowCount } from "./programme";
import { blockedRow } from "./simplex";
import { basic, cell, lower, objective, scales, upper, values, worth } from "./tableau";

/**
 * 2^192, the upper bound of a column that has no other. A schedule has under 2^32 entries, whose counts,
 * repeats and cycles are each under 2^53, so not even a sum of cycles over its launches gets there.
 */
const VAST: f64 = 6277101735386680763835789423207666416102355444464034512896.0;
/** A bound above this has been set by `VAST`: some column gains, however little, and has no limit. */
const USELESS: f64 = 1e30;
/** Each gains some 45 bits. */
const MAX_REFINEMENTS = 9;

const duals: ExactSum[] = [];
const reducedCosts: ExactSum[] = [];
/** The limits, valued at the duals. */
const valueOfLimits = new ExactSum();
const total = new ExactSum();
/** By row of the tableau: the reduced cost that its basic variable has yet to lose. */
let residuals = newFloats(0);
let corrections = newFloats(0);

/** After `Optimal`: no point is worth more than this, rounded down. `scale` is a power of two for the objective. */
export function certifiedBound(scale: f64 = 1): f64 {
  start(scale);
  measureResiduals(-1);
  return refine(floor(scale * worth() + 1e-6), -1);
}

/** After `Infeasible`: whether the rows do add up to a contradiction (Farkas). */
export function isCertainlyInfeasible(): bool {
  start(0);
  const blocked = basic[blockedRow];
  residuals.fill(0);
  residuals[blockedRow] = values[blocked] < lower[blocked] ? 1 : -1;
  return refine(-1, blockedRow) < 0;
}

/** After `certifiedBound`: about what one more of the row's limit would add. */
export function dualOf(row: i32): f64 {
  return duals[row].estimate;
}

function start(scale: f64): void {
  while (duals.length < rowCount) duals.push(new ExactSum());
  while (reducedCosts.length < columnCount) reducedCosts.push(new ExactSum());
  residuals = reserve<f64>(residuals, rowCount);
  corrections = reserve<f64>(corrections, rowCount);
  for (let row = 0; row < rowCount; row++) duals[row].set(0);
  for (let column = 0; column < columnCount; column++) reducedCosts[column].set(scale * objective[column]);
  valueOfLimits.set(0);
}

/** Stops at the bound that is `expected`, or when refining no longer changes it. */
function refine(expected: f64, freeRow: i32): f64 {
  let bound = Infinity;
  for (let round = 0; round < MAX_REFINEMENTS; round++) {
    correctDuals();
    const next = dualBound();
    if (next === bound && next < Infinity) break;
    if (next < bound) bound = next;
    if (bound <= expected || !measureResiduals(freeRow)) break;
  }
  return bound;
}

/** Returns whether there are any. The basic variable of `freeRow` is meant to keep its reduced cost. */
function measureResiduals(freeRow: i32): bool {
  let hasAny = false;
  for (let row = 0; row < rowCount; row++) {
    const isWanted = basic[row] < columnCount && row !== freeRow;
    residuals[row] = isWanted ? reducedCosts[basic[row]].estimate : 0;
    hasAny = hasAny || residuals[row] !== 0;
  }
  return hasAny;
}

/** The slacks' columns of the tableau are the inverse of the basis. */
function correctDuals(): void {
  corrections.fill(0);
  for (let source = 0; source < rowCount; source++) {
    if (residuals[source] === 0) continue;
    for (let row = 0; row < rowCount; row++)
      corrections[row] += residuals[source] * cell(source, columnCount + row);
    spend(rowCount);
  }
  for (let row = 0; row < rowCount; row++) {
    const correction = corrections[row] * scales[row];
    // Products of these stay clear of overflow and underflow, and so exact.
    if (abs(correction) > 1e-200 && abs(correction) < 1e100) raiseDual(row, correction);
    while (duals[row].leading < 0) raiseDual(row, -duals[row].leading);
  }
}

function raiseDual(row: i32, step: f64): void {
  duals[row].add(step);
  valueOfLimits.addProduct(step, limits[row]);
  for (let at = offsets[row]; at < offsets[row + 1]; at++) {
    reducedCosts[columns[at]].addProduct(-step, coefficients[at]);
  }
}

function dualBound(): f64 {
  total.set(0);
  total.addMultiple(valueOfLimits, 1);
  for (let column = 0; column < columnCount; column++) {
    const reducedCost = reducedCosts[column];
    total.addMultiple(reducedCost, reducedCost.leading > 0 ? min(upper[column], VAST) : lower[column]);
  }
  const bound = total.takeFloor();
  return bound < USELESS ? bound : Infinity;
}
