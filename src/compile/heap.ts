/** A binary heap that gives the item with the lowest key first. */
export class Heap<Item> {
  private readonly keys: number[] = [];
  private readonly items: Item[] = [];

  get size(): number {
    return this.keys.length;
  }

  /** Infinity when empty. */
  get lowestKey(): number {
    return this.keys.length > 0 ? this.keys[0] : Infinity;
  }

  push(key: number, item: Item): void {
    let slot = this.keys.length;
    for (let parent = (slot - 1) >> 1; slot > 0 && this.keys[parent] > key; parent = (slot - 1) >> 1) {
      this.place(slot, this.keys[parent], this.items[parent]);
      slot = parent;
    }
    this.place(slot, key, item);
  }

  /** The heap must not be empty. */
  pop(): Item {
    const { keys, items } = this;
    const top = items[0];
    const key = keys.pop() as number;
    const item = items.pop() as Item;
    let slot = 0;
    for (let child = 1; child < keys.length; child = 2 * slot + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      this.place(slot, keys[child], items[child]);
      slot = child;
    }
    if (keys.length > 0) this.place(slot, key, item);
    return top;
  }

  private place(slot: number, key: number, item: Item): void {
    this.keys[slot] = key;
    this.items[slot] = item;
  }
}
