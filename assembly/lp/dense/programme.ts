// The linear programme as it is stated: maximise cost·x, with each row at most its limit and each
// column between a lower bound, which is not negative, and an upper one.

import { ExactSum } from "../../common/exact-sum";
import { MAX_EXACT, newFloats, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";

export let columnCount = 0;
export let costs = newFloats(0);
export let least = newFloats(0);
export let most = newFloats(0);

export let rowCount = 0;
/** Row `r` owns the terms from `offsets[r]` up to `offsets[r + 1]`. */
export let offsets = newInts(1);
export let columns = newInts(0);
export let coefficients = newFloats(0);
export let limits = newFloats(0);

/** Some row cannot be met within the columns' bounds. */
export let isRefuted = false;

let termCount = 0;
let isIntegral = false;
const sum = new ExactSum();

/** Starts with no rows, and columns from 0 to Infinity at no cost. Their bounds must be set before the rows. */
export function clearProgramme(count: i32, hasWholeColumns: bool): void {
  columnCount = count;
  isIntegral = hasWholeColumns;
  costs = reserve<f64>(costs, count).fill(0);
  least = reserve<f64>(least, count).fill(0);
  most = reserve<f64>(most, count).fill(Infinity);
  rowCount = termCount = 0;
  isRefuted = false;
  spend(100 + count);
}

export function confine(column: i32, lower: f64, upper: f64): void {
  least[column] = max(least[column], lower);
  most[column] = min(most[column], upper);
  if (least[column] > most[column]) isRefuted = true;
}

/** Adds to the row that the next `endRow` closes. */
export function addTerm(column: i32, coefficient: f64): void {
  if (coefficient === 0 || most[column] === 0) return;
  columns = reserve<i32>(columns, termCount + 1);
  coefficients = reserve<f64>(coefficients, termCount + 1);
  columns[termCount] = column;
  coefficients[termCount++] = coefficient;
}

/** Returns whether the row is kept. One that cannot bind, or holds a NaN, is not. */
export function endRow(limit: f64): bool {
  const start = offsets[rowCount];
  spend(30 + 25 * (termCount - start));
  if (!(extreme(start, 1) > limit)) {
    termCount = start;
    return false;
  }
  if (isIntegral) limit = divideByCommonFactor(start, limit);
  if (extreme(start, -1) > limit && exceedsExactly(start, limit)) isRefuted = true;
  limits = reserve<f64>(limits, rowCount + 1);
  offsets = reserve<i32>(offsets, rowCount + 2);
  limits[rowCount++] = limit;
  offsets[rowCount] = termCount;
  return true;
}

/** About the highest (`sign` 1) or the lowest (-1) value of the open row. */
function extreme(start: i32, sign: f64): f64 {
  let total: f64 = 0;
  for (let at = start; at < termCount; at++) total += coefficients[at] * boundOf(at, sign);
  return total;
}

function boundOf(term: i32, sign: f64): f64 {
  return sign * coefficients[term] > 0 ? most[columns[term]] : least[columns[term]];
}

function exceedsExactly(start: i32, limit: f64): bool {
  sum.set(-limit);
  for (let at = start; at < termCount; at++) sum.addProduct(coefficients[at], boundOf(at, -1));
  return sum.leading > 0;
}

/** A sum of whole columns is a multiple of its coefficients' common divisor. Returns the new limit. */
function divideByCommonFactor(start: i32, limit: f64): f64 {
  let factor: i64 = 0;
  for (let at = start; at < termCount && factor !== 1; at++) {
    factor = abs(coefficients[at]) > <f64>MAX_EXACT ? 1 : gcd(factor, <i64>abs(coefficients[at]));
  }
  if (factor <= 1 || abs(limit) > <f64>MAX_EXACT) return limit;
  for (let at = start; at < termCount; at++) coefficients[at] /= <f64>factor;
  return floor(limit / <f64>factor);
}

export function gcd(a: i64, b: i64): i64 {
  return b === 0 ? a : gcd(b, a % b);
}

/** No whole point is worth more, whatever the rows. */
export function boundByColumns(): f64 {
  sum.set(0);
  for (let column = 0; column < columnCount; column++) {
    if (costs[column] === 0) continue;
    const value = costs[column] > 0 ? most[column] : least[column];
    if (!F64.isFinite(value * costs[column])) return Infinity;
    sum.addProduct(costs[column], value);
  }
  return sum.takeFloor();
}
