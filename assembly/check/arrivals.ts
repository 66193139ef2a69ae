// The launches under way, in a hierarchical timing wheel (Varghese and Lauck, 1987).
//
// A cycle is read as digits to base 64. An arrival waits on the level of the highest digit in which its
// cycle differs from the wheel's, and drops to a lower level when the wheel reaches its slot.

import { newLongs } from "../common/memory";

const DIGIT_BITS = 6;
const SLOTS = 1 << DIGIT_BITS;
/** Enough for cycles below 2^54. */
const LEVELS = 9;

/** Launches of one process that finish together. */
export class Arrival {
  cycle: i64 = 0;
  count: f64 = 0;
  /** Where the first of them stands in its schedule. */
  place: f64 = 0;
  process: i32 = 0;
  next: Arrival | null = null;
}

export class Arrivals {
  /** No arrival is earlier. */
  private now: i64 = 0;
  /** Nor earlier than this, which spares most calls of `take` a look at the slots. */
  private soonest: i64 = 0;
  private slots: StaticArray<Arrival | null> = new StaticArray<Arrival | null>(LEVELS * SLOTS);
  /** By level, a bit for each slot that is taken; and a bit for each level that has one. */
  private takenSlots: StaticArray<i64> = newLongs(LEVELS);
  private takenLevels: i32 = 0;
  /** By process: its last arrival, while that is under way. */
  private latest: StaticArray<Arrival | null>;
  private unused: Arrival | null = null;

  constructor(processes: i32) {
    this.latest = new StaticArray<Arrival | null>(processes);
  }

  add(cycle: i64, process: i32, count: f64, place: f64): void {
    let arrival = this.latest[process];
    if (arrival !== null && arrival.cycle === cycle) {
      arrival.count += count;
      return;
    }
    arrival = this.unused;
    if (arrival === null) arrival = new Arrival();
    this.unused = arrival.next;
    arrival.cycle = cycle;
    arrival.count = count;
    arrival.place = place;
    arrival.process = process;
    this.latest[process] = arrival;
    this.soonest = min(this.soonest, cycle);
    inline.always(this.insert(arrival));
  }

  /** Removes the earliest arrival if it is due by `limit`. What it says holds until the next `add`. */
  take(limit: i64): Arrival | null {
    while (this.soonest <= limit && this.takenLevels !== 0) {
      const level = ctz(this.takenLevels);
      const digit = ctz(this.takenSlots[level]);
      const shift = <i64>(DIGIT_BITS * level);
      const start = (((this.now >> shift) & -SLOTS) | digit) << shift;
      this.soonest = start;
      if (start > limit) break;
      this.now = start;
      const slot = level * SLOTS + <i32>digit;
      const first = changetype<Arrival>(this.slots[slot]);
      if (level > 0) {
        this.clear(slot);
        this.insertAll(first);
        continue;
      }
      if (first.next === null) inline.always(this.clear(slot));
      else this.slots[slot] = first.next;
      if (this.latest[first.process] === first) this.latest[first.process] = null;
      first.next = this.unused;
      this.unused = first;
      return first;
    }
    return null;
  }

  shift(cycles: i64, places: f64): void {
    let all: Arrival | null = null;
    while (this.takenLevels !== 0) {
      const level = ctz(this.takenLevels);
      const slot = level * SLOTS + <i32>ctz(this.takenSlots[level]);
      for (let arrival = this.slots[slot]; arrival !== null; arrival = this.slots[slot]) {
        this.slots[slot] = arrival.next;
        arrival.cycle += cycles;
        arrival.place += places;
        arrival.next = all;
        all = arrival;
      }
      this.clear(slot);
    }
    this.now += cycles;
    this.insertAll(all);
  }

  private insert(arrival: Arrival): void {
    const level = <i32>(<u32>(63 - clz((arrival.cycle ^ this.now) | 1)) / <u32>DIGIT_BITS);
    const digit = (arrival.cycle >> (DIGIT_BITS * level)) & (SLOTS - 1);
    const slot = level * SLOTS + <i32>digit;
    arrival.next = this.slots[slot];
    this.slots[slot] = arrival;
    this.takenSlots[level] |= (<i64>1) << digit;
    this.takenLevels |= 1 << level;
  }

  private insertAll(list: Arrival | null): void {
    while (list !== null) {
      const next = list.next;
      inline.always(this.insert(list));
      list = next;
    }
  }

  private clear(slot: i32): void {
    const level = slot >> DIGIT_BITS;
    const taken = this.takenSlots[level] & ~((<i64>1) << (slot & (SLOTS - 1)));
    this.slots[slot] = null;
    this.takenSlots[level] = taken;
    if (taken === 0) this.takenLevels &= ~(1 << level);
  }
}
