// The programme can multiply a stock from any fraction of a unit, so its prices do not protect the last
// units that a loop needs to go on.

import { Ints, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { Process, processes, stockCount } from "../model";
import { POSITION, State } from "./state";

/** By stock and by process: the number of the last check that found it able to rise, or to run. */
let rises: Ints = newInts(0);
let runs: Ints = newInts(0);
let check = 0;

/** Finds the processes that `state` may ever launch again, and returns whether that is all. */
export function findSurvivors(state: State): bool {
  check++;
  rises = reserve<i32>(rises, stockCount);
  runs = reserve<i32>(runs, processes.length);
  let missing = processes.length;
  for (let before = missing + 1; missing > 0 && missing < before; ) {
    before = missing;
    spend(processes.length + 4 * missing);
    for (let index = 0; index < processes.length; index++) {
      if (runs[index] === check || !canGather(state, processes[index])) continue;
      runs[index] = check;
      missing--;
      for (let net = processes[index].net; net; net = net!.next)
        if (net.quantity > 0) rises[net.stock] = check;
    }
  }
  return missing === 0;
}

export function survives(process: i32): bool {
  return runs[process] === check;
}

function canGather(state: State, process: Process): bool {
  for (let need = process.needs; need; need = need!.next) {
    if (rises[need.stock] !== check && state.numbers[POSITION + need.stock] < need.quantity) return false;
  }
  return true;
}
