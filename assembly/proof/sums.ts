// Constraints of the form "total >= view + other + offset", listed by view.

import { Ints, newInts } from "../common/memory";
import { spend } from "../common/work";
import { because, deduce, failed, lows, ZERO } from "./trail";

/** A sum is its total, its other view and its offset. */
const SUM = 3;

let offsets = newInts(0);
let sums = newInts(0);

export function loadSums(offsetsByView: Ints, fields: Ints): void {
  offsets = offsetsByView;
  sums = fields;
}

export function propagateSums(view: i32): void {
  const end = offsets[view + 1];
  const low = lows[view];
  for (let at = offsets[view]; at < end && !failed; at += SUM) {
    const other = sums[at + 1];
    const bound = low + lows[other] + sums[at + 2];
    if (bound <= lows[sums[at]]) continue;
    because(view, low);
    if (other !== ZERO) because(other, lows[other]);
    deduce(sums[at], bound, true);
  }
  spend(30 + end - offsets[view]);
}
