import { newInts } from "../../../common/memory";
import { spend } from "../../../common/work";
import { Calendar } from "../../../tasks/calendar";
import { anchor, backward } from "../direction";

/** A calendar in the direction of the pass. */
export class WorkingTime {
  /** Mirrored about cycle 0, so that it serves every anchor. */
  private mirrored: Calendar;

  constructor(private calendar: Calendar) {
    const count = calendar.from.length;
    const from = newInts(count);
    const to = newInts(count);
    for (let i = 0; i < count; i++) {
      from[i] = -calendar.to[count - 1 - i];
      to[i] = -calendar.from[count - 1 - i];
    }
    this.mirrored = new Calendar(from, to);
  }

  /** The first start from `start` on at which `length` cycles run across no break. */
  earliestFit(start: i32, length: i32): i32 {
    return this.facing().earliestFit(start - anchor, length) + anchor;
  }

  /** Working cycles are numbered in a row. This is the number of the first from `cycle` on. */
  workUntil(cycle: i32): i32 {
    return this.facing().workUntil(cycle - anchor);
  }

  /** The working cycle with this number. */
  workingCycle(work: i32): i32 {
    return this.facing().cycleAfter(work + 1) - 1 + anchor;
  }

  private facing(): Calendar {
    spend(25);
    return backward ? this.mirrored : this.calendar;
  }
}
