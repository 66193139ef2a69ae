// Conditional difference constraints, "literal implies target >= source + weight", as one graph over
// the views (Feydy, Schutt and Stuckey, "Global difference constraint propagation for finite domain
// solvers", 2008). A cycle of positive weight fails at once, however wide the ranges are.

import { spend } from "../../common/work";
import { Box } from "./audit";
import { Buckets } from "./buckets";
import { Constraint } from "./constraint";
import { Frontier } from "./frontier";
import { atLeast, boundOf, FALSE, Literal, not, viewOf } from "./literal";
import { because, Entry, isFalse, isTrue, NO_ENTRY, trail } from "./trail";

const EDGE = 4;
/** Most cycles go through the edge that began the path, so the anchor stays there for so many edges. */
const FIRST_MOVE = 64;

/** An entry notes the literal on the source, and the literal of the edge. */
export class Differences extends Constraint {
  /** By source: the target, the weight, and the view and bound of the literal. */
  private outgoing: Buckets;
  /** By the view of a literal: the source, the target, the weight and its bound. */
  private enabled: Buckets = new Buckets();
  frontier: Frontier = new Frontier();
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
    this.frontier.cover(views);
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

  visit(entry: Entry): void {
    const view = entry.view;
    const bound = entry.bound;
    const oldBound = entry.oldBound;
    const list = this.enabled.lists[view];
    for (let at = 0, end = this.enabled.ends[view]; at < end; at += EDGE) {
      if (list[at + 3] > bound || list[at + 3] <= oldBound) continue;
      const literal = atLeast(view, list[at + 3]);
      this.push(list[at], list[at + 1], list[at + 2], literal, NO_ENTRY);
      this.push(list[at + 1] ^ 1, list[at] ^ 1, list[at + 2], literal, NO_ENTRY);
    }
    if (this.outgoing.ends[view] > 0) this.frontier.add(view, oldBound, bound);
  }

  explain(entry: Entry, bound: i32): void {
    because(atLeast(viewOf(entry.first), boundOf(entry.first) - (entry.bound - bound)));
    because(entry.second);
  }

  refutes(box: Box): bool {
    return relaxInBox(this.outgoing, box) && box.isEmpty;
  }

  relaxFrom(source: i32): void {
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
        this.push(source, target, list[at + 1], atLeast(view, bound), trail.latest[source]);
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

  /**
   * Each path of pushes remembers one view on it, its anchor, and has closed a cycle if it gets back there.
   * A long path moves its anchor at each power of two, as in Brent's method.
   */
  private push(source: i32, target: i32, weight: i32, literal: Literal, parent: i32): void {
    const low = trail.lows[source];
    spend(10);
    if (low + weight <= trail.lows[target] || trail.failed) return;
    const goesOn = parent >= trail.startOf(trail.level) && trail.at(parent).cause === this;
    const depth = goesOn ? trail.at(parent).depth + 1 : 0;
    const anchor = goesOn && (depth < FIRST_MOVE || popcnt(depth) > 1) ? trail.at(parent).anchor : source;
    if (anchor === target) {
      this.refuteCycle(parent, target, literal);
      return;
    }
    this.deduceLazily(atLeast(target, low + weight), atLeast(source, low), literal);
    const entry = trail.at(trail.size - 1);
    entry.depth = depth;
    entry.anchor = anchor;
  }

  private refuteCycle(last: i32, anchor: i32, literal: Literal): void {
    because(literal);
    for (
      let entry = trail.at(last);
      ;
      entry = trail.at(trail.entryFor(viewOf(entry.first), boundOf(entry.first)))
    ) {
      because(entry.second);
      if (viewOf(entry.first) === anchor) break;
    }
    this.cycles.deduce(FALSE);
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
