// The bound that prices prove (weak duality), in exact arithmetic. The prices may come from anywhere.

import { ExactSum } from "../../common/exact-sum";
import { Floats, newFloats, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Programme } from "./programme";

/** Far more than a sum of positive doubles can lose to rounding. */
const UPWARD = 1 + 1e-9;
const MOST_REPAIR_PASSES = 30;
/** Around a loop that gains, prices fall to 0 only in the limit. After so many passes they are pushed there. */
const CAREFUL_PASSES = 20;
/** A bound this close to what the prices would prove without rounding is not worth improving. */
const NEAR_ENOUGH = 1e-5;
/** Raising all prices by such a share leaves room to repair a loop whose reduced costs add up to 0. */
const SURCHARGES: StaticArray<f64> = [0, 1e-7, 1e-3];

const sum = new ExactSum();

/** By column: a bound that follows from the rows, or Infinity. */
export function impliedUpper(programme: Programme): Floats {
  const rows = programme.rows;
  const columns = programme.columns;
  const upper = newFloats(columns.count);
  /** By row: the columns with no bound yet that make room in it. */
  const open = newInts(rows.count);
  const closed: i32[] = [];
  for (let column = 0; column < columns.count; column++) upper[column] = programme.upper[column];
  for (let row = 0; row < rows.count; row++) {
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++)
      open[row] += <i32>(rows.values[at] < 0 && upper[rows.indices[at]] === Infinity);
    if (open[row] === 0) closed.push(row);
  }
  for (let next = 0; next < closed.length; next++) {
    const row = closed[next];
    let room = max(0, programme.limits[row]);
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++)
      room -= rows.values[at] < 0 ? rows.values[at] * upper[rows.indices[at]] : 0;
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      if (rows.values[at] <= 0) continue;
      const column = rows.indices[at];
      const wasOpen = upper[column] === Infinity;
      upper[column] = min(upper[column], (UPWARD * room) / rows.values[at]);
      for (let i = columns.starts[column]; wasOpen && i < columns.starts[column + 1]; i++) {
        if (columns.values[i] < 0 && --open[columns.indices[i]] === 0) closed.push(columns.indices[i]);
      }
    }
  }
  spend(12 * rows.size);
  return upper;
}

/** No point of the programme is worth more. Infinity when these prices, and those near them, prove nothing. */
export function certifiedBound(programme: Programme, proposed: Floats): f64 {
  const implied = impliedUpper(programme);
  const prices = newFloats(proposed.length);
  let worth: f64 = 0;
  for (let row = 0; row < prices.length; row++) worth += proposed[row] * programme.limits[row];
  for (let column = 0; column < implied.length; column++) {
    if (programme.upper[column] < Infinity)
      worth += max(0, profitOf(programme, proposed, column)) * programme.upper[column];
  }
  let bound = boundAt(programme, proposed, implied);
  for (let i = 0; i < SURCHARGES.length && bound > worth + NEAR_ENOUGH * abs(worth); i++) {
    for (let row = 0; row < prices.length; row++) prices[row] = proposed[row] * (1 + SURCHARGES[i]);
    repair(programme, prices, implied);
    bound = min(bound, boundAt(programme, prices, implied));
    // An implied bound may be so wide that a tiny profit is better repaired than paid for.
    repair(programme, prices, programme.upper);
    bound = min(bound, boundAt(programme, prices, implied));
  }
  return bound;
}

/** A profit on a column with no upper bound, however small, gives no bound. */
function boundAt(programme: Programme, prices: Floats, upper: Floats): f64 {
  let profits: f64 = 0;
  for (let column = 0; column < upper.length; column++) {
    const profit = profitOf(programme, prices, column);
    if (profit > 0) profits += profit * upper[column];
  }
  if (!(profits < Infinity)) return Infinity;
  sum.set(profits * UPWARD);
  for (let row = 0; row < prices.length; row++) sum.addProduct(prices[row], programme.limits[row]);
  const bound = sum.estimate;
  return abs(bound) < Infinity ? bound + 1e-15 * abs(bound) : Infinity;
}

/** The reduced cost, with its true sign. */
function profitOf(programme: Programme, prices: Floats, column: i32): f64 {
  const columns = programme.columns;
  sum.set(programme.costs[column]);
  for (let at = columns.starts[column]; at < columns.starts[column + 1]; at++) {
    if (prices[columns.indices[at]] > 0) sum.addProduct(-prices[columns.indices[at]], columns.values[at]);
  }
  return sum.estimate;
}

/** Lowers the prices of what unbounded columns yield, until none has a profit or the passes run out. */
function repair(programme: Programme, prices: Floats, upper: Floats): void {
  let overshoot: f64 = 1;
  for (let pass = 0; pass < MOST_REPAIR_PASSES; pass++) {
    let hasLowered = false;
    if (pass >= CAREFUL_PASSES) overshoot *= 8;
    for (let i = 0; i < upper.length; i++) {
      const column = pass % 2 === 0 ? i : upper.length - 1 - i;
      const profit = upper[column] < Infinity ? 0 : profitOf(programme, prices, column);
      if (profit > 0 && lowerYield(programme, prices, column, profit * overshoot)) hasLowered = true;
    }
    if (!hasLowered) return;
  }
}

function lowerYield(programme: Programme, prices: Floats, column: i32, profit: f64): bool {
  const columns = programme.columns;
  let dearest = -1;
  let worth: f64 = 0;
  for (let at = columns.starts[column]; at < columns.starts[column + 1]; at++) {
    if (-columns.values[at] * prices[columns.indices[at]] <= worth) continue;
    worth = -columns.values[at] * prices[columns.indices[at]];
    dearest = at;
  }
  if (dearest < 0) return false;
  const row = columns.indices[dearest];
  const justBelow = reinterpret<f64>(reinterpret<u64>(prices[row]) - 1);
  prices[row] = max(0, min(justBelow, prices[row] + profit / columns.values[dearest]));
  return true;
}
