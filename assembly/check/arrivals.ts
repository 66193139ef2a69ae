// The launches under way, in a hierarchical timing wheel (Varghese and Lauck, 1987).
//
// A cycle is read as digits to base 4096. An arrival waits on the level of the highest digit in which its
// cycle differs from the wheel's, and drops to a lower level when the wheel reaches its slot.

import { SlotSet } from "./slot-set";

const DIGIT_BITS = 12;
const SLOTS = 1 << DIGIT_BITS;
/** Enough for cycles below 2^54. */
const LEVELS = 5;
const NEVER = i64.MAX_VALUE;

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
  /** The start of the first slot that is taken. */
  private soonest: i64 = NEVER;
  private slots: StaticArray<Arrival | null> = new StaticArray<Arrival | null>(LEVELS * SLOTS);
  private taken: SlotSet = new SlotSet(LEVELS * SLOTS);
  /** By process: its last arrival, while that is under way. */
  private latest: StaticArray<Arrival | null> = new StaticArray<Arrival | null>(0);
  private unused: Arrival | null = null;

  expect(processes: i32): void {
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
    inline.always(this.insert(arrival));
  }

  /** Removes the list of the earliest arrivals, if they are due by `limit`. Each is then to be released. */
  take(limit: i64): Arrival | null {
    while (this.soonest <= limit) {
      const soonest = this.soonest;
      const slot = inline.always(this.slotOf(soonest));
      this.now = soonest;
      const list = inline.always(this.empty(slot));
      if (slot < SLOTS) return list;
      this.insertAll(list);
    }
    return null;
  }

  /** Returns the next in its list. */
  release(arrival: Arrival): Arrival | null {
    const next = arrival.next;
    if (this.latest[arrival.process] === arrival) this.latest[arrival.process] = null;
    arrival.next = this.unused;
    this.unused = arrival;
    return next;
  }

  shift(cycles: i64, places: f64): void {
    let all: Arrival | null = null;
    while (this.soonest !== NEVER) {
      for (let arrival = this.empty(this.slotOf(this.soonest)); arrival !== null; ) {
        const next = arrival.next;
        arrival.cycle += cycles;
        arrival.place += places;
        arrival.next = all;
        all = arrival;
        arrival = next;
      }
    }
    this.now += cycles;
    this.insertAll(all);
  }

  private slotOf(cycle: i64): i32 {
    if ((cycle ^ this.now) < SLOTS) return <i32>cycle & (SLOTS - 1);
    const level = <i32>(63 - clz(cycle ^ this.now)) / DIGIT_BITS;
    return level * SLOTS + (<i32>(cycle >> (DIGIT_BITS * level)) & (SLOTS - 1));
  }

  /** The first cycle that the slot stands for. */
  private startOf(slot: i32): i64 {
    const shift = <i64>(DIGIT_BITS * (slot >> DIGIT_BITS));
    return (((this.now >> shift) & -SLOTS) | (slot & (SLOTS - 1))) << shift;
  }

  private insert(arrival: Arrival): void {
    const cycle = arrival.cycle;
    const slot = inline.always(this.slotOf(cycle));
    arrival.next = this.slots[slot];
    this.slots[slot] = arrival;
    const taken = this.taken;
    inline.always(taken.add(slot));
    const start = slot < SLOTS ? cycle : this.startOf(slot);
    if (start < this.soonest) this.soonest = start;
  }

  private insertAll(list: Arrival | null): void {
    while (list !== null) {
      const next = list.next;
      inline.always(this.insert(list));
      list = next;
    }
  }

  /** Returns what was in it. */
  private empty(slot: i32): Arrival | null {
    const list = this.slots[slot];
    const taken = this.taken;
    this.slots[slot] = null;
    inline.always(taken.remove(slot));
    const first = taken.isEmpty() ? -1 : inline.always(taken.first());
    this.soonest = first < 0 ? NEVER : inline.always(this.startOf(first));
    return list;
  }
}
