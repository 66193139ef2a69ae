// The engine for shops whose goal is the makespan. See docs/tabu-search.md.

import { Floats } from "../../common/memory";
import { beginSlice, sliceIsOver, workDone } from "../../common/work";
import { open } from "../../tasks/incumbent";
import { prepareAnnealing } from "./anneal/anneal";
import { prepareDispatch } from "./dispatch/dispatch";
import { findFlowShop } from "./flow-shop/flow-shop";
import { IteratedGreedy } from "./flow-shop/iterated-greedy";
import { prepareGraph } from "./graph/graph";
import { adoptIncumbent, keepGraphIfBest, offerBest, prepareRecord } from "./graph/record";
import { buildShop, form, operations } from "./graph/shop";
import { continueLarge, prepareLarge } from "./search/large";
import { continueMemetic, prepareMemetic } from "./search/memetic";
import { prepareExits } from "./steps/exits";
import { prepareInsertions } from "./steps/insertions";

export { newFloats, newInts } from "../../common/memory";
export { best, bound, inject } from "../../tasks/incumbent";

/** With more tasks than this, there is no population. */
const LARGE = 2000;
/** In a flow shop: the work on orders of jobs, for each step of work on the graph. */
const GREEDY_SHARE = 2.0;

let greedy: IteratedGreedy | null = null;
/** The work that is owed to `greedy`. It is paid when the graph is free. */
let owed: f64 = 0;
let graphIsFree = true;

export function load(flat: Floats, seed: u32, lane: i32, lanes: i32): void {
  buildShop(open(flat, seed));
  if (operations.length === 0) return;
  prepareGraph();
  prepareRecord();
  prepareDispatch();
  prepareExits();
  prepareAnnealing();
  prepareInsertions();
  const flowShop = findFlowShop();
  if (flowShop) {
    greedy = new IteratedGreedy(flowShop);
    greedy!.loadAccepted();
    keepGraphIfBest();
  }
  if (operations.length > LARGE) prepareLarge(lane, lanes);
  else prepareMemetic(greedy);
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
  graphIsFree = operations.length > LARGE ? continueLarge() : continueMemetic();
  if (graphIsFree) adoptIncumbent();
}
