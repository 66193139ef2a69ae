// When a tool works: in its shifts, and outside its closures.

import { Floats } from "../common/memory";

/** Intervals in order, none of which overlaps or touches the next. */
export class Intervals {
  constructor(
    readonly from: Floats,
    readonly to: Floats,
  ) {}

  get length(): i32 {
    return this.from.length;
  }

  /** The first interval that ends after `cycle`, or `length`. */
  endingAfter(cycle: f64): i32 {
    let low = 0;
    for (let high = this.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.to[middle] > cycle) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Where that interval starts, or Infinity. */
  nextStart(cycle: f64): f64 {
    const next = this.endingAfter(cycle);
    return next < this.length ? this.from[next] : Infinity;
  }
}

/** Windows that repeat, and that leave some time free. */
export class Shifts {
  workPerRepeat: f64 = 0;

  constructor(
    readonly every: f64,
    private readonly windows: Intervals,
  ) {
    for (let at = 0; at < windows.length; at++) this.workPerRepeat += windows.to[at] - windows.from[at];
  }

  get share(): f64 {
    return this.workPerRepeat / this.every;
  }

  get longestStretch(): f64 {
    let longest: f64 = 0;
    for (let at = 0; at < this.windows.length; at++)
      longest = max(longest, this.closing(this.windows.from[at]) - this.windows.from[at]);
    return longest;
  }

  /** The first working cycle from `cycle` on. */
  opening(cycle: f64): f64 {
    const base = roundDown(cycle, this.every);
    const next = this.windows.nextStart(cycle - base);
    return max(cycle, base + (next < Infinity ? next : this.every + this.windows.from[0]));
  }

  /** The end of the stretch that holds a working `cycle`. */
  closing(cycle: f64): f64 {
    const windows = this.windows;
    const base = roundDown(cycle, this.every);
    const end = windows.to[windows.endingAfter(cycle - base)];
    return base + end + (end === this.every && windows.from[0] === 0 ? windows.to[0] : 0);
  }

  workBefore(cycle: f64): f64 {
    const windows = this.windows;
    const base = roundDown(cycle, this.every);
    let work = (base / this.every) * this.workPerRepeat;
    for (let at = 0; at < windows.length && windows.from[at] < cycle - base; at++)
      work += min(windows.to[at], cycle - base) - windows.from[at];
    return work;
  }

  /** The working cycle that has so much work before it. */
  cycleAfter(work: f64): f64 {
    const windows = this.windows;
    const repeats = floor(work / this.workPerRepeat);
    let left = work - repeats * this.workPerRepeat;
    let at = 0;
    for (; at < windows.length - 1 && left >= windows.to[at] - windows.from[at]; at++)
      left -= windows.to[at] - windows.from[at];
    return repeats * this.every + windows.from[at] + left;
  }
}

export class Calendar {
  constructor(
    readonly shifts: Shifts | null,
    /** An empty one is a handover. */
    readonly closures: Intervals,
  ) {}

  opening(cycle: f64, heedsClosures: bool): f64 {
    const shifts = this.shifts;
    if (shifts) cycle = shifts.opening(cycle);
    while (heedsClosures && this.closures.nextStart(cycle) <= cycle) {
      cycle = this.closures.to[this.closures.endingAfter(cycle)];
      if (shifts) cycle = shifts.opening(cycle);
    }
    return cycle;
  }

  closing(cycle: f64, heedsClosures: bool): f64 {
    const shifts = this.shifts;
    const end = shifts ? shifts.closing(cycle) : Infinity;
    return heedsClosures ? min(end, this.closures.nextStart(cycle)) : end;
  }

  workBefore(cycle: f64): f64 {
    const shifts = this.shifts;
    let work = shifts ? shifts.workBefore(cycle) : cycle;
    for (let at = 0; at < this.closures.length && this.closures.from[at] < cycle; at++) {
      const from = this.closures.from[at];
      const to = min(cycle, this.closures.to[at]);
      work -= shifts ? shifts.workBefore(to) - shifts.workBefore(from) : to - from;
    }
    return work;
  }
}

/** Exact for whole numbers, where the quotient alone may be rounded up. */
export function roundDown(value: f64, unit: f64): f64 {
  const multiple = floor(value / unit) * unit;
  return multiple > value ? multiple - unit : multiple;
}

export function roundUp(value: f64, unit: f64): f64 {
  return -roundDown(-value, unit);
}
