// Conditional difference constraints, "literal implies target >= source + weight", as one graph over
// the views (Feydy, Schutt and Stuckey, "Global difference constraint propagation for finite domain
// solvers", 2008). A cycle of positive weight fails at once, however wide the ranges are.

import { spend } from "../../common/work";
import { Box } from "./audit";
import { Buckets } from "./buckets";
import { Constraint } from "./constraint";
import { atLeast, boundOf, FALSE, Literal, not, viewOf } from "./literal";
import { because, Entry, isFalse, isTrue, NO_ENTRY, trail } from "./trail";

const EDGE = 4;

/** An entry notes the literal on the source, and the literal of the edge. */
export class Differences extends Constraint {
  /** By source: the target, the weight, and the view and bound of the literal. */
  private outgoing: Buckets;
  /** By the view of a literal: the source, the target, the weight and its bound. */
  private enabled: Buckets = new Buckets();
  private misfits: Misfits;
  private cycles: Cycles;

  constructor() {
    super();
    const edges = new Buckets();
    this.outgoing = edges;
    this.misfits = new Misfits(edges);
    this.cycles = new Cycles(edges);
  }

  cover(views: i32): void {
    this.outgoing.cover(views);
    this.enabled.cover(views);
  }

  /** It takes effect from `sweep` on. */
  add(source: i32, target: i32, weight: i32, literal: Literal): void {
    const view = viewOf(literal);
    this.outgoing.addFour(source, target, weight, view, boundOf(literal));
    this.outgoing.addFour(target ^ 1, source ^ 1, weight, view, boundOf(literal));
    if (!isTrue(literal)) this.enabled.addFour(view, source, target, weight, boundOf(literal));
  }

  /** Relaxes every edge. Where edges lead from older to newer variables, that settles them in linear time. */
  sweep(): void {
    for (let view = 0; view < trail.views; view += 2) this.relaxFrom(view);
    for (let view = trail.views - 1; view > 0; view -= 2) this.relaxFrom(view);
  }

  /** Drops the edges that can no longer matter. Call before any decision. */
  purge(): void {
    const lows = trail.lows;
    for (let source = 0; source < trail.views; source++) {
      const list = this.outgoing.lists[source];
      spend(4 + 2 * this.outgoing.ends[source]);
      for (let at = this.outgoing.ends[source] - EDGE; at >= 0; at -= EDGE) {
        const isEntailed = list[at + 1] - lows[source ^ 1] <= lows[list[at]];
        if (isEntailed || isFalse(atLeast(list[at + 2], list[at + 3]))) this.outgoing.removeFour(source, at);
      }
    }
  }

  visit(entry: Entry, isLatest: bool): void {
    const view = entry.view;
    const bound = entry.bound;
    const oldBound = entry.oldBound;
    const list = this.enabled.lists[view];
    for (let at = 0, end = this.enabled.ends[view]; at < end; at += EDGE) {
      if (list[at + 3] > bound || list[at + 3] <= oldBound) continue;
      const literal = atLeast(view, list[at + 3]);
      this.push(list[at], list[at + 1], list[at + 2], literal);
      this.push(list[at + 1] ^ 1, list[at] ^ 1, list[at + 2], literal);
    }
    if (isLatest && this.outgoing.ends[view] > 0) this.relaxFrom(view);
  }

  explain(entry: Entry, bound: i32): void {
    because(atLeast(viewOf(entry.first), boundOf(entry.first) - (entry.bound - bound)));
    because(entry.second);
  }

  refutes(box: Box): bool {
    return relaxInBox(this.outgoing, box) && box.isEmpty;
  }

  private relaxFrom(source: i32): void {
    const lows = trail.lows;
    const list = this.outgoing.lists[source];
    const end = this.outgoing.ends[source];
    const low = lows[source];
    spend(10 + end);
    for (let at = 0; at < end; at += EDGE) {
      const target = list[at];
      const reach = low + list[at + 1];
      if (reach <= lows[target]) continue;
      const view = list[at + 2];
      const bound = list[at + 3];
      if (lows[view] >= bound) {
        this.push(source, target, list[at + 1], atLeast(view, bound));
      } else if (reach > -lows[target ^ 1] && -lows[view ^ 1] >= bound) {
        const limit = atLeast(target ^ 1, lows[target ^ 1]);
        this.misfits.deduceLazily(
          not(atLeast(view, bound)),
          atLeast(source, 1 - lows[target ^ 1] - list[at + 1]),
          limit,
        );
      }
    }
  }

  private push(source: i32, target: i32, weight: i32, literal: Literal): void {
    const low = trail.lows[source];
    spend(10);
    if (low + weight <= trail.lows[target] || trail.failed) return;
    const isRepeat = trail.latest[target] >= trail.startOf(trail.level);
    if (isRepeat && this.closesCycle(source, target)) this.refuteCycle(source, target, literal);
    else this.deduceLazily(atLeast(target, low + weight), atLeast(source, low), literal);
  }

  /** Whether the bound of `source` was pushed along a path from `target`, at this level. */
  private closesCycle(source: i32, target: i32): bool {
    const start = trail.startOf(trail.level);
    let oldest = trail.latest[target];
    while (trail.at(oldest).previous >= start) oldest = trail.at(oldest).previous;
    for (let index = trail.latest[source]; index >= oldest; index = this.parentOf(index)) {
      if (trail.at(index).view === target) return true;
      spend(8);
    }
    return false;
  }

  private refuteCycle(source: i32, target: i32, literal: Literal): void {
    because(literal);
    for (let index = trail.latest[source]; trail.at(index).view !== target; index = this.parentOf(index)) {
      because(trail.at(index).second);
    }
    this.cycles.deduce(FALSE);
  }

  @inline private parentOf(index: i32): i32 {
    const entry = trail.at(index);
    return entry.cause === this ? trail.entryFor(viewOf(entry.first), boundOf(entry.first)) : NO_ENTRY;
  }
}

/** Refutes the literal of an edge that the bounds at its two ends leave no room for. */
class Misfits extends Constraint {
  constructor(private edges: Buckets) {
    super();
  }

  explain(entry: Entry, _bound: i32): void {
    because(entry.first);
    because(entry.second);
  }

  refutes(box: Box): bool {
    return relaxInBox(this.edges, box) && box.isEmpty;
  }
}

/** Refutes the literals of a positive cycle. */
class Cycles extends Constraint {
  constructor(private edges: Buckets) {
    super();
  }

  refutes(box: Box): bool {
    for (let round = 0; round <= trail.views && !box.isEmpty; round++) {
      if (!relaxInBox(this.edges, box)) return false;
    }
    return true;
  }
}

/** One round of Bellman and Ford's method on the edges that the box enables. False if nothing changes. */
function relaxInBox(edges: Buckets, box: Box): bool {
  let hasChanged = false;
  for (let source = 0; source < trail.views && !box.isEmpty; source++) {
    const list = edges.lists[source];
    for (let at = 0; at < edges.ends[source]; at += EDGE) {
      const reach = atLeast(list[at], box.lows[source] + list[at + 1]);
      if (!box.implies(atLeast(list[at + 2], list[at + 3])) || box.implies(reach)) continue;
      box.assume(reach);
      hasChanged = true;
    }
  }
  return hasChanged;
}
