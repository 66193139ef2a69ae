// Processes that, launched eagerly, take away what others would multiply.

import { Longs, newLongs } from "../../common/memory";
import { processes, stocks } from "../network";
import { Process } from "../nodes";

/**
 * It shares a need with another, and gives nothing that any process needs, not even a tool back.
 * Putting it off until its last chance never loses goal stock.
 */
export function isHarvest(process: Process): bool {
  for (let result = process.results; result; result = result!.next)
    if (result.stock.consumers > 0) return false;
  for (let need = process.needs; need; need = need!.next) if (need.stock.consumers > 1) return true;
  return false;
}

/** By process: the launches that it should forgo, to leave enough of a stock that is needed to make more of itself. */
export function findReserves(): Longs {
  const starters = newLongs(stocks.length);
  for (let i = 0; i < processes.length; i++) {
    // The levels are free between runs, and here mark what the process gains.
    for (let need = processes[i].needs; need; need = need!.next) need.stock.level = 0;
    for (let gain = processes[i].gains; gain; gain = gain!.next) gain.stock.level = 1;
    for (let need = processes[i].needs; need; need = need!.next) {
      if (need.stock.level > 0) starters[need.stock.index] = max(starters[need.stock.index], need.quantity);
    }
  }
  const reserves = newLongs(processes.length);
  for (let i = 0; i < processes.length; i++) {
    for (let need = processes[i].needs; need && need.loss > 0; need = need!.next) {
      reserves[i] = max(reserves[i], (starters[need.stock.index] + need.loss - 1) / need.loss);
    }
  }
  return reserves;
}
