// Maximises costs x, with A x <= limits and 0 <= x <= upper, by the primal-dual hybrid gradient with
// Halpern's anchor, reflection and restarts. A step is two passes over the matrix, whatever its shape.

import { copy, Floats, newFloats } from "../../common/memory";
import { greater, lesser } from "../../common/vectors";
import { beginSlice, sliceIsOver, spend, workDone } from "../../common/work";
import { addRow, columnCount, columnScales, entries, rowCount, rowScales, rowTimes } from "./matrix";

/** Just below the inverse of the matrix's norm. */
const STEP = 0.99;
/** A restart comes when the movement has fallen to this share of its first, */
const ENOUGH_PROGRESS = 0.2;
/** or when the run since the last is this share of all steps. */
const LONGEST_RUN = 0.36;
const SHORTEST_RUN = 20;

/** The values or the prices. */
class Side {
  /** May lie outside the bounds. */
  point: Floats;
  /** One plain step from `point`, within the bounds. */
  stepped: Floats;
  /** Where the last restart was. */
  anchor: Floats;

  constructor(length: i32) {
    this.point = newFloats(length);
    this.stepped = newFloats(length);
    this.anchor = newFloats(length);
  }

  /** Returns the distance from the last anchor. */
  restart(): f64 {
    let sum: f64 = 0;
    for (let i = 0; i < this.point.length; i++) {
      const change = this.stepped[i] - this.anchor[i];
      sum += change * change;
    }
    copy<f64>(this.anchor, this.stepped, this.point.length);
    copy<f64>(this.point, this.stepped, this.point.length);
    return sqrt(sum);
  }
}

export let values = new Side(0);
export let prices = new Side(0);
export let costs = newFloats(0);
export let limits = newFloats(0);
export let upper = newFloats(0);
/** By column: its cost less the price of what it takes. Whoever reads it fills it first. */
export let profits = newFloats(0);
let reflected = newFloats(0);
/** The size of prices against that of values. */
let balance: f64 = 1;
let steps = 0;
let runSteps = 0;
let firstMovement: f64 = 0;

export function begin(columnCosts: Floats, columnUpper: Floats, rowLimits: Floats): void {
  costs = columnCosts;
  upper = columnUpper;
  limits = rowLimits;
  for (let column = 0; column < columnCount; column++) {
    costs[column] *= columnScales[column];
    upper[column] /= columnScales[column];
  }
  for (let row = 0; row < rowCount; row++) limits[row] *= rowScales[row];
  values = new Side(columnCount);
  prices = new Side(rowCount);
  profits = newFloats(columnCount);
  reflected = newFloats(columnCount);
  if (norm(costs) > 0 && norm(limits) > 0) balance = norm(costs) / norm(limits);
}

/** Takes steps for about `work`, and returns the work done. */
export function descend(work: i32): i32 {
  beginSlice(work);
  do {
    const weight = <f64>(runSteps + 1) / <f64>(runSteps + 2);
    const movement = balance * stepValues(weight) + stepPrices(weight) / balance;
    if (runSteps === 0) firstMovement = movement;
    steps++;
    const isNear = movement <= ENOUGH_PROGRESS * ENOUGH_PROGRESS * firstMovement;
    if (++runSteps >= SHORTEST_RUN && (isNear || runSteps >= LONGEST_RUN * steps)) restart();
    spend(2 * entries.length + 3 * (rowCount + columnCount));
  } while (!sliceIsOver());
  return workDone();
}

/** Returns the square of the movement, as does `stepPrices`. */
function stepValues(weight: f64): f64 {
  const size = STEP / balance;
  const point = values.point;
  const stepped = values.stepped;
  const anchor = values.anchor;
  copy<f64>(profits, costs, columnCount);
  for (let row = 0; row < rowCount; row++) {
    const price = -prices.point[row];
    inline.always(addRow(profits, row, price));
  }
  let movement: f64 = 0;
  for (let column = 0; column < columnCount; column++) {
    const from = point[column];
    const to = lesser(greater(0, from + size * profits[column]), upper[column]);
    stepped[column] = to;
    reflected[column] = 2 * to - from;
    point[column] = weight * (2 * to - from) + (1 - weight) * anchor[column];
    movement += (to - from) * (to - from);
  }
  return movement;
}

function stepPrices(weight: f64): f64 {
  const size = STEP * balance;
  const point = prices.point;
  const stepped = prices.stepped;
  const anchor = prices.anchor;
  let movement: f64 = 0;
  for (let row = 0; row < rowCount; row++) {
    const from = point[row];
    const to = greater(0, from + size * (inline.always(rowTimes(row, reflected)) - limits[row]));
    stepped[row] = to;
    point[row] = weight * (2 * to - from) + (1 - weight) * anchor[row];
    movement += (to - from) * (to - from);
  }
  return movement;
}

function restart(): void {
  const valueDistance = values.restart();
  const priceDistance = prices.restart();
  if (valueDistance > 0 && priceDistance > 0) balance = sqrt((balance * priceDistance) / valueDistance);
  runSteps = 0;
}

function norm(vector: Floats): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * vector[i];
  return sqrt(sum);
}
