// A cumulative resource, by time-tabling: the parts of tasks that are certain make a profile, and the
// rest keep clear of its peaks (Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative
// propagator", 2011).

import { Longs, newLongs } from "../../common/memory";
import { keyOf } from "../../common/sort";
import { spend } from "../../common/work";
import { Box } from "../engine/audit";
import { Propagator } from "../engine/constraint";
import { FALSE, from, not, until } from "../engine/literal";
import { post, watchBoth, watchLow } from "../engine/post";
import { because, Entry, high, isAlwaysTrue, isFalse, low, trail, wasTrue } from "../engine/trail";
import { Load, Profile } from "./profile";

/** An entry notes one of these with a load and a rank of its units, and the span of time that is full. */
enum Finding {
  Overload,
  StartsLater,
  EndsSooner,
  TakesFewer,
}

export class Timetable extends Propagator {
  private profile: Profile;
  private covering: Longs;

  constructor(
    private loads: Array<Load>,
    private capacity: i64,
  ) {
    super();
    this.profile = new Profile(loads);
    this.covering = newLongs(loads.length);
    this.isSlow = this.isCostly = true;
    for (let i = 0; i < loads.length; i++) {
      const load = loads[i];
      watchBoth(load.start, this);
      watchBoth(load.end, this);
      for (let rank = 1; rank < load.units.steps.length; rank++) watchLow(load.units.steps[rank], this);
    }
    post(this);
  }

  propagate(): void {
    const profile = this.profile;
    profile.update();
    if (profile.peak > this.capacity) {
      const first = profile.times[profile.peakStep];
      const middle = first + ((profile.times[profile.peakStep + 1] - first - 1) >> 1);
      this.deduceLazily(FALSE, note(Finding.Overload, -1, 0), span(middle, middle + 1));
    }
    for (let i = 0; i < this.loads.length && !trail.failed; i++) {
      const load = this.loads[i];
      if (load.units.values.length > 1) this.limitUnits(i);
      if (load.height > 0 && load.height + profile.peak > this.capacity) this.fit(load, i);
    }
    spend(5 * this.loads.length);
  }

  @inline private fit(load: Load, index: i32): void {
    const earliest = low(load.start);
    const latest = high(load.end);
    if (load.fitVersion === this.profile.version && load.fitFrom === earliest && load.fitTo === latest)
      return;
    const entries = trail.size;
    if (earliest < load.partFrom) this.pushStart(index);
    if (latest > load.partTo) this.pushEnd(index);
    load.fitVersion = trail.size === entries ? this.profile.version : -1;
    load.fitFrom = earliest;
    load.fitTo = latest;
  }

  private pushStart(index: i32): void {
    const profile = this.profile;
    const load = this.loads[index];
    const room = this.capacity - load.height;
    for (let step = max(0, profile.stepAt(low(load.start))); step < profile.steps; step++) {
      if (profile.times[step] >= min(low(load.end), load.partFrom) || trail.failed) return;
      spend(6);
      if (profile.heights[step] <= room) continue;
      const to = profile.times[step + 1];
      const finding = note(Finding.StartsLater, index, load.units.rank());
      this.deduceLazily(from(load.start, to), finding, span(min(to, low(load.end)) - 1, to));
    }
  }

  private pushEnd(index: i32): void {
    const profile = this.profile;
    const load = this.loads[index];
    const room = this.capacity - load.height;
    for (let step = min(profile.steps - 2, profile.stepAt(high(load.end) - 1)); step >= 0; step--) {
      if (profile.times[step + 1] <= max(high(load.start), load.partTo) || trail.failed) return;
      spend(6);
      if (profile.heights[step] <= room) continue;
      const time = profile.times[step];
      const finding = note(Finding.EndsSooner, index, load.units.rank());
      this.deduceLazily(until(load.end, time), finding, span(time, max(time, high(load.start)) + 1));
    }
  }

  /** More units than fit beside the others in its certain part are ruled out. */
  private limitUnits(index: i32): void {
    const profile = this.profile;
    const load = this.loads[index];
    if (load.partFrom >= load.partTo || load.units.most - load.height + profile.peak <= this.capacity) return;
    for (
      let step = max(0, profile.stepAt(load.partFrom));
      step < profile.steps && profile.times[step] < load.partTo;
      step++
    ) {
      const room = this.capacity - profile.heights[step] + load.height;
      let rank = load.units.values.length;
      while (load.units.values[rank - 1] > room) rank--;
      spend(10);
      if (rank === load.units.values.length || isFalse(load.units.steps[rank])) continue;
      const time = max(profile.times[step], load.partFrom);
      this.deduceLazily(
        not(load.units.steps[rank]),
        note(Finding.TakesFewer, index, rank),
        span(time, time + 1),
      );
    }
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
    const covering = this.covering;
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
      const units = load.leastIn(box);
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
        units += load.leastIn(box);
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
