import { Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";

const SPARE_ROOM = 4;

/** Sparse vectors that can each grow. One that is full moves to the end of the shared store. */
export class GrowingLists {
  readonly starts: Ints;
  readonly ends: Ints;
  indices: Ints = newInts(0);
  values: Floats = newFloats(0);
  private readonly limits: Ints;
  private used: i32 = 0;

  constructor(count: i32) {
    this.starts = newInts(count);
    this.ends = newInts(count);
    this.limits = newInts(count);
  }

  clear(): void {
    this.starts.fill(0);
    this.ends.fill(0);
    this.limits.fill(0);
    this.used = 0;
  }

  lengthOf(list: i32): i32 {
    return this.ends[list] - this.starts[list];
  }

  add(list: i32, index: i32, value: f64): void {
    if (this.ends[list] === this.limits[list]) this.relocate(list);
    const at = this.ends[list]++;
    this.indices[at] = index;
    this.values[at] = value;
  }

  /** Removes an entry that is there, and returns its value. */
  remove(list: i32, index: i32): f64 {
    let at = this.starts[list];
    while (this.indices[at] !== index) at++;
    const value = this.values[at];
    const last = --this.ends[list];
    this.indices[at] = this.indices[last];
    this.values[at] = this.values[last];
    return value;
  }

  private relocate(list: i32): void {
    const length = this.lengthOf(list);
    const from = this.starts[list];
    const to = this.used;
    this.used += 2 * length + SPARE_ROOM;
    this.indices = reserve<i32>(this.indices, this.used);
    this.values = reserve<f64>(this.values, this.used);
    for (let i = 0; i < length; i++) {
      this.indices[to + i] = this.indices[from + i];
      this.values[to + i] = this.values[from + i];
    }
    this.starts[list] = to;
    this.ends[list] = to + length;
    this.limits[list] = this.used;
  }
}

/** Items in a doubly linked list for each count. */
export class Buckets {
  readonly first: Ints;
  readonly next: Ints;
  /** By item; -1 for one that is in no bucket. */
  readonly counts: Ints;
  private readonly previous: Ints;

  constructor(size: i32) {
    this.first = newInts(size + 1).fill(-1);
    this.next = newInts(size);
    this.counts = newInts(size).fill(-1);
    this.previous = newInts(size);
  }

  put(item: i32, count: i32): void {
    if (this.counts[item] >= 0) this.remove(item);
    const next = this.first[count];
    this.counts[item] = count;
    this.previous[item] = -1;
    this.next[item] = next;
    this.first[count] = item;
    if (next >= 0) this.previous[next] = item;
  }

  remove(item: i32): void {
    const previous = this.previous[item];
    const next = this.next[item];
    if (previous >= 0) this.next[previous] = next;
    else this.first[this.counts[item]] = next;
    if (next >= 0) this.previous[next] = previous;
    this.counts[item] = -1;
  }
}
