// Solves A D A' v = r. Rows run in time order and no column spans more than one delay, so the
// factor is a band: each row is stored from its first entry up to the diagonal.

import { Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";
import { address, addScaled, clear, dot } from "../../common/vectors";
import { sliceIsOver, spend } from "../../common/work";
import { columnCount, entries, offsets, rowCount, rows } from "./matrix";

/** A pivot that has lost all but this share of its size is rounding noise. */
const LEAST_PIVOT = 1e-15;

let band: Floats = newFloats(0);
/** By row: its first column. */
let first: Ints = newInts(0);
/** By row: entry (row, column) is at `origin[row] + column`. The diagonal ends up inverted. */
let origin: Ints = newInts(0);
let size = 0;
let rowsDone = 0;

/** Finds the band of the present matrix. */
export function measureBand(): void {
  first = reserve(first, rowCount);
  origin = reserve(origin, rowCount);
  for (let row = 0; row < rowCount; row++) first[row] = row;
  for (let column = 0; column < columnCount; column++) {
    const start = offsets[column];
    for (let at = start; at < offsets[column + 1]; at++) first[rows[at]] = min(first[rows[at]], rows[start]);
  }
  size = 0;
  for (let row = 0; row < rowCount; row++) {
    origin[row] = size - first[row];
    size += row - first[row] + 1;
  }
}

/** `weights` is D, by column. */
export function assemble(weights: Floats): void {
  band = reserve(band, size);
  clear(band, size);
  for (let column = 0; column < columnCount; column++) addOuterProduct(column, weights[column]);
  rowsDone = 0;
  spend(5 * offsets[columnCount]);
}

/** Goes on to the end of the slice. Returns whether there is more to do. */
export function factorise(): bool {
  while (rowsDone < rowCount && !sliceIsOver()) eliminate(rowsDone++);
  return rowsDone < rowCount;
}

function addOuterProduct(column: i32, weight: f64): void {
  const start = offsets[column];
  for (let at = start, end = offsets[column + 1]; at < end; at++) {
    const base = origin[rows[at]];
    const scaled = weight * entries[at];
    for (let other = start; other <= at; other++) band[base + rows[other]] += scaled * entries[other];
  }
}

function eliminate(row: i32): void {
  const base = origin[row];
  const start = first[row];
  let products = 0;
  for (let column = start; column < row; column++) {
    const from = max(start, first[column]);
    products += column - from;
    const above = origin[column];
    const known = dot(address(band, base + from), address(band, above + from), column - from);
    band[base + column] = (band[base + column] - known) * band[above + column];
  }
  spend(products / 5 + 6 * (row - start));
  const own = address(band, base + start);
  const diagonal = band[base + row];
  const pivot = diagonal - dot(own, own, row - start);
  band[base + row] = pivot > LEAST_PIVOT * diagonal ? 1 / sqrt(pivot) : 0;
}

/** Overwrites r with v. */
export function solveInPlace(vector: Floats): void {
  for (let row = 0; row < rowCount; row++) {
    const start = first[row];
    const known = dot(address(band, origin[row] + start), address(vector, start), row - start);
    vector[row] = (vector[row] - known) * band[origin[row] + row];
  }
  for (let row = rowCount - 1; row >= 0; row--) {
    const start = first[row];
    vector[row] *= band[origin[row] + row];
    addScaled(address(vector, start), address(band, origin[row] + start), -vector[row], row - start);
  }
  spend((2 * size) / 3 + 14 * rowCount);
}
