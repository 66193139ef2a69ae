import { Ints } from "../../common/memory";
import { spend } from "../../common/work";
import { FALSE, Literal, not, TRUE } from "../engine/literal";
import { newBoolean, precede } from "../engine/post";
import { isTrue } from "../engine/trail";
import { both, equate } from "./logic";
import { Model } from "./model";
import { knownOrder } from "./orders";

/** One literal for each two positions says which starts no later, in every list. */
export function encodeSameOrder(model: Model, index: i32): void {
  const lists = model.form.sameOrders[index];
  for (let second = 1; lists.length > 1 && second < lists[0].length; second++) {
    for (let first = 0; first < second; first++) linkPositions(model, lists, first, second);
  }
}

function linkPositions(model: Model, lists: StaticArray<Ints>, first: i32, second: i32): void {
  const isFirstEarlier = orderOfPositions(model, lists, first, second);
  for (let i = 0; i < lists.length; i++) {
    const a = model.intervals[lists[i][first]];
    const b = model.intervals[lists[i][second]];
    const order = a.isFree || b.isFree ? knownOrder(model, a, b) : TRUE;
    if (order !== TRUE) {
      equate(order, isFirstEarlier);
      continue;
    }
    const bothRun = both(a.presence, b.presence);
    precede(a.start, b.start, 0, both(bothRun, isFirstEarlier));
    precede(b.start, a.start, 0, both(bothRun, not(isFirstEarlier)));
  }
}

/** Two tasks that are not free settle it. */
function orderOfPositions(model: Model, lists: StaticArray<Ints>, first: i32, second: i32): Literal {
  const starts = model.scope.reference.starts;
  spend(30 * lists.length);
  for (let i = 0; i < lists.length; i++) {
    const a = model.intervals[lists[i][first]];
    const b = model.intervals[lists[i][second]];
    if (a.isFree || b.isFree || !isTrue(a.presence) || !isTrue(b.presence)) continue;
    if (starts[a.index] !== starts[b.index]) return starts[a.index] < starts[b.index] ? TRUE : FALSE;
  }
  return newBoolean();
}
