// The order in which the beam decides processes within a cycle. Rivals for one stock are grouped, borrowed
// stocks first. Leaving a stock unused shows its cost only after its last taker, and until then the states
// that put the choice off crowd out the others.

import { Ints, newInts } from "../common/memory";
import { spend } from "../common/work";
import { processes, stocks } from "../simulate/network";
import { Process, Stock } from "../simulate/nodes";

/** By place in the order. */
export let endsGroup = newInts(0);

let order = newInts(0);
let isPlaced = newInts(0);
let placed = 0;

export function decisionOrder(): Ints {
  order = newInts(processes.length);
  endsGroup = newInts(processes.length);
  isPlaced = newInts(processes.length);
  placeInstant();
  const contest = newInts(stocks.length);
  while (placed < processes.length) {
    if (placed > 0) endsGroup[placed - 1] = 1;
    const stock = mostContested(contest);
    for (let i = 0; i < processes.length; i++)
      if (!isPlaced[i] && (!stock || takes(processes[i], stock))) place(i);
    spend(40 * processes.length);
  }
  return order;
}

function place(process: i32): void {
  isPlaced[process] = 1;
  order[placed++] = process;
}

/** Those with no delay go first, suppliers before users, so that a chain of them can run within one cycle. */
function placeInstant(): void {
  const suppliers = newInts(processes.length);
  for (let i = 0; i < processes.length; i++) if (processes[i].delay === 0) countSupplied(i, suppliers, 1);
  for (;;) {
    let next = -1;
    for (let i = 0; i < processes.length; i++) {
      if (processes[i].delay === 0 && !isPlaced[i] && (next < 0 || suppliers[i] < suppliers[next])) next = i;
    }
    if (next < 0) return;
    place(next);
    countSupplied(next, suppliers, -1);
  }
}

function countSupplied(supplier: i32, suppliers: Ints, change: i32): void {
  for (let gain = processes[supplier].gains; gain; gain = gain!.next) {
    for (let i = 0; i < processes.length; i++) if (takes(processes[i], gain.stock)) suppliers[i] += change;
    spend(10 * processes.length);
  }
}

function mostContested(contest: Ints): Stock | null {
  let top: Stock | null = null;
  contest.fill(0);
  for (let i = 0; i < processes.length; i++) {
    for (let need = processes[i].needs; need && !isPlaced[i]; need = need!.next) {
      contest[need.stock.index] += need.loss < need.quantity ? processes.length : 1;
      if (!top || contest[need.stock.index] > contest[top.index]) top = need.stock;
    }
  }
  return top;
}

function takes(process: Process, stock: Stock): bool {
  for (let need = process.needs; need; need = need!.next) if (need.stock === stock) return true;
  return false;
}

export function resultOf(process: Process, stock: Stock): i64 {
  for (let result = process.results; result; result = result!.next)
    if (result.stock === stock) return result.quantity;
  return 0;
}
