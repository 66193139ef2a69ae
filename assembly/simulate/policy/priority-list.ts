// List scheduling: a first policy for a project, whose processes run once.

import { newFloats, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { form } from "../../lp/counts/form";
import { processes, stocks } from "../network";
import { orderByKey } from "../order";
import { makingOrder } from "./making-order";
import { Policy } from "./policy";

/** More candidates pack the pools a little tighter. Thousands that wait for one pool would take quadratic time. */
const LOOKS_PER_STEP = 100;
const MOST_REPEATING = 0.2;

export function isProject(): bool {
  let repeating = 0;
  for (let i = 0; i < processes.length; i++) repeating += <i32>(form.most[i] > 1);
  return repeating <= MOST_REPEATING * processes.length;
}

/** The process with the longest chain of work after it goes first. */
export function writePriorityList(policy: Policy): void {
  const order = makingOrder();
  // Counted back from the end, so they are negative.
  const latestStarts = newFloats(processes.length);
  const neededBy = newFloats(stocks.length);
  for (let at = processes.length - 1; at >= 0; at--) {
    const process = processes[order[at]];
    let end: f64 = 0;
    for (let gain = process.gains; gain; gain = gain!.next) end = min(end, neededBy[gain.stock.index]);
    const start = end - <f64>process.delay;
    latestStarts[process.index] = start;
    for (let need = process.needs; need; need = need!.next)
      neededBy[need.stock.index] = min(neededBy[need.stock.index], start);
  }
  const byUrgency = newInts(processes.length);
  orderByKey(byUrgency, latestStarts, processes.length);
  policy.clear();
  for (let rank = 0; rank < processes.length; rank++) policy.add(processes[byUrgency[rank]]);
  policy.looksPerStep = LOOKS_PER_STEP;
  spend(100 * processes.length);
}
