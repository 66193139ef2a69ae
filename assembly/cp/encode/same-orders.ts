// Lists of tasks that start in the same order of positions.

import { Ints, newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { FALSE, Literal, not, TRUE } from "../engine/literal";
import { newBoolean, precede } from "../engine/post";
import { isFalse, isTrue } from "../engine/trail";
import { both, equate } from "./logic";
import { Interval, Model } from "./model";
import { knownOrder } from "./orders";
import { Freedom } from "./scope";

/** One literal for each two positions says which starts no later, in every list. Settled positions form a chain. */
export function encodeSameOrder(model: Model, index: i32): void {
  const lists = model.form.sameOrders[index];
  if (lists.length < 2) return;
  const open: Array<i32> = [];
  const settled: Array<i32> = [];
  for (let position = 0; position < lists[0].length; position++) {
    let running = 0;
    let kept = 0;
    for (let i = 0; i < lists.length; i++) {
      running += i32(!isFalse(model.intervals[lists[i][position]].presence));
      kept += i32(isKept(model, model.intervals[lists[i][position]]));
    }
    if (running > 1) (kept === lists.length ? settled : open).push(position);
  }
  spend(20 * lists.length * lists[0].length);
  chain(model, lists, settled);
  for (let i = 0; i < open.length; i++) {
    for (let j = 0; j < i; j++) linkPositions(model, lists, open[j], open[i]);
    for (let j = 0; j < settled.length; j++) linkPositions(model, lists, settled[j], open[i]);
  }
}

function isKept(model: Model, interval: Interval): bool {
  return (
    !interval.isFree && isTrue(interval.presence) && model.scope.freedom[interval.index] !== Freedom.Pending
  );
}

/** A position that is no later in any list has no greater sum of starts. */
function chain(model: Model, lists: StaticArray<Ints>, positions: Array<i32>): void {
  const sums = newLongs(positions.length);
  const places: Array<i32> = [];
  for (let at = 0; at < positions.length; at++) {
    for (let i = 0; i < lists.length; i++) sums[at] += model.scope.reference.starts[lists[i][positions[at]]];
    let place = places.push(at) - 1;
    for (; place > 0 && sums[places[place - 1]] > sums[at]; place--) places[place] = places[place - 1];
    places[place] = at;
    spend(10 + 5 * (at - place));
  }
  for (let at = 1; at < places.length; at++)
    linkPositions(model, lists, positions[places[at - 1]], positions[places[at]]);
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

/** Two kept tasks settle it. If all start together, either order will do. */
function orderOfPositions(model: Model, lists: StaticArray<Ints>, first: i32, second: i32): Literal {
  const starts = model.scope.reference.starts;
  let isOpen = false;
  spend(30 * lists.length);
  for (let i = 0; i < lists.length; i++) {
    const a = model.intervals[lists[i][first]];
    const b = model.intervals[lists[i][second]];
    if (!isKept(model, a) || !isKept(model, b)) isOpen = true;
    else if (starts[a.index] !== starts[b.index]) return starts[a.index] < starts[b.index] ? TRUE : FALSE;
  }
  return isOpen ? newBoolean() : TRUE;
}
