// A dense simplex tableau for: maximise cost·x with matrix·x + slack = limit, slack >= 0.

import { Floats, newFloats, newInts } from "../../common/memory";

export let rowCount = 0;
export let columnCount = 0;
/** Columns, then one slack for each row. */
export let width = 0;

export let lower = newFloats(0);
export let upper = newFloats(0);
export let costs = newFloats(0);
export let values = newFloats(0);
export let reducedCosts = newFloats(0);
/** By row: its basic variable. */
export let basic = newInts(0);
/** By variable: its row, or -1 when it is not basic. */
export let rowOf = newInts(0);
export let pivotsSinceReset = 0;
export let work: i64 = 0;

let matrix = newFloats(0);
let limits = newFloats(0);
let cells = newFloats(0);
let residuals = newFloats(0);
let pivotColumns = newInts(0);

/** `entries` holds the matrix row by row. */
export function load(entries: Floats, rowLimits: Floats, columns: i32): void {
  matrix = entries;
  limits = rowLimits;
  rowCount = limits.length;
  columnCount = columns;
  width = columns + rowCount;
  cells = newFloats(rowCount * width);
  residuals = newFloats(rowCount);
  lower = newFloats(width);
  upper = newFloats(width).fill(Infinity);
  costs = newFloats(width);
  values = newFloats(width);
  reducedCosts = newFloats(width);
  basic = newInts(rowCount);
  rowOf = newInts(width);
  pivotColumns = newInts(width);
  reset();
}

/** Back to the all-slack basis, which also clears the rounding errors that pivots gather. */
export function reset(): void {
  cells.fill(0);
  values.fill(0);
  rowOf.fill(-1);
  for (let row = 0; row < rowCount; row++) {
    for (let j = 0; j < columnCount; j++) cells[row * width + j] = matrix[row * columnCount + j];
    basic[row] = columnCount + row;
    rowOf[columnCount + row] = row;
    cells[row * width + columnCount + row] = 1;
  }
  pivotsSinceReset = 0;
  work += cells.length / 8;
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
    let residual = limits[row] - values[columnCount + row];
    for (let j = 0; j < columnCount; j++) residual -= matrix[row * columnCount + j] * values[j];
    residuals[row] = residual;
  }
  for (let row = 0; row < rowCount; row++) {
    let correction: f64 = 0;
    for (let i = 0; i < rowCount; i++) correction += cell(row, columnCount + i) * residuals[i];
    values[basic[row]] += correction;
  }
  work += 5 + cells.length / 8;
}

export function refreshReducedCosts(): void {
  for (let j = 0; j < width; j++) reducedCosts[j] = costs[j];
  for (let row = 0; row < rowCount; row++) {
    const cost = costs[basic[row]];
    if (cost === 0) continue;
    for (let j = 0; j < width; j++) reducedCosts[j] -= cost * cell(row, j);
    work += width / 8;
  }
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
  work += 5 + (width + rowCount) / 2;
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
  work += filled / 5;
}

export function takeWork(): f64 {
  const done = work;
  work = 0;
  return <f64>done;
}
