// A schedule in the host's terms. See src/run/batches.ts.

import { copy, Floats, newFloats, newInts, reserve } from "../common/memory";
import { spend } from "../common/work";
import { goals } from "./network";
import { orderByKey } from "./order";
import { nearsOverflow, score } from "./outcome";
import { batchAt, batchCount, repeatAt, repeatCount } from "./trace";

export const ENTRY = 5;
export const CYCLE = 0;
export const PROCESS = 1;
export const COUNT = 2;
export const EVERY = 3;
export const TIMES = 4;

let cycles = newFloats(0);
let order = newInts(0);
let unsorted = newFloats(0);

export class Schedule {
  entries: Floats = newFloats(0);
  length: i32 = 0;
  /** Each goal negated, and then the end. */
  score: Floats = newFloats(0);
  nearsOverflow: bool = false;

  clear(): void {
    this.length = 0;
    this.score = reserve<f64>(this.score, goals.length + 1);
  }

  add(cycle: f64, process: i32, count: f64, every: f64 = 0, times: f64 = 1): void {
    const at = ENTRY * this.length++;
    const entries = reserve<f64>(this.entries, at + ENTRY);
    entries[at + CYCLE] = cycle;
    entries[at + PROCESS] = process;
    entries[at + COUNT] = count;
    entries[at + EVERY] = every;
    entries[at + TIMES] = times;
    this.entries = entries;
  }

  field(entry: i32, field: i32): f64 {
    return this.entries[ENTRY * entry + field];
  }

  get launches(): f64 {
    let sum: f64 = 0;
    for (let entry = 0; entry < this.length; entry++)
      sum += this.field(entry, COUNT) * this.field(entry, TIMES);
    return sum;
  }

  /** The entries that there would be with every repeat written out. */
  get unrolledLength(): f64 {
    let sum: f64 = 0;
    for (let entry = 0; entry < this.length; entry++) sum += this.field(entry, TIMES);
    return sum;
  }

  assign(other: Schedule): void {
    this.clear();
    this.length = other.length;
    this.entries = reserve<f64>(this.entries, ENTRY * other.length);
    copy<f64>(this.entries, other.entries, ENTRY * other.length);
    copy<f64>(this.score, other.score, goals.length + 1);
    this.nearsOverflow = other.nearsOverflow;
    spend(5 * other.length);
  }

  /** Becomes the run that was last settled, but for the batches that were dropped. */
  takeRun(): void {
    this.clear();
    this.entries = reserve<f64>(this.entries, ENTRY * batchCount);
    for (let i = 0, next = 0; i < batchCount; i++) {
      const batch = batchAt(i);
      if (batch.count === 0) continue;
      while (next < repeatCount && repeatAt(next).end <= i) next++;
      const repeats = next < repeatCount && repeatAt(next).first <= i;
      const every = repeats ? <f64>repeatAt(next).every : 0;
      const times = repeats ? <f64>repeatAt(next).times : 1;
      this.add(<f64>batch.cycle, batch.process.index, <f64>batch.count, every, times);
    }
    copy<f64>(this.score, score, goals.length + 1);
    this.nearsOverflow = nearsOverflow();
    spend(14 * batchCount + 100);
  }

  /** Becomes `other` with every repeat written out. */
  unroll(other: Schedule): void {
    this.clear();
    for (let entry = 0; entry < other.length; entry++) {
      for (let round: f64 = 0; round < other.field(entry, TIMES); round++) {
        const cycle = other.field(entry, CYCLE) + round * other.field(entry, EVERY);
        this.add(cycle, <i32>other.field(entry, PROCESS), other.field(entry, COUNT));
      }
    }
    this.sortByCycle();
  }

  private sortByCycle(): void {
    cycles = reserve<f64>(cycles, this.length);
    order = reserve<i32>(order, this.length);
    unsorted = reserve<f64>(unsorted, ENTRY * this.length);
    copy<f64>(unsorted, this.entries, ENTRY * this.length);
    for (let entry = 0; entry < this.length; entry++) cycles[entry] = this.field(entry, CYCLE);
    orderByKey(order, cycles, this.length);
    for (let at = 0; at < ENTRY * this.length; at++) {
      this.entries[at] = unsorted[ENTRY * order[at / ENTRY] + (at % ENTRY)];
    }
  }
}

/** Negative when `a` ranks before `b` on the first `levels`, which by default are all. */
export function compareScores(a: Floats, b: Floats, levels: i32 = goals.length + 1): i32 {
  for (let level = 0; level < levels; level++) if (a[level] !== b[level]) return a[level] < b[level] ? -1 : 1;
  return 0;
}
