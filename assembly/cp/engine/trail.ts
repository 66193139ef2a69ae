// The bounds of the variables, with the history of why each was raised.

import { Ints, Longs, newInts, newLongs, reserve } from "../../common/memory";
import { auditEntry, isAuditing } from "./audit";
import { Constraint } from "./constraint";
import { boundOf, Literal, offsetOf, Point, viewOf } from "./literal";

export const NO_ENTRY = -1;

/** One raised bound. */
export class Entry {
  view: i32;
  oldBound: i32;
  bound: i32;
  /** The entry that raised the view before. */
  previous: i32;
  level: i32;
  /** None for a decision. */
  cause: Constraint | null;
  /** The cause's notes for its explanation. */
  first: i64;
  second: i64;
  /** For differences: the length of the path of pushes that ends here, and a view on it. */
  depth: i32;
  anchor: i32;
}

export class Trail {
  /** By view: its lower bound now, and before any decision. */
  lows: Ints = newInts(256);
  rootLows: Ints = newInts(256);
  /** By view: the entry that raised it last. */
  latest: Ints = newInts(256);
  views: i32 = 0;
  size: i32 = 0;
  level: i32 = 0;
  /** How many levels have been opened in all. */
  decisions: i32 = 0;
  /** Whether the last entry left its variable without a value. Nothing more is raised then. */
  failed: bool = false;
  /** A stack of the reasons that were given at once. Lazy explanations pass over its top. */
  reasons: Longs = newLongs(256);
  reasonsEnd: i32 = 0;
  private keptReasons: i32 = 0;
  private entries: Longs = newLongs(0);
  private capacity: i32 = 0;
  /** By level: how many entries, and how many reasons, there were before its decision. */
  private levelStarts: Ints = newInts(64);
  private levelReasons: Ints = newInts(64);

  /** Gives the view of the new variable's value. */
  addVariable(min: i32, max: i32): i32 {
    const view = this.views;
    this.views += 2;
    if (this.views > this.lows.length) {
      this.lows = reserve<i32>(this.lows, this.views);
      this.rootLows = reserve<i32>(this.rootLows, this.views);
      this.latest = reserve<i32>(this.latest, this.views);
    }
    this.lows[view] = this.rootLows[view] = min;
    this.lows[view + 1] = this.rootLows[view + 1] = -max;
    this.latest[view] = this.latest[view + 1] = NO_ENTRY;
    return view;
  }

  @inline at(index: i32): Entry {
    if (!ASC_NO_ASSERT) assert(index >= 0 && index < this.size);
    return changetype<Entry>(changetype<usize>(this.entries) + index * offsetof<Entry>());
  }

  @inline indexOf(entry: Entry): i32 {
    return <i32>((changetype<usize>(entry) - changetype<usize>(this.entries)) / offsetof<Entry>());
  }

  /** The entry that made a true literal true, if it is still on the trail. */
  @inline entryFor(view: i32, bound: i32): i32 {
    let index = this.latest[view];
    while (index !== NO_ENTRY && this.at(index).oldBound >= bound) index = this.at(index).previous;
    return index;
  }

  /** The lower bound of a view just before the entry `index`. */
  @inline lowBefore(view: i32, index: i32): i32 {
    let low = this.lows[view];
    for (let at = this.latest[view]; at >= index; at = this.at(at).previous) low = this.at(at).oldBound;
    return low;
  }

  startOf(level: i32): i32 {
    return this.levelStarts[level];
  }

  raise(literal: Literal, cause: Constraint | null, first: i64, second: i64): void {
    const view = viewOf(literal);
    const bound = boundOf(literal);
    const lows = this.lows;
    if (this.failed || lows[view] >= bound) return;
    if (this.size === this.capacity) this.grow();
    const entry = this.at(this.size++);
    entry.view = view;
    entry.oldBound = lows[view];
    entry.bound = bound;
    entry.previous = this.latest[view];
    entry.level = this.level;
    entry.cause = cause;
    entry.first = first;
    entry.second = second;
    this.latest[view] = this.size - 1;
    lows[view] = bound;
    this.failed = bound > -lows[view ^ 1];
    if (!ASC_NO_ASSERT && isAuditing && cause) auditEntry(entry, bound);
    if (this.level === 0) this.rootLows[view] = bound;
  }

  raiseForReason(literal: Literal, cause: Constraint): void {
    const size = this.size;
    this.raise(literal, cause, this.keptReasons, this.reasonsEnd);
    if (this.size > size && this.level > 0) this.keptReasons = this.reasonsEnd;
    else this.reasonsEnd = this.keptReasons;
  }

  openLevel(): void {
    this.decisions++;
    if (++this.level === this.levelStarts.length) {
      this.levelStarts = reserve<i32>(this.levelStarts, this.level + 1);
      this.levelReasons = reserve<i32>(this.levelReasons, this.level + 1);
    }
    this.levelStarts[this.level] = this.size;
    this.levelReasons[this.level] = this.keptReasons;
  }

  /** Takes back every level above `target`, of which there must be one. */
  undoTo(target: i32): void {
    const size = this.levelStarts[target + 1];
    for (let index = this.size - 1; index >= size; index--) {
      const entry = this.at(index);
      this.lows[entry.view] = entry.oldBound;
      this.latest[entry.view] = entry.previous;
    }
    this.size = size;
    this.reasonsEnd = this.keptReasons = this.levelReasons[target + 1];
    this.level = target;
    this.failed = false;
  }

  /** What holds before any decision needs no history once it has been propagated. */
  forgetRoot(): void {
    for (let index = 0; index < this.size; index++) this.latest[this.at(index).view] = NO_ENTRY;
    this.size = 0;
  }

  private grow(): void {
    this.capacity = max(1024, 2 * this.capacity);
    this.entries = reserve<i64>(this.entries, this.capacity * (<i32>offsetof<Entry>() >> 3));
  }
}

/** That of the solver in use. */
export let trail = new Trail();

export function useTrail(next: Trail): void {
  trail = next;
}

export function low(point: Point): i32 {
  return trail.lows[viewOf(point)] + offsetOf(point);
}

export function high(point: Point): i32 {
  return offsetOf(point) - trail.lows[viewOf(point) ^ 1];
}

export function isFixed(point: Point): bool {
  return trail.lows[viewOf(point)] + trail.lows[viewOf(point) ^ 1] >= 0;
}

export function isTrue(literal: Literal): bool {
  return trail.lows[viewOf(literal)] >= boundOf(literal);
}

export function isFalse(literal: Literal): bool {
  return -trail.lows[viewOf(literal) ^ 1] < boundOf(literal);
}

export function isAlwaysTrue(literal: Literal): bool {
  return trail.rootLows[viewOf(literal)] >= boundOf(literal);
}

/** Whether the literal was true just before the entry `index`. */
export function wasTrue(literal: Literal, index: i32): bool {
  return isTrue(literal) && trail.entryFor(viewOf(literal), boundOf(literal)) < index;
}

/** Adds a true literal to the reason that is being given. */
export function because(literal: Literal): void {
  if (trail.reasonsEnd === trail.reasons.length)
    trail.reasons = reserve<i64>(trail.reasons, trail.reasonsEnd + 1);
  trail.reasons[trail.reasonsEnd++] = literal;
}
