// The point that the descent has reached, in the host's scale.

import { copy, Floats } from "../../common/memory";
import { costs, limits, prices, profits, upper, values } from "./descent";
import {
  addRow,
  columnCount,
  columnScales,
  columns,
  entries,
  offsets,
  rowCount,
  rowScales,
  rowTimes,
} from "./matrix";

export function writeSolution(byColumn: Floats, byRow: Floats): void {
  for (let column = 0; column < columnCount; column++)
    byColumn[column] = values.stepped[column] * columnScales[column];
  for (let row = 0; row < rowCount; row++) byRow[row] = prices.stepped[row] * rowScales[row];
}

/** The larger of the rows' excess, as a share of what passes through them, and the duality gap. */
export function relativeError(): f64 {
  copy<f64>(profits, costs, columnCount);
  let excess: f64 = 0;
  let turnover: f64 = 0;
  let gap: f64 = 0;
  for (let row = 0; row < rowCount; row++) {
    const slack = limits[row] - rowTimes(row, values.stepped);
    excess += max(0, -slack);
    gap += abs(slack) * prices.stepped[row];
    addRow(profits, row, -prices.stepped[row]);
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      turnover += abs(entries[at]) * values.stepped[columns[at]];
  }
  let worth: f64 = 0;
  for (let column = 0; column < columnCount; column++) {
    const value = values.stepped[column];
    const profit = profits[column];
    worth += costs[column] * value;
    gap += profit > 0 ? profit * min(upper[column] - value, value + 1) : -profit * value;
  }
  return worth > 0 && turnover > 0 ? max(excess / turnover, gap / worth) : Infinity;
}
