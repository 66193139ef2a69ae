// The checked build can hold every explanation to its constraint's plain checker, as Pumpkin does.

import { copy, Ints, newInts } from "../../common/memory";
import { markArena, releaseArena } from "./arena";
import { atLeast, boundOf, Literal, not, offsetOf, Point, viewOf } from "./literal";
import { Entry, trail, wasTrue } from "./trail";

export let isAuditing = false;
let audits = 0;

/** For tests of the checked build: from now on, a false explanation traps. Gives how many have passed. */
export function auditExplanations(): i32 {
  isAuditing = true;
  return audits;
}

/** The bounds before any decision, narrowed by some literals. */
export class Box {
  lows: Ints = newInts(trail.views);
  isEmpty: bool = false;

  constructor() {
    copy<i32>(this.lows, trail.rootLows, trail.views);
  }

  assume(literal: Literal): void {
    if (this.excludes(literal)) this.isEmpty = true;
    if (!this.implies(literal)) this.lows[viewOf(literal)] = boundOf(literal);
  }

  implies(literal: Literal): bool {
    return this.lows[viewOf(literal)] >= boundOf(literal);
  }

  excludes(literal: Literal): bool {
    return this.implies(not(literal));
  }

  low(point: Point): i32 {
    return this.lows[viewOf(point)] + offsetOf(point);
  }

  high(point: Point): i32 {
    return offsetOf(point) - this.lows[viewOf(point) ^ 1];
  }
}

/** The reason was true in time, and leaves the constraint no solution that is below `bound`. */
export function auditEntry(entry: Entry, bound: i32): void {
  const start = trail.reasonsEnd;
  entry.cause!.explain(entry, bound);
  const mark = markArena();
  const box = new Box();
  for (let at = start; at < trail.reasonsEnd; at++) {
    assert(wasTrue(trail.reasons[at], trail.indexOf(entry)));
    box.assume(trail.reasons[at]);
  }
  box.assume(not(atLeast(entry.view, bound)));
  assert(box.isEmpty || entry.cause!.refutes(box));
  releaseArena(mark);
  trail.reasonsEnd = start;
  audits++;
}
