// A calendar with an index by time, since every move looks up hundreds of cycles in one.

import { copy, Ints, newInts } from "../../common/memory";
import { Calendar } from "../../tasks/calendar";

export class Breaks {
  /** Both end with a break that is never reached. */
  private from: Ints;
  private to: Ints;
  /** By `cycle >> shift`: the first break that ends after the first such cycle. */
  private index: Ints;
  private shift: i32 = 0;

  constructor(private calendar: Calendar) {
    const count = calendar.from.length;
    const last = count > 0 ? calendar.to[count - 1] : 0;
    let shift = 0;
    while (last >> shift > 8 * count) shift++;
    this.shift = shift;
    this.from = newInts(count + 1).fill(i32.MAX_VALUE);
    this.to = newInts(count + 1).fill(i32.MAX_VALUE);
    this.index = newInts((max(last, 0) >> shift) + 1);
    copy<i32>(this.from, calendar.from, count);
    copy<i32>(this.to, calendar.to, count);
    for (let i = 0; i < this.index.length; i++) this.index[i] = calendar.nextBreak(i << shift);
  }

  /** The first start from `start` on at which `length` cycles run across no break. */
  earliestFit(start: i32, length: i32): i32 {
    for (let i = inline.always(this.nextBreak(start)); this.from[i] < start + length; i++) start = this.to[i];
    return start;
  }

  /** `start` is in working time. */
  endAfterPauses(start: i32, work: i32): i32 {
    let end = start + work;
    for (let i = inline.always(this.nextBreak(start)); this.from[i] < end; i++) {
      end += this.to[i] - this.from[i];
    }
    return end;
  }

  /** The least start at which pausing `work` ends at `end` or later. */
  startToEndAt(end: i32, work: i32): i32 {
    return this.calendar.cycleAfter(this.calendar.workUntil(end - 1) - work + 1);
  }

  private nextBreak(cycle: i32): i32 {
    let i = this.index[min(cycle >> this.shift, this.index.length - 1)];
    while (this.to[i] <= cycle) i++;
    return i;
  }
}
