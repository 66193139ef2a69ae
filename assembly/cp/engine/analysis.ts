// Traces a failure back to the first point that all of it passes through, and states that as a nogood:
// first-UIP learning over bounds (Ohrimenko, Stuckey and Codish, "Propagation via lazy clause
// generation", 2009). Each entry is explained only as far as the failure needs it.

import { Ints, Longs, newInts, newLongs, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { Activity } from "./activity";
import { auditEntry, isAuditing } from "./audit";
import { Differences } from "./differences";
import { atLeast, boundOf, Literal, viewOf } from "./literal";
import { Nogoods } from "./nogoods";
import { Entry, isAlwaysTrue, NO_ENTRY, trail } from "./trail";

const RESOLVED = i32.MIN_VALUE;
/** How many reasons deep to look for proof that a literal follows from the others. */
const MOST_DEPTH = 3;

export class Analysis {
  /** Only the first literal is of the level that failed, and the second is the next latest. */
  nogood: Longs = newLongs(trail.views);
  length: i32 = 0;
  /** The level at which all but the first literal are true. */
  assertingLevel: i32 = 0;
  /** About how many levels the nogood spans. */
  glue: i32 = 0;

  /** By entry: the part of its bound that the failure rests on. Valid where `stamps` has this analysis. */
  private needed: Ints = newInts(0);
  private stamps: Ints = newInts(0);
  private stamp: i32 = 0;
  private marked: Ints = newInts(0);
  private marks: i32 = 0;
  /** By view: its latest marked entry that is not resolved. */
  private holders: Ints = newInts(trail.views).fill(NO_ENTRY);

  constructor(
    private activity: Activity,
    private nogoods: Nogoods,
    private differences: Differences,
  ) {}

  /** False when the failure rests on no decision. */
  run(): bool {
    this.needed = reserve<i32>(this.needed, trail.size);
    this.stamps = reserve<i32>(this.stamps, trail.size);
    this.marked = reserve<i32>(this.marked, trail.size);
    this.stamp++;
    this.marks = 0;
    const failure = trail.at(trail.size - 1);
    const opposite = trail.lows[failure.view ^ 1];
    this.mark(atLeast(failure.view ^ 1, opposite));
    this.markReason(failure, 1 - opposite);
    if (this.marks === 0) return false;
    this.writeNogood(this.resolve());
    return true;
  }

  private mark(literal: Literal): void {
    spend(15);
    if (isAlwaysTrue(literal)) return;
    const bound = boundOf(literal);
    const index = trail.entryFor(viewOf(literal), bound);
    if (this.stamps[index] === this.stamp) {
      this.needed[index] = max(this.needed[index], bound);
    } else {
      this.stamps[index] = this.stamp;
      this.needed[index] = bound;
      this.marked[this.marks++] = index;
    }
  }

  private markReason(entry: Entry, bound: i32): void {
    if (!ASC_NO_ASSERT && isAuditing) auditEntry(entry, bound);
    if (entry.cause === this.nogoods) this.nogoods.touch(entry);
    const start = trail.reasonsEnd;
    entry.cause!.explain(entry, bound);
    for (let at = start; at < trail.reasonsEnd; at++) this.mark(trail.reasons[at]);
    trail.reasonsEnd = start;
  }

  /** Replaces marked entries of the last level by their reasons until one is left, and gives that. */
  private resolve(): i32 {
    let index = 0;
    for (let at = 0; at < this.marks; at++) index = max(index, this.marked[at]);
    const levelStart = trail.startOf(trail.at(index).level);
    for (let open = 0, counted = 0; ; index--) {
      for (; counted < this.marks; counted++) if (this.marked[counted] >= levelStart) open++;
      if (this.stamps[index] !== this.stamp) continue;
      if (--open === 0) break;
      this.activity.bump(trail.at(index).view, this.needed[index]);
      this.markReason(trail.at(index), this.needed[index]);
      this.needed[index] = RESOLVED;
    }
    return index;
  }

  private writeNogood(last: i32): void {
    for (let at = 0; at < this.marks; at++) {
      const index = this.marked[at];
      const view = trail.at(index).view;
      if (this.needed[index] !== RESOLVED) this.holders[view] = max(this.holders[view], index);
    }
    this.length = this.assertingLevel = 0;
    this.append(last);
    let levels: u64 = 0;
    for (let at = 0; at < this.marks; at++) {
      const index = this.marked[at];
      const entry = trail.at(index);
      if (index === last || this.holders[entry.view] !== index) continue;
      if (this.follows(index, this.needed[index], MOST_DEPTH)) continue;
      this.append(index);
      if (entry.cause === this.differences) this.bumpEdge(entry.second);
      levels |= (<u64>1) << entry.level;
      if (entry.level > this.assertingLevel) this.makeLastSecond(entry.level);
    }
    for (let at = 0; at < this.marks; at++) this.holders[trail.at(this.marked[at]).view] = NO_ENTRY;
    this.glue = <i32>popcnt(levels) + 1;
    spend(25 * this.marks);
  }

  /** Whether the entry's reason follows from earlier entries of the nogood. */
  private follows(index: i32, bound: i32, depth: i32): bool {
    const entry = trail.at(index);
    const cause = entry.cause;
    if (!cause || depth === 0 || (cause.isCostly && depth < MOST_DEPTH)) return false;
    const start = trail.reasonsEnd;
    cause.explain(entry, bound);
    const end = trail.reasonsEnd;
    let at = start;
    while (at < end && this.isCovered(trail.reasons[at], index, depth)) at++;
    spend(20 + 2 * (end - start) + 12 * (at - start));
    trail.reasonsEnd = start;
    return at === end;
  }

  @inline private isCovered(literal: Literal, before: i32, depth: i32): bool {
    if (isAlwaysTrue(literal)) return true;
    const holder = this.holders[viewOf(literal)];
    if (holder !== NO_ENTRY && holder < before && this.needed[holder] >= boundOf(literal)) return true;
    return this.follows(trail.entryFor(viewOf(literal), boundOf(literal)), boundOf(literal), depth - 1);
  }

  private append(index: i32): void {
    const view = trail.at(index).view;
    this.nogood[this.length++] = atLeast(view, this.needed[index]);
    this.activity.bump(view, this.needed[index]);
  }

  /** A bound is often not decided on, but the edge that pushed it is. */
  private bumpEdge(literal: Literal): void {
    if (!isAlwaysTrue(literal)) this.activity.bump(viewOf(literal), boundOf(literal));
  }

  private makeLastSecond(level: i32): void {
    this.assertingLevel = level;
    const second = this.nogood[1];
    this.nogood[1] = this.nogood[this.length - 1];
    this.nogood[this.length - 1] = second;
  }
}
