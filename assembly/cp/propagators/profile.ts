// The units that a resource is certain to have in use, as a list of steps. The length of the horizon does not matter.

import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Box } from "../engine/audit";
import { Ladder } from "../engine/ladder";
import { Point } from "../engine/literal";
import { high, low } from "../engine/trail";

/** It holds its units from `start` up to `end`. Unless they are 0, that is at least one cycle. */
export class Load {
  /** At the last update: its compulsory part, which may be empty, and its least units. */
  partFrom: i32 = 0;
  partTo: i32 = 0;
  height: i64 = 0;
  /** The version of the profile that it last fitted without a push, and its window then. */
  fitVersion: i32 = -1;
  fitFrom: i32 = 0;
  fitTo: i32 = 0;

  constructor(
    public start: Point,
    public end: Point,
    public units: Ladder,
  ) {}

  leastIn(box: Box): i64 {
    let rank = this.units.steps.length - 1;
    while (!box.implies(this.units.steps[rank])) rank--;
    return this.units.values[rank];
  }
}

export class Profile {
  /** Step `i` lasts from `times[i]` up to `times[i + 1]`. The last has no height. */
  times: Ints;
  heights: Longs;
  steps: i32 = 0;
  peak: i64 = 0;
  peakStep: i32 = 0;
  /** Counts the changes. */
  version: i32 = 0;
  private events: Longs;

  constructor(private loads: Array<Load>) {
    this.events = newLongs(2 * loads.length);
    this.times = newInts(2 * loads.length);
    this.heights = newLongs(2 * loads.length);
  }

  update(): void {
    const loads = this.loads;
    let hasChanged = false;
    for (let i = 0; i < loads.length; i++) {
      const load = loads[i];
      const partFrom = high(load.start);
      const partTo = low(load.end);
      const height = load.units.values[load.units.rank()];
      if (partFrom === load.partFrom && partTo === load.partTo && height === load.height) continue;
      if (partFrom < partTo || load.partFrom < load.partTo) hasChanged = true;
      load.partFrom = partFrom;
      load.partTo = partTo;
      load.height = height;
      load.fitVersion = -1;
    }
    spend(20 + 10 * loads.length);
    if (hasChanged) this.rebuild();
  }

  /** The last step that begins by `time`, or -1. */
  stepAt(time: i32): i32 {
    let first = 0;
    for (let end = this.steps; first < end; ) {
      const middle = (first + end) >> 1;
      if (this.times[middle] > time) end = middle;
      else first = middle + 1;
    }
    spend(20);
    return first - 1;
  }

  private rebuild(): void {
    const events = this.events;
    let count = 0;
    for (let i = 0; i < this.loads.length; i++) {
      const load = this.loads[i];
      if (load.partFrom >= load.partTo || load.height === 0) continue;
      events[count++] = keyOf(load.partFrom, 2 * i);
      events[count++] = keyOf(load.partTo, 2 * i + 1);
    }
    sortLongs(events, count);
    spend(3 * this.loads.length + 28 * count);
    this.version++;
    this.steps = 0;
    this.peak = 0;
    for (let at = 0, height: i64 = 0; at < count; at++) {
      const time = <i32>(events[at] >> 32);
      const change = this.loads[<i32>events[at] >> 1].height;
      height += events[at] & 1 ? -change : change;
      if (at + 1 < count && <i32>(events[at + 1] >> 32) === time) continue;
      if (height > this.peak) this.peakStep = this.steps;
      this.peak = max(this.peak, height);
      this.times[this.steps] = time;
      this.heights[this.steps++] = height;
    }
  }
}
