// Reasoning on sets of tasks, where order literals see only pairs. It shortens proofs and slows each step.

import { newInts, newLongs } from "../../common/memory";
import { FALSE, negated, TRUE } from "../engine/literal";
import { isTrue } from "../engine/trail";
import { Predecessors } from "../propagators/predecessors";
import { Interval, Model } from "./model";
import { knownOrder } from "./orders";

/** The propagator takes quadratic time. */
const MOST_TASKS = 32;

export function strengthenMachine(model: Model, index: i32): void {
  const uses = model.uses[index];
  const sure: Array<Interval> = [];
  for (let i = 0; i < uses.length; i++) if (isTrue(uses[i].presence)) sure.push(uses[i].interval);
  if (sure.length < 3 || sure.length > MOST_TASKS) return;
  sumPredecessors(model, sure, false);
  sumPredecessors(model, sure, true);
}

function sumPredecessors(model: Model, tasks: Array<Interval>, isMirrored: bool): void {
  const count = tasks.length;
  const starts = newLongs(count);
  const lengths = newInts(count);
  const orders = newLongs(count * count);
  for (let i = 0; i < count; i++) {
    starts[i] = isMirrored ? negated(tasks[i].end) : tasks[i].start;
    lengths[i] = tasks[i].shortest;
    for (let j = 0; j < count; j++) {
      const order = isMirrored
        ? knownOrder(model, tasks[i], tasks[j])
        : knownOrder(model, tasks[j], tasks[i]);
      orders[i * count + j] = order === TRUE ? FALSE : order;
    }
  }
  new Predecessors(starts, lengths, orders);
}
