// The linear programme on the grid: one row for each knot and stock, and one column for each
// launch and for each stock kept from one knot to the next. What a column takes counts positively.

import { Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";
import { clear } from "../../common/vectors";
import { spend } from "../../common/work";
import { Amount, horizon, Process, processes, stockCount, worth } from "../model";
import { grid } from "./grid";

export let rowCount = 0;
export let columnCount = 0;
/** Column `c` owns the entries from `offsets[c]` to `offsets[c + 1]`, by rising row. */
export let offsets: Ints = newInts(1);
export let rows: Ints = newInts(0);
export let entries: Floats = newFloats(0);
/** By column. */
export let objective: Floats = newFloats(0);
/** The launch columns come first, and have these. */
export let launchColumns = 0;
export let columnProcess: Ints = newInts(0);
export let columnCycle: Ints = newInts(0);

let size = 0;

export function buildMatrix(): void {
  rowCount = grid.size * stockCount;
  const most = rowCount + 2 * grid.size * processes.length;
  offsets = reserve(offsets, most + 1);
  objective = reserve(objective, most);
  columnProcess = reserve(columnProcess, most);
  columnCycle = reserve(columnCycle, most);
  clear(objective, most);
  columnCount = size = 0;
  for (let index = 0; index < processes.length; index++) {
    if (!processes[index].isBarred) addLaunches(processes[index]);
  }
  launchColumns = columnCount;
  for (let row = 0; row < rowCount; row++) addKeeping(row);
  spend(14 * size);
}

/**
 * A launch's profit is linear in its cycle until its start or its finish passes a knot. Columns for
 * those cycles therefore stand for all, and the programme is a true relaxation on any grid.
 */
function addLaunches(process: Process): void {
  const cycles = grid.cycles;
  let start = 0;
  let finish = 0;
  for (let cycle = cycles[0]; cycle + process.delay <= horizon; ) {
    addShared(process.needs, cycle, 1);
    addShared(process.results, cycle + process.delay, -1);
    columnProcess[columnCount] = process.index;
    columnCycle[columnCount] = cycle;
    offsets[++columnCount] = size;
    while (cycles[start] <= cycle) start++;
    while (cycles[finish] - process.delay <= cycle) finish++;
    cycle = min(cycles[start], cycles[finish] - process.delay);
  }
}

function addKeeping(row: i32): void {
  addEntry(row, 1);
  if (row + stockCount < rowCount) addEntry(row + stockCount, -1);
  else objective[columnCount] = worth[row % stockCount];
  offsets[++columnCount] = size;
}

function addShared(amounts: Amount | null, cycle: i32, sign: f64): void {
  const first = grid.locate(cycle) * stockCount;
  const late = grid.fraction;
  for (let amount = amounts; amount; amount = amount!.next) {
    addEntry(first + amount.stock, sign * amount.quantity * grid.rest);
    if (late > 0) addEntry(first + stockCount + amount.stock, sign * amount.quantity * late);
  }
}

function addEntry(row: i32, value: f64): void {
  let at = size;
  while (at > offsets[columnCount] && rows[at - 1] >= row) at--;
  if (at < size && rows[at] === row) {
    entries[at] += value;
    return;
  }
  rows = reserve(rows, size + 1);
  entries = reserve(entries, size + 1);
  for (let to = size++; to > at; to--) {
    rows[to] = rows[to - 1];
    entries[to] = entries[to - 1];
  }
  rows[at] = row;
  entries[at] = value;
}

/** What the column takes less what it gives, at these prices by row. */
export function columnCost(column: i32, prices: Floats): f64 {
  let sum: f64 = 0;
  for (let at = offsets[column], end = offsets[column + 1]; at < end; at++)
    sum += entries[at] * prices[rows[at]];
  return sum;
}

/** What the column takes plus what it gives. */
export function columnTurnover(column: i32, prices: Floats): f64 {
  let sum: f64 = 0;
  for (let at = offsets[column]; at < offsets[column + 1]; at++) sum += abs(entries[at] * prices[rows[at]]);
  return sum;
}

export function addColumn(target: Floats, column: i32, factor: f64): void {
  for (let at = offsets[column], end = offsets[column + 1]; at < end; at++)
    target[rows[at]] += factor * entries[at];
}
