// The fractional schedule of the most promising state, from its programme.

import { Floats, newFloats, reserve } from "../../common/memory";
import { clear } from "../../common/vectors";
import { spend } from "../../common/work";
import { Process, processes, stockCount } from "../model";
import { grid } from "../programme/grid";
import { counts, prices } from "../programme/interior";
import { columnCycle, columnProcess, launchColumns, rowCount } from "../programme/matrix";
import { POSITION, State } from "./state";

export let planValue: f64 = 0;
/** By process: all of the plan's launches, and those up to the present decision. */
export let total: Floats = newFloats(0);
export let due: Floats = newFloats(0);
/** By stock: the position that the launches due lead to. */
export let plannedPosition: Floats = newFloats(0);

/** By knot and process. */
let launches: Floats = newFloats(0);
/** By knot and stock. */
let planPrices: Floats = newFloats(0);

/** Takes the programme just solved, which was that of `state`, as the plan. */
export function adoptPlan(state: State, value: f64): void {
  const width = processes.length;
  launches = zeroed(launches, (grid.size + 1) * width);
  planPrices = zeroed(planPrices, rowCount + stockCount);
  total = zeroed(total, width);
  due = zeroed(due, width);
  plannedPosition = zeroed(plannedPosition, stockCount);
  for (let column = 0; column < launchColumns; column++) {
    const at = grid.locate(columnCycle[column]) * width + columnProcess[column];
    launches[at] += counts[column] * (1 - grid.fraction);
    launches[at + width] += counts[column] * grid.fraction;
    total[columnProcess[column]] += counts[column];
  }
  for (let row = 0; row < rowCount; row++) planPrices[row] = abs(prices[row]);
  for (let stock = 0; stock < stockCount; stock++) plannedPosition[stock] = state.numbers[POSITION + stock];
  planValue = value;
  spend(14 * launchColumns);
}

function zeroed(array: Floats, length: i32): Floats {
  array = reserve(array, length);
  clear(array, length);
  return array;
}

export function plannedPrice(knot: i32, stock: i32): f64 {
  return planPrices[knot * stockCount + stock];
}

/** A knot's launches are spread over the cycles nearest to it. */
export function plannedCount(process: Process, cycle: i32): f64 {
  const knot = grid.locate(cycle);
  if (grid.fraction < 0.5) return rate(knot, process);
  if (grid.fraction > 0.5) return rate(knot + 1, process);
  return 0.5 * (rate(knot, process) + rate(knot + 1, process));
}

function rate(knot: i32, process: Process): f64 {
  const cycles = grid.cycles;
  const before = knot > 0 ? cycles[knot - 1] : cycles[0] - 1;
  return (2 * launches[knot * processes.length + process.index]) / <f64>(cycles[knot + 1] - before);
}

/** The share of the plan's value that the dearest launch of the next `cycles` takes up. */
export function granularity(cycles: i32): f64 {
  const last = grid.locate(min(grid.cycles[0] + cycles, grid.cycles[grid.size - 1]));
  let dearest: f64 = 0;
  for (let index = 0; index < processes.length; index++) {
    let count: f64 = 0;
    for (let knot = 0; knot <= last; knot++) count += launches[knot * processes.length + index];
    let value: f64 = 0;
    for (let need = processes[index].needs; need; need = need!.next)
      value += abs(need.quantity) * planPrices[need.stock];
    dearest = max(dearest, min(1, count) * value);
  }
  return dearest / (planValue + 1);
}

/** Moves the plan past one decision. */
export function followPlan(process: Process, count: f64): void {
  due[process.index] += count;
  for (let net = process.net; net; net = net!.next) plannedPosition[net.stock] += count * net.quantity;
}
