import { Floats, Ints, newFloats, newInts, reserve } from "./memory";

/** A binary heap of numbered items, which gives the one with the lowest key first. */
export class Heap {
  size: i32 = 0;
  private keys: Floats = newFloats(16);
  private items: Ints = newInts(16);

  /** Infinity when it is empty. */
  get lowestKey(): f64 {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  /** The item that `pop` would give. */
  get first(): i32 {
    return this.items[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(key: f64, item: i32): void {
    let slot = this.size++;
    this.keys = reserve<f64>(this.keys, this.size);
    this.items = reserve<i32>(this.items, this.size);
    for (let parent = (slot - 1) >> 1; slot > 0 && this.keys[parent] > key; parent = (slot - 1) >> 1) {
      this.place(slot, this.keys[parent], this.items[parent]);
      slot = parent;
    }
    this.place(slot, key, item);
  }

  /** It must not be empty. */
  pop(): i32 {
    const keys = this.keys;
    const top = this.items[0];
    const last = --this.size;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      this.place(slot, keys[child], this.items[child]);
      slot = child;
    }
    this.place(slot, keys[last], this.items[last]);
    return top;
  }

  private place(slot: i32, key: f64, item: i32): void {
    this.keys[slot] = key;
    this.items[slot] = item;
  }
}
