import { CycleHeap, precedes } from "./cycle-heap.js";

/** Something that happens at `cycle`, and `times` times in all, `every` cycles apart. */
interface Recurring {
  cycle: number;
  every?: number;
  times?: number;
}

const BLOCK = 1024;
const NONE = -1;

/**
 * Unrolls entries into time order, a block at a time; within a cycle, array order holds.
 *
 * Entries with the same `every` never overtake each other. Those under way therefore take turns in a
 * ring, and only the rings have to be merged: a pattern of any length costs a few steps an occurrence.
 */
export class Timeline {
  /** The block last read: when each occurrence happens, and the index of its entry. */
  readonly cycles: Float64Array;
  readonly entries: Int32Array;

  /** Entries by first cycle; those before `started` have begun. */
  private readonly order: Int32Array;
  private started = 0;
  /** By entry: its next cycle, the occurrences left, and the entry after it in its ring. */
  private readonly due: Float64Array;
  private readonly left: Float64Array;
  private readonly after: Int32Array;
  /** By `every`: the entry whose turn came last. */
  private readonly tails = new Map<number, number>();
  /** The next entry of each ring. */
  private readonly heads: CycleHeap;

  constructor(private readonly source: readonly Recurring[]) {
    const size = source.length;
    this.due = new Float64Array(size);
    this.left = new Float64Array(size);
    this.after = new Int32Array(size);
    const periods = new Set<number>();
    let occurrences = 0;
    for (let entry = 0; entry < size; entry++) {
      const { cycle, every = 0, times = 1 } = source[entry];
      this.due[entry] = cycle;
      this.left[entry] = times;
      occurrences += times;
      if (times > 1) periods.add(every);
    }
    this.order = sortedIndices(this.due);
    this.heads = new CycleHeap(periods.size);
    this.cycles = new Float64Array(Math.min(BLOCK, occurrences));
    this.entries = new Int32Array(this.cycles.length);
  }

  /** Fills `cycles` and `entries` anew. Returns how many they hold: 0 at the end. */
  read(): number {
    const { order, due, heads } = this;
    const limit = this.cycles.length;
    let size = 0;
    while (size < limit) {
      const fresh = this.started < order.length ? order[this.started] : NONE;
      const freshCycle = fresh === NONE ? Infinity : due[fresh];
      if (heads.size > 0 && precedes(heads.firstCycle, heads.firstId, freshCycle, fresh)) {
        size = this.turnRing(size, limit, freshCycle, fresh);
      } else if (fresh === NONE) {
        break;
      } else {
        this.cycles[size] = freshCycle;
        this.entries[size++] = fresh;
        this.started++;
        if (--this.left[fresh] > 0) this.joinRing(fresh);
      }
    }
    return size;
  }

  private joinRing(entry: number): void {
    const { every = 0 } = this.source[entry];
    const tail = this.tails.get(every);
    this.due[entry] += every;
    if (tail === undefined) {
      this.after[entry] = entry;
      this.heads.push(this.due[entry], entry);
    } else {
      this.after[entry] = this.after[tail];
      this.after[tail] = entry;
    }
    this.tails.set(every, entry);
  }

  /** Reads from the earliest ring until another ring's turn, or that of the entry `stop`, has come. */
  private turnRing(size: number, limit: number, stopCycle: number, stop: number): number {
    const { cycles, entries, due, left, after, heads } = this;
    let entry = heads.firstId;
    const { every = 0 } = this.source[entry];
    let tail = this.tails.get(every) as number;
    heads.removeFirst();
    if (precedes(heads.firstCycle, heads.firstId, stopCycle, stop)) {
      stopCycle = heads.firstCycle;
      stop = heads.firstId;
    }
    do {
      cycles[size] = due[entry];
      entries[size++] = entry;
      due[entry] += every;
      if (--left[entry] > 0) {
        tail = entry;
      } else if (entry === tail) {
        this.tails.delete(every);
        return size;
      } else {
        after[tail] = after[entry];
      }
      entry = after[entry];
    } while (size < limit && precedes(due[entry], entry, stopCycle, stop));
    this.tails.set(every, tail);
    heads.push(due[entry], entry);
    return size;
  }
}

/** The least one. */
export function commonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

function sortedIndices(keys: Float64Array): Int32Array {
  const indices = new Int32Array(keys.length);
  let sorted = true;
  for (let index = 0; index < keys.length; index++) {
    indices[index] = index;
    if (index > 0 && keys[index] < keys[index - 1]) sorted = false;
  }
  return sorted ? indices : indices.sort((a, b) => keys[a] - keys[b] || a - b);
}
