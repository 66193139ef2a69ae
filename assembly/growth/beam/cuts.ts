// The price lists of the latest programmes. Feasible prices do not depend on the supply, so each
// list values every state, from above: the least of them is the best estimate and a true bound.

import { Floats, newFloats, reserve } from "../../common/memory";
import { address, addScaled, clear } from "../../common/vectors";
import { spend } from "../../common/work";
import { Amount, processes, stockCount, worth } from "../model";
import { Grid, grid, lastGrid } from "../programme/grid";
import { prices } from "../programme/interior";
import {
  columnCost,
  columnCount,
  columnCycle,
  columnProcess,
  launchColumns,
  objective,
  rowCount,
} from "../programme/matrix";

export const CUTS = 12;

/** More than the relative rounding error of a column's sum. */
const ROUNDING = 1e-13;

/** By knot, stock and cut. The knot after the horizon holds what the stocks are finally worth. */
let table: Floats = newFloats(0);
let spare: Floats = newFloats(0);

/** target[cut] += quantity * the price of `stock` at `cycle`. */
export function addPrices(target: usize, stock: i32, cycle: i32, quantity: f64): void {
  addInterpolated(target, table, grid, stock, cycle, quantity);
}

function addInterpolated(
  target: usize,
  source: Floats,
  on: Grid,
  stock: i32,
  cycle: i32,
  quantity: f64,
): void {
  const at = (on.locate(cycle) * stockCount + stock) * CUTS;
  const late = on.fraction;
  addScaled(target, address(source, at), quantity * on.rest, CUTS);
  if (late > 0) addScaled(target, address(source, at + stockCount * CUTS), quantity * late, CUTS);
  spend(21);
}

/** Moves the cuts to a new grid. They stay exact if it has every knot of the last that is still ahead. */
export function regridCuts(hasCuts: bool): void {
  const source = table;
  const length = (rowCount + stockCount) * CUTS;
  table = reserve(spare, length);
  spare = source;
  clear(table, length);
  if (!hasCuts) return;
  for (let row = 0; row < rowCount + stockCount; row++) {
    addInterpolated(
      address(table, row * CUTS),
      source,
      lastGrid,
      row % stockCount,
      grid.cycles[row / stockCount],
      1,
    );
  }
}

export function storeCut(cut: i32): void {
  for (let row = 0; row < rowCount; row++) table[row * CUTS + cut] = prices[row];
  for (let stock = 0; stock < stockCount; stock++) table[(rowCount + stock) * CUTS + cut] = worth[stock];
}

export function loadCut(cut: i32): void {
  for (let row = 0; row < rowCount; row++) prices[row] = table[row * CUTS + cut];
}

/** Whether no launch and no keeping gains at the present prices, with room for rounding. */
export function arePricesFeasible(): bool {
  spend(21 * columnCount);
  for (let column = launchColumns; column < columnCount; column++) {
    if (!(columnCost(column, prices) >= objective[column])) return false;
  }
  for (let column = 0; column < launchColumns; column++) {
    const process = processes[columnProcess[column]];
    const cycle = columnCycle[column];
    const given = valueAt(process.results, cycle + process.delay, 1) + valueAt(process.needs, cycle, -1);
    if (!(valueAt(process.needs, cycle, 1) >= given * (1 + ROUNDING))) return false;
  }
  return true;
}

/** Of the amounts that have this sign, so that nothing cancels. */
function valueAt(amounts: Amount | null, cycle: i32, sign: f64): f64 {
  const first = grid.locate(cycle) * stockCount;
  let value: f64 = 0;
  for (let amount = amounts; amount; amount = amount!.next) {
    const quantity = sign * amount.quantity;
    if (quantity < 0) continue;
    value += quantity * grid.rest * prices[first + amount.stock];
    if (grid.fraction > 0) value += quantity * grid.fraction * prices[first + stockCount + amount.stock];
  }
  return value;
}
