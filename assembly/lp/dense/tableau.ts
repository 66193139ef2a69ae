// A dense simplex tableau of the programme, with one slack variable for each row.

import { Floats, newFloats, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { coefficients, columnCount, columns, limits, offsets, rowCount } from "./programme";

/** Past this many cells a dense tableau is too slow to be of use. */
export const MAX_CELLS: f64 = 600_000;

/** Columns, then slacks. */
export let width = 0;

// All by variable.
export let lower = newFloats(0);
export let upper = newFloats(0);
export let objective = newFloats(0);
export let values = newFloats(0);
export let reducedCosts = newFloats(0);
/** Its row, or -1 when it is not basic. */
export let rowOf = newInts(0);

/** By row: its basic variable. */
export let basic = newInts(0);
/** By row: a power of two, so that scaling loses nothing, that brings its terms near 1. */
export let scales = newFloats(0);
export let pivotsSinceReset = 0;

let cells = newFloats(0);
let residuals = newFloats(0);
let pivotColumns = newInts(0);

export function cellCount(): f64 {
  return <f64>(rowCount + 1) * <f64>(rowCount + columnCount);
}

/** Takes the programme's rows. The caller sets the columns' bounds and objective. */
export function loadTableau(): void {
  width = columnCount + rowCount;
  cells = reserve<f64>(cells, rowCount * width);
  lower = reserve<f64>(lower, width).fill(0);
  upper = reserve<f64>(upper, width).fill(Infinity);
  objective = reserve<f64>(objective, width).fill(0);
  values = reserve<f64>(values, width);
  reducedCosts = reserve<f64>(reducedCosts, width);
  rowOf = reserve<i32>(rowOf, width);
  pivotColumns = reserve<i32>(pivotColumns, width);
  basic = reserve<i32>(basic, rowCount);
  residuals = reserve<f64>(residuals, rowCount);
  scales = reserve<f64>(scales, rowCount);
  for (let row = 0; row < rowCount; row++) scales[row] = scaleOf(row);
  reset();
}

function scaleOf(row: i32): f64 {
  let smallest = Infinity;
  let largest: f64 = 0;
  for (let at = offsets[row]; at < offsets[row + 1]; at++) {
    smallest = min(smallest, abs(coefficients[at]));
    largest = max(largest, abs(coefficients[at]));
  }
  let scale: f64 = 1;
  while (smallest * largest * scale * scale > 2) scale /= 2;
  return scale;
}

/** Back to the all-slack basis, which also clears the rounding errors that pivots gather. */
export function reset(): void {
  cells.fill(0, 0, rowCount * width);
  values.fill(0);
  rowOf.fill(-1);
  for (let row = 0; row < rowCount; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      cells[row * width + columns[at]] += coefficients[at] * scales[row];
    }
    basic[row] = columnCount + row;
    rowOf[columnCount + row] = row;
    cells[row * width + columnCount + row] = 1;
  }
  pivotsSinceReset = 0;
  spend(rowCount * width);
}

export function cell(row: i32, variable: i32): f64 {
  return cells[row * width + variable];
}

/** Puts the other variables on a bound, and corrects the basic ones by what the rows then miss. */
export function refreshValues(): void {
  for (let j = 0; j < width; j++) {
    if (rowOf[j] < 0) values[j] = values[j] > lower[j] && upper[j] < Infinity ? upper[j] : lower[j];
  }
  for (let row = 0; row < rowCount; row++) {
    let residual = limits[row];
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      residual -= coefficients[at] * values[columns[at]];
    residuals[row] = residual * scales[row] - values[columnCount + row];
  }
  for (let row = 0; row < rowCount; row++) {
    let correction: f64 = 0;
    for (let i = 0; i < rowCount; i++) correction += cell(row, columnCount + i) * residuals[i];
    values[basic[row]] += correction;
  }
  spend(50 + 2 * width + 2 * offsets[rowCount] + rowCount * rowCount);
}

export function refreshReducedCosts(): void {
  for (let j = 0; j < width; j++) reducedCosts[j] = objective[j];
  for (let row = 0; row < rowCount; row++) {
    const cost = objective[basic[row]];
    if (cost === 0) continue;
    for (let j = 0; j < width; j++) reducedCosts[j] -= cost * cell(row, j);
    spend(width);
  }
}

/** What the present point is worth. */
export function worth(): f64 {
  let sum: f64 = 0;
  for (let column = 0; column < columnCount; column++) sum += objective[column] * values[column];
  return sum;
}

/** Changes a variable that is not basic, and the basic ones with it. */
export function shift(variable: i32, step: f64): void {
  values[variable] += step;
  for (let row = 0; row < rowCount; row++) values[basic[row]] -= step * cell(row, variable);
}

export function pivot(row: i32, entering: i32): void {
  const start = row * width;
  const scale = 1 / cells[start + entering];
  let filled = 0;
  for (let j = 0; j < width; j++) {
    if (cells[start + j] === 0) continue;
    cells[start + j] *= scale;
    pivotColumns[filled++] = j;
  }
  for (let other = 0; other < rowCount; other++) {
    if (other !== row) eliminate(cells, other * width, start, entering, filled);
  }
  eliminate(reducedCosts, 0, start, entering, filled);
  rowOf[basic[row]] = -1;
  basic[row] = entering;
  rowOf[entering] = row;
  pivotsSinceReset++;
  spend(50 + 5 * (width + rowCount));
}

function eliminate(target: Floats, at: i32, pivotStart: i32, entering: i32, filled: i32): void {
  const factor = target[at + entering];
  if (factor === 0) return;
  for (let k = 0; k < filled; k++) {
    const j = pivotColumns[k];
    const before = target[at + j];
    const after = before - factor * cells[pivotStart + j];
    // What is left of a cancellation is noise, and would later pass for a pivot.
    target[at + j] = abs(after) < 1e-11 * abs(before) ? 0 : after;
  }
  spend(2 * filled);
}
