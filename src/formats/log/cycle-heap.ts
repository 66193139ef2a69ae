/** A binary heap of ids: the earliest cycle comes first, and within a cycle the lowest id. */
export class CycleHeap {
  size = 0;
  private readonly cycles: Float64Array;
  private readonly ids: Int32Array;

  constructor(capacity: number) {
    // The slots past the end hold Infinity, so a missing child needs no test of its own.
    this.cycles = new Float64Array(2 * capacity + 3).fill(Infinity);
    this.ids = new Int32Array(2 * capacity + 3);
  }

  /** Infinity when the heap is empty. */
  get firstCycle(): number {
    return this.cycles[0];
  }

  get firstId(): number {
    return this.ids[0];
  }

  /** A view of the ids, in no order. */
  contents(): Int32Array {
    return this.ids.subarray(0, this.size);
  }

  /** Moves everything later by `cycles`. */
  shift(cycles: number): void {
    for (let slot = 0; slot < this.size; slot++) this.cycles[slot] += cycles;
  }

  clear(): void {
    this.cycles.fill(Infinity, 0, this.size);
    this.size = 0;
  }

  push(cycle: number, id: number): void {
    const { cycles, ids } = this;
    let slot = this.size++;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (precedes(cycles[parent], ids[parent], cycle, id)) break;
      cycles[slot] = cycles[parent];
      ids[slot] = ids[parent];
      slot = parent;
    }
    cycles[slot] = cycle;
    ids[slot] = id;
  }

  removeFirst(): void {
    const last = --this.size;
    const cycle = this.cycles[last];
    this.cycles[last] = Infinity;
    if (last > 0) this.replaceFirst(cycle, this.ids[last]);
  }

  replaceFirst(cycle: number, id: number): void {
    const { cycles, ids } = this;
    let slot = 0;
    for (;;) {
      let child = 2 * slot + 1;
      if (precedes(cycles[child + 1], ids[child + 1], cycles[child], ids[child])) child++;
      if (!precedes(cycles[child], ids[child], cycle, id)) break;
      cycles[slot] = cycles[child];
      ids[slot] = ids[child];
      slot = child;
    }
    cycles[slot] = cycle;
    ids[slot] = id;
  }
}

export function precedes(cycle: number, id: number, otherCycle: number, otherId: number): boolean {
  return cycle < otherCycle || (cycle === otherCycle && id < otherId);
}
