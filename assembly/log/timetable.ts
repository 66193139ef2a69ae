// Puts the repeats of a schedule's entries in time order, a window of cycles at a time.
//
// A window's occurrences are listed entry by entry and then sorted by cycle with a radix sort, which is
// stable, so entries keep their order within a cycle. A window has room for more occurrences than there
// are entries, which pays for visiting every entry.

import { Floats, Longs, newLongs, toLong } from "../common/memory";
import { sortByBits } from "./radix-sort";

const NEVER: i64 = 1 << 62;
/** Occurrences enough to make a window worth its set-up, and few enough to stay in the processor's cache. */
const LEAST_CAPACITY = 1 << 14;

export class Timetable {
  /** The window: `size` occurrences, each its distance from `start`, shifted by `entryBits`, and its entry. */
  keys: Longs;
  size: i32 = 0;
  start: i64 = 0;
  entryBits: i32;
  /** The window happens `rounds` times, `period` cycles apart. */
  rounds: i64 = 0;
  period: i64 = 0;

  /** By entry: its next cycle or `NEVER`, the one after the window, its last, and the step between two. */
  private due: Longs;
  private after: Longs;
  private last: Longs;
  private every: Longs;
  private spare: Longs;
  private nextStart: i64 = NEVER;
  /** The cycles in a window that does not repeat. It follows the density of the schedule. */
  private width: i64 = LEAST_CAPACITY;

  constructor(cycles: Floats, steps: Floats, times: Floats) {
    const entries = cycles.length;
    let occurrences: f64 = 0;
    for (let entry = 0; entry < entries; entry++) occurrences += <f64>max(1, toLong(times[entry]));
    const capacity = <i32>min(occurrences, <f64>(LEAST_CAPACITY + 2 * entries));
    this.keys = newLongs(capacity);
    this.spare = newLongs(capacity);
    this.due = newLongs(entries);
    this.after = newLongs(entries);
    this.last = newLongs(entries);
    this.every = newLongs(entries);
    this.entryBits = 32 - clz(entries);
    for (let entry = 0; entry < entries; entry++) {
      this.due[entry] = max(0, toLong(cycles[entry]));
      this.every[entry] = max(1, toLong(steps[entry]));
      this.last[entry] = this.due[entry] + max(0, toLong(<f64>this.every[entry] * (times[entry] - 1)));
      this.nextStart = min(this.nextStart, this.due[entry]);
    }
    if (occurrences <= <f64>capacity) this.width = this.widest;
  }

  /** Moves on to the next window. False at the end. */
  advance(): bool {
    if (this.nextStart === NEVER) return false;
    this.start = this.nextStart;
    if (this.findPattern()) this.gather(this.period);
    else this.gatherOnce();
    const sorted = sortByBits(
      this.keys,
      this.spare,
      this.size,
      this.entryBits,
      64 - <i32>clz(this.period - 1),
    );
    if (sorted !== this.keys) this.spare = this.keys;
    this.keys = sorted;
    this.passWindow();
    return true;
  }

  get entryMask(): i32 {
    return (1 << this.entryBits) - 1;
  }

  entryOf(occurrence: i32): i32 {
    return <i32>this.keys[occurrence] & this.entryMask;
  }

  distanceOf(occurrence: i32): i64 {
    return this.keys[occurrence] >> this.entryBits;
  }

  /** The most cycles whose distances fit a key. */
  private get widest(): i64 {
    return NEVER >> this.entryBits;
  }

  /** Whether the entries under way have a common period that comes round long enough to fill a window. */
  private findPattern(): bool {
    const capacity = <i64>this.keys.length;
    let until = NEVER;
    let period: i64 = 1;
    let size: i64 = 0;
    for (let entry = 0; entry < this.due.length; entry++) {
      const every = this.every[entry];
      const isUnderWay = this.due[entry] < this.start + every;
      until = min(until, isUnderWay ? this.last[entry] + every : this.due[entry]);
      if (!isUnderWay) continue;
      if (every !== period) {
        const factor = every / greatestDivisor(every, period);
        if (factor > this.widest / period || (size > 0 && factor > capacity)) return false;
        period *= factor;
        size *= factor;
      }
      size += every === period ? 1 : period / every;
      if (size > capacity || 2 * period > until - this.start) return false;
    }
    this.period = period;
    this.rounds = (until - this.start) / period;
    return this.rounds > capacity / size;
  }

  private gatherOnce(): void {
    while (!this.gather(this.width)) this.width >>= 1;
    this.rounds = 1;
    this.period = this.width;
    if (2 * this.size < this.keys.length) this.width = min(2 * this.width, this.widest);
  }

  /** Lists the occurrences of the next `width` cycles. False when they are too many. */
  private gather(width: i64): bool {
    const keys = this.keys;
    const capacity = keys.length;
    const start = this.start;
    const entryBits = <i64>this.entryBits;
    let size = 0;
    for (let entry = 0; entry < this.due.length; entry++) {
      const every = this.every[entry];
      const end = min(width, this.last[entry] + 1 - start);
      let distance = this.due[entry] - start;
      for (; distance < end; distance += every) {
        if (size === capacity) return false;
        keys[size++] = (distance << entryBits) | entry;
      }
      this.after[entry] = start + distance;
    }
    this.size = size;
    return true;
  }

  private passWindow(): void {
    const skipped = (this.rounds - 1) * this.period;
    let nextStart = NEVER;
    for (let entry = 0; entry < this.due.length; entry++) {
      const after = this.after[entry];
      if (after !== this.due[entry])
        this.due[entry] = after + skipped > this.last[entry] ? NEVER : after + skipped;
      nextStart = min(nextStart, this.due[entry]);
    }
    this.nextStart = nextStart;
  }
}

export function greatestDivisor(a: i64, b: i64): i64 {
  return b === 0 ? a : greatestDivisor(b, a % b);
}
