// The engine for small linear programmes.

import { Floats } from "../../common/memory";
import { blockedRow } from "./simplex";
import { basic, cell, columnCount, costs, lower, reducedCosts, rowCount, upper, values } from "./tableau";

export { newFloats, newInts } from "../../common/memory";
export { begin, solveUntil } from "./simplex";
export { load, takeWork } from "./tableau";

export function setColumn(column: i32, cost: f64, least: f64, most: f64): void {
  costs[column] = cost;
  lower[column] = least;
  upper[column] = most;
}

export function solution(): Floats {
  return values;
}

/** By row: what one more of its limit would add to the optimum. */
export function writePrices(prices: Floats): void {
  for (let row = 0; row < rowCount; row++) prices[row] = max(0, -reducedCosts[columnCount + row]);
}

/** By row: weights under which the rows add up to a contradiction. */
export function writeContradiction(weights: Floats): void {
  const sign: f64 = values[basic[blockedRow]] < lower[basic[blockedRow]] ? 1 : -1;
  for (let row = 0; row < rowCount; row++) weights[row] = max(0, sign * cell(blockedRow, columnCount + row));
}
