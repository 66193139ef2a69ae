import { CycleHeap } from "../formats/log/cycle-heap.js";

// The fields of a record.
const CYCLE = 0;
const COUNT = 1;
const PLACE = 2;
const NEXT = 3;
const RECORD = 4;

const NONE = -1;

/**
 * The launches under way. Those of one process finish in the order in which they began, so each
 * process has a queue, and launches that finish together share a record.
 */
export class Arrivals {
  /** The record last taken. */
  process = 0;
  count = 0;
  place = 0;

  private readonly queues: CycleHeap;
  private readonly heads: Int32Array;
  private readonly tails: Int32Array;
  private records = new Float64Array(64 * RECORD);
  private used = 0;
  private free = NONE;

  constructor(processes: number) {
    this.queues = new CycleHeap(processes);
    this.heads = new Int32Array(processes);
    this.tails = new Int32Array(processes).fill(NONE);
  }

  /** Infinity when nothing is under way. */
  get nextCycle(): number {
    return this.queues.firstCycle;
  }

  /** `place` is where the launch stands in its schedule. */
  add(cycle: number, process: number, count: number, place: number): void {
    const tail = this.tails[process];
    if (tail !== NONE && this.records[tail + CYCLE] === cycle) {
      this.records[tail + COUNT] += count;
      return;
    }
    const record = this.allocate();
    const { records } = this;
    records[record + CYCLE] = cycle;
    records[record + COUNT] = count;
    records[record + PLACE] = place;
    this.tails[process] = record;
    if (tail === NONE) {
      this.heads[process] = record;
      this.queues.push(cycle, process);
    } else {
      records[tail + NEXT] = record;
    }
  }

  /** Moves the earliest record into `process`, `count` and `place`. */
  take(): void {
    const { records, queues } = this;
    const process = queues.firstId;
    const record = this.heads[process];
    this.process = process;
    this.count = records[record + COUNT];
    this.place = records[record + PLACE];
    if (record === this.tails[process]) {
      this.tails[process] = NONE;
      queues.removeFirst();
    } else {
      const next = records[record + NEXT] | 0;
      this.heads[process] = next;
      queues.replaceFirst(records[next + CYCLE], process);
    }
    records[record + NEXT] = this.free;
    this.free = record;
  }

  /** -Infinity when nothing is under way. */
  lastCycle(): number {
    const latest = (cycle: number, process: number): number =>
      Math.max(cycle, this.records[this.tails[process] + CYCLE]);
    return this.queues.contents().reduce(latest, -Infinity);
  }

  shift(cycles: number, places: number): void {
    this.queues.shift(cycles);
    for (let record = 0; record < this.used; record += RECORD) {
      this.records[record + CYCLE] += cycles;
      this.records[record + PLACE] += places;
    }
  }

  private allocate(): number {
    const record = this.free;
    if (record !== NONE) {
      this.free = this.records[record + NEXT] | 0;
      return record;
    }
    if (this.used === this.records.length) {
      const larger = new Float64Array(2 * this.used);
      larger.set(this.records);
      this.records = larger;
    }
    this.used += RECORD;
    return this.used - RECORD;
  }
}
