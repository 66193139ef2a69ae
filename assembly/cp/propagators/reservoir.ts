// A level that events raise and lower, and that is never negative at the end of a cycle. It keeps the
// highest profile that the level could have: time-tabling for producers and consumers.

import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Box } from "../engine/audit";
import { Propagator } from "../engine/constraint";
import { FALSE, from, Literal, negated, not, Point, until } from "../engine/literal";
import { post, watchLow } from "../engine/post";
import { because, Entry, high, isAlwaysTrue, isFalse, isTrue, low, trail, wasTrue } from "../engine/trail";

/** If it happens, the level changes by `quantity` at `time`, which is not negative. */
export class LevelChange {
  constructor(
    public time: Point,
    public quantity: i64,
    public happens: Literal,
  ) {}
}

const NO_SUBJECT = -1;

/** An entry notes the change that it is about, and the cycle at which the level would be negative. */
export class Reservoir extends Propagator {
  private events: Longs;
  /** The level is at most `levels[i]` from `times[i]` up to `times[i + 1]`. */
  private times: Ints;
  private levels: Longs;
  private steps: i32 = 0;
  private lowest: i64 = 0;

  constructor(private changes: Array<LevelChange>) {
    super();
    this.isSlow = this.isCostly = true;
    this.events = newLongs(changes.length);
    this.times = newInts(changes.length + 1);
    this.levels = newLongs(changes.length);
    for (let i = 0; i < changes.length; i++) {
      const change = changes[i];
      watchLow(change.quantity > 0 ? change.time : negated(change.time), this);
      watchLow(change.quantity > 0 ? not(change.happens) : change.happens, this);
    }
    post(this);
  }

  propagate(): void {
    this.buildProfile();
    if (this.isCreeping()) return;
    for (let i = 0; i < this.changes.length && !trail.failed; i++) {
      const change = this.changes[i];
      if (abs(change.quantity) <= this.lowest || isFalse(change.happens)) continue;
      if (isTrue(change.happens) && low(change.time) === high(change.time)) continue;
      spend(20 + 3 * this.steps);
      if (change.quantity > 0) this.hasten(i);
      else this.delay(i);
    }
  }

  private buildProfile(): void {
    const events = this.events;
    let count = 0;
    for (let i = 0; i < this.changes.length; i++) {
      const change = this.changes[i];
      if (change.quantity > 0 && !isFalse(change.happens)) events[count++] = keyOf(low(change.time), i);
      if (change.quantity < 0 && isTrue(change.happens)) events[count++] = keyOf(high(change.time), i);
    }
    sortLongs(events, count);
    spend(30 + 20 * this.changes.length + 45 * count);
    this.steps = 0;
    this.lowest = i64.MAX_VALUE;
    for (let at = 0, level: i64 = 0; at < count; at++) {
      const time = <i32>(events[at] >> 32);
      level += this.changes[<i32>events[at]].quantity;
      if (at + 1 < count && <i32>(events[at + 1] >> 32) === time) continue;
      if (level < 0) this.deduceLazily(FALSE, NO_SUBJECT, time);
      this.times[this.steps] = time;
      this.levels[this.steps++] = level;
      this.lowest = min(this.lowest, level);
    }
    this.times[this.steps] = i32.MAX_VALUE;
    if (this.times[0] > 0) this.lowest = 0;
  }

  /** A gain is needed by the first cycle at which the level cannot do without it. */
  private hasten(index: i32): void {
    const change = this.changes[index];
    const earliest = low(change.time);
    for (let step = 0; step < this.steps; step++) {
      if (this.times[step] < earliest || this.levels[step] >= change.quantity) continue;
      this.deduceLazily(change.happens, index, this.times[step]);
      this.deduceLazily(until(change.time, this.times[step]), index, this.times[step]);
      return;
    }
  }

  /** A loss comes after the last cycle at which the level could not bear it. */
  private delay(index: i32): void {
    const change = this.changes[index];
    const isSure = isTrue(change.happens);
    const latest = high(change.time);
    let step = this.steps - 1;
    while (step >= 0 && (this.levels[step] >= -change.quantity || (isSure && this.times[step] >= latest)))
      step--;
    const end = this.times[step + 1];
    if (isSure) this.deduceLazily(from(change.time, min(end, latest)), index, min(end, latest) - 1);
    else if (end > latest)
      this.deduceLazily(not(change.happens), index, step < 0 ? latest : max(latest, this.times[step]));
  }

  explain(entry: Entry, _bound: i32): void {
    const index = trail.indexOf(entry);
    const subject = <i32>entry.first;
    const time = <i32>entry.second;
    let spare: i64 = -1;
    if (subject !== NO_SUBJECT && this.changes[subject].quantity < 0) {
      const change = this.changes[subject];
      spare -= change.quantity;
      because(wasTrue(change.happens, index) ? change.happens : until(change.time, time));
    }
    for (let i = 0; i < this.changes.length; i++) {
      const change = this.changes[i];
      if (i !== subject && isUnfavourable(change, time, index) === change.quantity < 0)
        spare -= change.quantity;
    }
    for (let i = 0; i < this.changes.length; i++) {
      const change = this.changes[i];
      if (i === subject || !isUnfavourable(change, time, index)) continue;
      const isGain = change.quantity > 0;
      const timing = isGain ? from(change.time, time + 1) : until(change.time, time);
      if (isAlwaysTrue(timing) && (isGain || isAlwaysTrue(change.happens))) continue;
      if (abs(change.quantity) <= spare) {
        spare -= abs(change.quantity);
      } else if (isGain) {
        because(wasTrue(not(change.happens), index) ? not(change.happens) : timing);
      } else {
        because(timing);
        because(change.happens);
      }
    }
    spend(30 + 35 * this.changes.length);
  }

  refutes(box: Box): bool {
    for (let at = 0; at < this.changes.length; at++) {
      const time = box.high(this.changes[at].time);
      let level: i64 = 0;
      for (let i = 0; i < this.changes.length; i++) {
        const change = this.changes[i];
        const mayGain = !box.excludes(change.happens) && box.low(change.time) <= time;
        const mustLose = box.implies(change.happens) && box.high(change.time) <= time;
        if (change.quantity > 0 ? mayGain : mustLose) level += change.quantity;
      }
      if (level < 0) return true;
    }
    return false;
  }
}

/** Whether, before the entry `index`, a gain was sure to be missing at `time`, or a loss sure to be there. */
function isUnfavourable(change: LevelChange, time: i32, index: i32): bool {
  if (change.quantity > 0)
    return wasTrue(not(change.happens), index) || wasTrue(from(change.time, time + 1), index);
  return wasTrue(change.happens, index) && wasTrue(until(change.time, time), index);
}
