// A predictor-corrector method (Mehrotra, "On the implementation of a primal-dual interior point
// method", 1992) for: maximise c x, with A x = supply and x >= 0. Unlike the
// simplex method it is indifferent to scale, which spans many powers of ten in a growing project.

import { Floats, newFloats, reserve } from "../../common/memory";
import { address, addScaled, clear, dot, greater, lesser } from "../../common/vectors";
import { spend } from "../../common/work";
import { stockCount, worth } from "../model";
import { assemble, solveInPlace } from "./cholesky";
import { grid } from "./grid";
import {
  addColumn,
  columnCost,
  columnCount,
  columnTurnover,
  entries,
  objective,
  offsets,
  rowCount,
  rows,
} from "./matrix";

/** How much of the way to the boundary a step goes. */
const STEP = 0.99;
/** A price that is too low is corrected by more than it lacks, or it might never quite get there. */
const OVERSHOOT = 1.3;
const COLD_SCALE = 1e4;
/** A row that nothing can supply has no finite price, so every row gets a little for free. */
const COLD_GIFT = 1e-9;
/** A warm start's duality gap, as a share of its value. */
const WARM_GAP = 0.5;
/** A warm start's least loss, as a share of what a column turns over. */
const LEAST_LOSS = 1e-5;
/** The share of what passes through a row by which it may fail to balance. */
const IMBALANCE = 1e-3;
const TILT = 0.15;

/** By row: what is there or on its way. */
export let supply: Floats = newFloats(0);
/** By row: the dual solution. */
export let prices: Floats = newFloats(0);
/** By column: the primal solution. */
export let counts: Floats = newFloats(0);
/** By column: the loss on one unit, once the prices are feasible. */
let losses: Floats = newFloats(0);

// What the present point lacks to be feasible.
let unused: Floats = newFloats(0);
let mispricing: Floats = newFloats(0);

let weights: Floats = newFloats(0);
let priceStep: Floats = newFloats(0);
let countStep: Floats = newFloats(0);
let lossStep: Floats = newFloats(0);
let primalReach: f64 = 0;
let dualReach: f64 = 0;

export function fitToMatrix(): void {
  supply = reserve(supply, rowCount);
  prices = reserve(prices, rowCount);
  unused = reserve(unused, rowCount);
  priceStep = reserve(priceStep, rowCount);
  counts = reserve(counts, columnCount);
  losses = reserve(losses, columnCount);
  mispricing = reserve(mispricing, columnCount);
  weights = reserve(weights, columnCount);
  countStep = reserve(countStep, columnCount);
  lossStep = reserve(lossStep, columnCount);
}

/** The worth of the supply. No schedule gets more, if the prices are feasible. */
export function dualValue(): f64 {
  return dot(address(supply, 0), address(prices, 0), rowCount);
}

/** Starts from no knowledge. Coming down to the right scale takes fewer steps than going up. */
export function startCold(): void {
  let largest = COLD_SCALE;
  for (let row = 0; row < rowCount; row++) {
    largest = greater(largest, supply[row]);
    supply[row] += COLD_GIFT;
  }
  clear(prices, rowCount);
  counts.fill(largest, 0, columnCount);
  losses.fill(COLD_SCALE, 0, columnCount);
}

/**
 * Starts on the central path near `prices`, which solved a similar programme. The rows get
 * a share `gift` of its value for free.
 */
export function startWarm(gift: f64): void {
  tiltPrices();
  const share = (dualValue() + 1) / rowCount;
  for (let row = 0; row < rowCount; row++) supply[row] += gift * lesser(1, share / prices[row]);
  const product = (WARM_GAP * (dualValue() + 1)) / columnCount;
  for (let column = 0; column < columnCount; column++) {
    const loss = abs(columnCost(column, prices) - objective[column]);
    losses[column] = greater(loss, LEAST_LOSS * columnTurnover(column, prices) + 1e-30);
    counts[column] = product / losses[column];
  }
  spend(3 * offsets[columnCount]);
}

/** Raises earlier prices more than later ones, so that whatever takes time makes some loss. */
function tiltPrices(): void {
  for (let row = rowCount - 1; row >= 0; row--) {
    const later = row + stockCount < rowCount ? prices[row + stockCount] : worth[row % stockCount];
    prices[row] = greater(prices[row], later);
  }
  const cycles = grid.cycles;
  const size = grid.size;
  for (let row = 0; row < rowCount; row++) {
    const knot = row / stockCount;
    const timeLeft = <f64>(cycles[size] - cycles[knot]) / <f64>(cycles[size] - cycles[0]);
    const knotsLeft = <f64>(size - knot) / <f64>size;
    prices[row] *= 1 + TILT * (timeLeft + knotsLeft);
  }
}

/** The distance from the optimum, as a share of its value. Must precede each step. */
export function measureError(): f64 {
  clear(unused, rowCount);
  let error: f64 = 0;
  for (let column = 0; column < columnCount; column++) {
    addColumn(unused, column, -counts[column]);
    mispricing[column] = objective[column] + losses[column] - columnCost(column, prices);
    if (mispricing[column] > 0) mispricing[column] *= OVERSHOOT;
    error += counts[column] * (losses[column] + abs(mispricing[column]));
  }
  for (let row = 0; row < rowCount; row++) {
    unused[row] += supply[row];
    error += abs(unused[row] * prices[row]);
  }
  spend(2 * offsets[columnCount] + 7 * columnCount);
  return error / (abs(dualValue()) + 1);
}

/** After `measureError`: whether every row nearly balances, be its price ever so low. */
export function areRowsBalanced(): bool {
  const turnover = priceStep;
  turnover.fill(1, 0, rowCount);
  for (let column = 0; column < columnCount; column++) {
    for (let at = offsets[column]; at < offsets[column + 1]; at++)
      turnover[rows[at]] += abs(entries[at]) * counts[column];
  }
  spend(2 * offsets[columnCount]);
  for (let row = 0; row < rowCount; row++) if (abs(unused[row]) > IMBALANCE * turnover[row]) return false;
  return true;
}

/** A step is `beginStep`, then `factorise` to its end, then `finishStep`. */
export function beginStep(): void {
  for (let column = 0; column < columnCount; column++) weights[column] = counts[column] / losses[column];
  assemble(weights);
}

export function finishStep(): void {
  clear(countStep, columnCount);
  clear(lossStep, columnCount);
  findDirection(0, 0);
  const gap = gapAfter(0, 0);
  const progress = gapAfter(lesser(1, primalReach), lesser(1, dualReach)) / gap;
  // The curvature of a step that could hardly be taken says little.
  const trust = sqrt(lesser(1, primalReach) * lesser(1, dualReach));
  findDirection((progress * progress * progress * gap) / columnCount, trust);
  const primal = lesser(1, STEP * primalReach);
  const dual = lesser(1, STEP * dualReach);
  addScaled(address(counts, 0), address(countStep, 0), primal, columnCount);
  addScaled(address(losses, 0), address(lossStep, 0), dual, columnCount);
  addScaled(address(prices, 0), address(priceStep, 0), dual, rowCount);
  spend(4 * offsets[columnCount] + 21 * columnCount);
}

/** Newton's step towards count * loss = `target`, corrected for the curvature of the last one. */
function findDirection(target: f64, trust: f64): void {
  for (let row = 0; row < rowCount; row++) priceStep[row] = -unused[row];
  for (let column = 0; column < columnCount; column++) {
    countStep[column] =
      (target - trust * countStep[column] * lossStep[column]) / losses[column] - counts[column];
    addColumn(priceStep, column, countStep[column] + weights[column] * mispricing[column]);
  }
  solveInPlace(priceStep);
  let countFall: f64 = 0;
  let lossFall: f64 = 0;
  for (let column = 0; column < columnCount; column++) {
    lossStep[column] = columnCost(column, priceStep) - mispricing[column];
    countStep[column] -= weights[column] * lossStep[column];
    countFall = greater(countFall, -countStep[column] / counts[column]);
    lossFall = greater(lossFall, -lossStep[column] / losses[column]);
  }
  primalReach = 1 / countFall;
  dualReach = 1 / lossFall;
}

function gapAfter(primal: f64, dual: f64): f64 {
  let gap: f64 = 0;
  for (let column = 0; column < columnCount; column++) {
    gap += (counts[column] + primal * countStep[column]) * (losses[column] + dual * lossStep[column]);
  }
  return gap;
}
