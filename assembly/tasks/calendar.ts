// Working time: sorted breaks, and the questions that engines ask of them. After the last, all is work.

import { Ints, newInts } from "../common/memory";

export class Calendar {
  /** By break: the working cycles before it. */
  private workBefore: Ints;

  /** Break `i` is from `from[i]` up to `to[i]`. An empty one is a handover. */
  constructor(
    public from: Ints,
    public to: Ints,
  ) {
    this.workBefore = newInts(from.length);
    for (let i = 0, rested = 0; i < from.length; i++) {
      this.workBefore[i] = from[i] - rested;
      rested += to[i] - from[i];
    }
  }

  /** The first break that ends after `cycle`, or the number of breaks. */
  nextBreak(cycle: i32): i32 {
    return firstAbove(this.to, cycle);
  }

  /** The first start from `start` on at which `length` cycles, at least 1, run across no break. */
  earliestFit(start: i32, length: i32): i32 {
    for (let i = this.nextBreak(start); i < this.from.length && this.from[i] < start + length; i++) {
      start = this.to[i];
    }
    return start;
  }

  /** The last such start up to `start`. It may be negative. */
  latestFit(start: i32, length: i32): i32 {
    for (let i = firstAbove(this.from, start + length - 1) - 1; i >= 0 && this.to[i] > start; i--) {
      start = this.from[i] - length;
    }
    return start;
  }

  /** The working cycles before `cycle`. */
  workUntil(cycle: i32): i32 {
    const last = firstAbove(this.from, cycle) - 1;
    return last < 0 ? cycle : this.workBefore[last] + max(0, cycle - this.to[last]);
  }

  /** The first cycle before which there are `work` working cycles. */
  cycleAfter(work: i32): i32 {
    const last = firstAbove(this.workBefore, work - 1) - 1;
    return last < 0 ? work : this.to[last] + work - this.workBefore[last];
  }

  /** Where a task ends that starts at `start`, pauses in breaks and needs `work` cycles, at least 1. */
  endAfterPauses(start: i32, work: i32): i32 {
    return this.cycleAfter(this.workUntil(start) + work);
  }
}

/** The index of the first of the sorted `values` that is above `limit`, or their number. */
function firstAbove(values: Ints, limit: i32): i32 {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return low;
}
