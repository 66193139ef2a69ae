// The engine for shops whose goal is the makespan. See docs/tabu-search.md.

import { Floats } from "../../common/memory";
import { beginSlice, sliceIsOver, workDone } from "../../common/work";
import { open } from "../../tasks/incumbent";
import { prepareDispatch } from "./dispatch";
import { findFlowShop } from "./flow-shop";
import { prepareGraph } from "./graph";
import { IteratedGreedy } from "./iterated-greedy";
import { continueMemetic, prepareMemetic } from "./memetic";
import { adoptIncumbent, keepGraphIfBest, offerBest, prepareRecord } from "./record";
import { buildShop, form, operations } from "./shop";
import { continueSweeps, prepareSweeps } from "./sweeps";
import { prepareExits } from "./exits";
import { prepareInsertions } from "./insertions";

export { newFloats, newInts } from "../../common/memory";
export { best, bound, inject } from "../../tasks/incumbent";

/** With more tasks than this, the search works in windows. */
const LARGE = 2000;
const FIRST_SCALE = 1;
/** In a flow shop: the work on orders of jobs, for each step of work on the graph. */
const GREEDY_SHARE = 2.0;

let greedy: IteratedGreedy | null = null;
/** The work that is owed to `greedy`. It is paid when the graph is free. */
let owed: f64 = 0;
let graphIsFree = true;

export function load(flat: Floats, seed: u32, lane: i32, _lanes: i32): void {
  buildShop(open(flat, seed));
  if (operations.length === 0) return;
  prepareGraph();
  prepareRecord();
  prepareDispatch();
  prepareExits();
  prepareInsertions();
  const flowShop = findFlowShop();
  if (flowShop) {
    greedy = new IteratedGreedy(flowShop);
    greedy!.loadAccepted();
    keepGraphIfBest();
  }
  if (operations.length > LARGE) prepareSweeps();
  else prepareMemetic(FIRST_SCALE << (lane % 3), greedy);
}

export function step(work: i32): i32 {
  const mustPermute = form.sameOrders.length > 0;
  if (operations.length === 0 || (mustPermute && !greedy)) return -1;
  beginSlice(work);
  while (!sliceIsOver()) {
    const before = workDone();
    if (greedy && (mustPermute || (graphIsFree && owed > 0))) {
      greedy!.advance();
      owed -= workDone() - before;
    } else {
      searchGraph();
      owed += GREEDY_SHARE * (workDone() - before);
    }
  }
  offerBest();
  return workDone();
}

function searchGraph(): void {
  graphIsFree = operations.length > LARGE ? continueSweeps() : continueMemetic();
  if (graphIsFree) adoptIncumbent();
}
