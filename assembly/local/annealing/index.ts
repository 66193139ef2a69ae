// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over the sequences of machines, modes and batches.

import { Floats } from "../../common/memory";
import { beginSlice, workDone } from "../../common/work";
import { open } from "../../tasks/incumbent";
import { openDispatch } from "./dispatch";
import { openExchange } from "./exchange";
import { openOrder } from "./order";
import { beginSearch, search } from "./search";
import { buildShop } from "./shop";
import { openTiming } from "./timing";
import { openWalk } from "./walk";

export { newFloats, newInts } from "../../common/memory";
export { best, bound, inject } from "../../tasks/incumbent";

let isOver = false;

export function load(form: Floats, seed: u32, lane: i32, lanes: i32): void {
  buildShop(open(form, seed));
  openOrder();
  openTiming();
  openExchange();
  openDispatch();
  openWalk();
  beginSearch(lane, lanes);
}

export function step(work: i32): i32 {
  if (isOver) return -1;
  beginSlice(work);
  isOver = !search();
  return workDone();
}
