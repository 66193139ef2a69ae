// A cumulative resource, by time-tabling: the parts of tasks that are certain make a profile, and the
// rest keep clear of its peaks (Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative
// propagator", 2011). The profile is a list of steps, so the length of the horizon does not matter.

import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Box } from "../engine/audit";
import { Propagator } from "../engine/constraint";
import { Ladder } from "../engine/ladder";
import { FALSE, from, not, Point, until } from "../engine/literal";
import { post, watchBoth, watchLow } from "../engine/post";
import { because, Entry, high, isAlwaysTrue, isFalse, low, trail, wasTrue } from "../engine/trail";

/** It holds its units from `start` up to `end`. Unless they are 0, that is at least one cycle. */
export class Load {
  /** When the profile was built: the certain part, and its height. */
  partFrom: i32 = 0;
  partTo: i32 = 0;
  height: i64 = 0;

  constructor(
    public start: Point,
    public end: Point,
    public units: Ladder,
  ) {}
}

/** An entry notes one of these with a load and a rank of its units, and the span of time that is full. */
enum Finding {
  Overload,
  StartsLater,
  EndsSooner,
  TakesFewer,
}

export class Timetable extends Propagator {
  private events: Longs;
  /** Step `i` of the profile lasts from `times[i]` up to `times[i + 1]`. */
  private times: Ints;
  private heights: Longs;
  private steps: i32 = 0;
  private peak: i64 = 0;

  constructor(
    private loads: Array<Load>,
    private capacity: i64,
  ) {
    super();
    this.isSlow = this.isCostly = true;
    this.events = newLongs(2 * loads.length);
    this.times = newInts(2 * loads.length);
    this.heights = newLongs(2 * loads.length);
    for (let i = 0; i < loads.length; i++) {
      const load = loads[i];
      watchBoth(load.start, this);
      watchBoth(load.end, this);
      for (let rank = 1; rank < load.units.steps.length; rank++) watchLow(load.units.steps[rank], this);
    }
    post(this);
  }

  propagate(): void {
    this.buildProfile();
    for (let i = 0; i < this.loads.length && !trail.failed; i++) {
      const load = this.loads[i];
      if (load.units.values.length > 1) this.limitUnits(i);
      if (load.height === 0 || load.height + this.peak <= this.capacity) continue;
      if (low(load.start) < load.partFrom) this.pushStart(i);
      if (high(load.end) > load.partTo) this.pushEnd(i);
    }
  }

  private buildProfile(): void {
    const events = this.events;
    let count = 0;
    for (let i = 0; i < this.loads.length; i++) {
      const load = this.loads[i];
      load.partFrom = high(load.start);
      load.partTo = low(load.end);
      load.height = load.units.values[load.units.rank()];
      if (load.partFrom >= load.partTo || load.height === 0) continue;
      events[count++] = keyOf(load.partFrom, 2 * i);
      events[count++] = keyOf(load.partTo, 2 * i + 1);
    }
    sortLongs(events, count);
    spend(30 + 22 * this.loads.length + 35 * count);
    this.steps = 0;
    this.peak = 0;
    for (let at = 0, height: i64 = 0; at < count; at++) {
      const time = <i32>(events[at] >> 32);
      const change = this.loads[<i32>events[at] >> 1].height;
      height += events[at] & 1 ? -change : change;
      if (at + 1 < count && <i32>(events[at + 1] >> 32) === time) continue;
      this.times[this.steps] = time;
      this.heights[this.steps++] = height;
      this.peak = max(this.peak, height);
      if (height <= this.capacity) continue;
      const middle = time + ((<i32>(events[at + 1] >> 32) - time - 1) >> 1);
      this.deduceLazily(FALSE, note(Finding.Overload, -1, 0), span(middle, middle + 1));
      return;
    }
  }

  private pushStart(index: i32): void {
    const load = this.loads[index];
    const room = this.capacity - load.height;
    for (let step = max(0, this.stepAt(low(load.start))); step < this.steps; step++) {
      if (this.times[step] >= min(low(load.end), load.partFrom) || trail.failed) return;
      spend(6);
      if (this.heights[step] <= room) continue;
      const to = this.times[step + 1];
      const finding = note(Finding.StartsLater, index, load.units.rank());
      this.deduceLazily(from(load.start, to), finding, span(min(to, low(load.end)) - 1, to));
    }
  }

  private pushEnd(index: i32): void {
    const load = this.loads[index];
    const room = this.capacity - load.height;
    for (let step = min(this.steps - 2, this.stepAt(high(load.end) - 1)); step >= 0; step--) {
      if (this.times[step + 1] <= max(high(load.start), load.partTo) || trail.failed) return;
      spend(6);
      if (this.heights[step] <= room) continue;
      const time = this.times[step];
      const finding = note(Finding.EndsSooner, index, load.units.rank());
      this.deduceLazily(until(load.end, time), finding, span(time, max(time, high(load.start)) + 1));
    }
  }

  /** More units than fit beside the others in its certain part are ruled out. */
  private limitUnits(index: i32): void {
    const load = this.loads[index];
    if (load.partFrom >= load.partTo || load.units.most - load.height + this.peak <= this.capacity) return;
    for (
      let step = max(0, this.stepAt(load.partFrom));
      step < this.steps && this.times[step] < load.partTo;
      step++
    ) {
      const room = this.capacity - this.heights[step] + load.height;
      let rank = load.units.values.length;
      while (load.units.values[rank - 1] > room) rank--;
      spend(10);
      if (rank === load.units.values.length || isFalse(load.units.steps[rank])) continue;
      const time = max(this.times[step], load.partFrom);
      this.deduceLazily(
        not(load.units.steps[rank]),
        note(Finding.TakesFewer, index, rank),
        span(time, time + 1),
      );
    }
  }

  /** The last step that begins by `time`, or -1. */
  private stepAt(time: i32): i32 {
    let first = 0;
    for (let end = this.steps; first < end; ) {
      const middle = (first + end) >> 1;
      if (this.times[middle] > time) end = middle;
      else first = middle + 1;
    }
    spend(25);
    return first - 1;
  }

  explain(entry: Entry, bound: i32): void {
    const finding = <i32>entry.first & 3;
    const subject = <i32>(entry.first >> 32);
    let first = <i32>(entry.second >> 32);
    let last = <i32>entry.second;
    let room = this.capacity;
    if (finding !== Finding.Overload) {
      const load = this.loads[subject];
      const rank = <i32>entry.first >> 2;
      room -= load.units.values[rank];
      // A weaker bound needs a shorter span, though not one outside the step that was full.
      const spare = entry.bound - bound;
      if (finding === Finding.StartsLater) last = max(last - spare, first + 1);
      if (finding === Finding.EndsSooner) first = min(first + spare, last - 1);
      if (finding !== Finding.EndsSooner) because(from(load.end, first + 1));
      if (finding !== Finding.StartsLater) because(until(load.start, last - 1));
      if (finding !== Finding.TakesFewer) because(load.units.steps[rank]);
    }
    this.explainFull(first, last, room, subject, trail.indexOf(entry));
  }

  /** Before the entry `index`, the loads other than `subject` held more than `room` from `first` up to `last`. */
  private explainFull(first: i32, last: i32, room: i64, subject: i32, index: i32): void {
    const covering = this.events;
    let count = 0;
    let excess = -room - 1;
    for (let i = 0; i < this.loads.length; i++) {
      const load = this.loads[i];
      if (i === subject || !wasTrue(until(load.start, first), index) || !wasTrue(from(load.end, last), index))
        continue;
      const rank = load.units.rankBefore(index);
      excess += load.units.values[rank];
      const isGiven = isAlwaysTrue(until(load.start, first)) && isAlwaysTrue(from(load.end, last));
      if (!isGiven || !isAlwaysTrue(load.units.steps[rank])) covering[count++] = keyOf(rank, i);
    }
    for (let at = 0; at < count; at++) {
      const load = this.loads[<i32>covering[at]];
      const rank = <i32>(covering[at] >> 32);
      if (load.units.values[rank] <= excess) {
        excess -= load.units.values[rank];
        continue;
      }
      because(until(load.start, first));
      because(from(load.end, last));
      because(load.units.steps[rank]);
    }
    spend(30 + 12 * this.loads.length + 30 * count);
  }

  /** Some load has no start at which it stays clear of the certain parts of the others. */
  refutes(box: Box): bool {
    for (let i = 0; i < this.loads.length; i++) {
      const load = this.loads[i];
      const units = leastIn(load.units, box);
      // It runs in some cycle of this range, since it starts before the end and ends after the beginning.
      const first = min(box.high(load.start), box.low(load.end) - 1);
      const last = max(box.high(load.start), box.low(load.end) - 1);
      let full = 0;
      for (let time = first; time <= last; time++)
        full += i32(this.certainAt(time, i, box) + units > this.capacity);
      const isCertain = box.high(load.start) < box.low(load.end);
      if (units > 0 && (isCertain ? full > 0 : full === last - first + 1)) return true;
    }
    return false;
  }

  private certainAt(time: i32, except: i32, box: Box): i64 {
    let units: i64 = 0;
    for (let i = 0; i < this.loads.length; i++) {
      const load = this.loads[i];
      if (i !== except && box.high(load.start) <= time && time < box.low(load.end))
        units += leastIn(load.units, box);
    }
    return units;
  }
}

function note(finding: Finding, load: i32, rank: i32): i64 {
  return keyOf(load, (rank << 2) | finding);
}

function span(first: i32, last: i32): i64 {
  return keyOf(first, last);
}

function leastIn(units: Ladder, box: Box): i64 {
  let rank = units.steps.length - 1;
  while (!box.implies(units.steps[rank])) rank--;
  return units.values[rank];
}
