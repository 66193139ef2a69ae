// Jackson's preemptive schedule (Carlier, "The one-machine sequencing problem", 1982): the resource works
// at full capacity on the released job with the longest tail. No real schedule ends sooner.

import { Heap } from "../../common/heap";
import { newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Calendar } from "../../tasks/calendar";

/** Unit-cycles of a larger capacity might not fit 64 bits. */
const MOST_CAPACITY: i64 = 1 << 30;

export class Preemptive {
  private heads: Array<i32> = [];
  private works: Array<i64> = [];
  private tails: Array<i32> = [];
  /** Units are counted in lots of this size, and rounded in favour of the schedule. */
  private lot: i64;
  private capacity: i64;

  /** With a calendar, all work lies in its working time. */
  constructor(
    capacity: i64,
    private calendar: Calendar | null,
  ) {
    this.lot = capacity / MOST_CAPACITY + 1;
    this.capacity = (capacity + this.lot - 1) / this.lot;
  }

  workOf(units: i64, cycles: i32): i64 {
    return (units / this.lot) * cycles;
  }

  add(head: i32, work: i64, tail: i32): void {
    if (work <= 0) return;
    this.heads.push(head);
    this.works.push(work);
    this.tails.push(tail);
  }

  /** The bound, or `limit` if it is no lower. */
  end(limit: i32): i32 {
    const calendar = this.calendar;
    const keys = newLongs(this.heads.length);
    for (let i = 0; i < keys.length; i++) keys[i] = keyOf(this.heads[i], i);
    sortLongs(keys, keys.length);
    spend(200 + 250 * keys.length);
    const released = new Heap();
    let end = 0;
    for (let at = 0, now = i64.MIN_VALUE; at < keys.length; at++) {
      now = max(now, this.releaseOf(<i32>keys[at]));
      released.push(-this.tails[<i32>keys[at]], <i32>keys[at]);
      const next = at + 1 < keys.length ? this.releaseOf(<i32>keys[at + 1]) : (<i64>1) << 62;
      while (released.size > 0 && now < next) {
        const job = released.pop();
        const done = min(this.works[job], next - now);
        now += done;
        this.works[job] -= done;
        if (this.works[job] > 0) released.push(-this.tails[job], job);
        if (now <= 0) continue;
        const cycles = <i32>min((now + this.capacity - 1) / this.capacity, (<i64>limit) << 1);
        const bound = <i64>(calendar ? calendar.cycleAfter(cycles) : cycles) + this.tails[job];
        if (bound >= limit) return limit;
        end = max(end, <i32>bound);
      }
    }
    return end;
  }

  private releaseOf(job: i32): i64 {
    const calendar = this.calendar;
    return this.capacity * (calendar ? calendar.workUntil(this.heads[job]) : this.heads[job]);
  }
}
