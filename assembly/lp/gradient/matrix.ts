// A sparse matrix by rows, scaled so that its norm is at most 1.

import { Floats, Ints, newFloats, newInts } from "../../common/memory";

const EQUILIBRATIONS = 4;

export let rowCount = 0;
export let columnCount = 0;
/** Row `r` owns the entries from `offsets[r]` to `offsets[r + 1]`. */
export let offsets = newInts(0);
export let columns = newInts(0);
export let entries = newFloats(0);
/** What each row and each column has been multiplied by. */
export let rowScales = newFloats(0);
export let columnScales = newFloats(0);

export function loadMatrix(rowOffsets: Ints, entryColumns: Ints, values: Floats, width: i32): void {
  offsets = rowOffsets;
  columns = entryColumns;
  entries = values;
  rowCount = offsets.length - 1;
  columnCount = width;
  rowScales = newFloats(rowCount).fill(1);
  columnScales = newFloats(columnCount).fill(1);
  for (let pass = 0; pass < EQUILIBRATIONS; pass++) rescale(false);
  rescale(true);
}

/** Divides each row and column by the root of its largest entry (Ruiz), or of its sum (Pock and Chambolle). */
function rescale(bySums: bool): void {
  const rowSizes = newFloats(rowCount);
  const columnSizes = newFloats(columnCount);
  for (let row = 0; row < rowCount; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const size = abs(entries[at]);
      const column = columns[at];
      rowSizes[row] = bySums ? rowSizes[row] + size : max(rowSizes[row], size);
      columnSizes[column] = bySums ? columnSizes[column] + size : max(columnSizes[column], size);
    }
  }
  toFactors(rowSizes, rowScales);
  toFactors(columnSizes, columnScales);
  for (let row = 0; row < rowCount; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      entries[at] *= rowSizes[row] * columnSizes[columns[at]];
  }
}

function toFactors(sizes: Floats, scales: Floats): void {
  for (let i = 0; i < sizes.length; i++) {
    sizes[i] = sizes[i] > 0 ? 1 / sqrt(sizes[i]) : 1;
    scales[i] *= sizes[i];
  }
}

export function rowTimes(row: i32, byColumn: Floats): f64 {
  let sum: f64 = 0;
  for (let at = offsets[row], end = offsets[row + 1]; at < end; at++)
    sum += entries[at] * byColumn[columns[at]];
  return sum;
}

export function addRow(byColumn: Floats, row: i32, factor: f64): void {
  for (let at = offsets[row], end = offsets[row + 1]; at < end; at++)
    byColumn[columns[at]] += factor * entries[at];
}
