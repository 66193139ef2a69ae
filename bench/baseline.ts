import type { Problem } from "../src/compile/flows/problem.js";

interface Arrival {
  cycle: number;
  process: number;
  count: number;
}

/**
 * The core's event loop as one would first write it in TypeScript, for comparison: it launches all that
 * can be launched, looks again only at processes whose needs have grown, and records each batch.
 */
export class BaselineLoop {
  /** By stock: the processes that need it. */
  private readonly users: number[][];
  private stock = new Float64Array();
  private arrivals: Arrival[] = [];

  constructor(private readonly problem: Problem) {
    const { initial, delays, needs } = problem;
    this.users = Array.from(initial, () => []);
    for (const process of delays.keys()) {
      for (const stock of needs.stocks.subarray(needs.offsets[process], needs.offsets[process + 1])) {
        this.users[stock].push(process);
      }
    }
  }

  /** The first `maxBatches` batches, as cycle, process and count. */
  run(maxBatches: number): Float64Array {
    const { initial, delays } = this.problem;
    const trace = new Float64Array(3 * maxBatches);
    let size = 0;
    let woken = Array.from(delays.keys());
    this.stock = initial.slice();
    this.arrivals = [];
    for (let cycle = 0; size < trace.length; ) {
      for (const process of woken) {
        const count = size < trace.length ? this.takeNeeds(process) : 0;
        if (count === 0) continue;
        this.push({ cycle: cycle + delays[process], process, count });
        trace[size++] = cycle;
        trace[size++] = process;
        trace[size++] = count;
      }
      if (this.arrivals.length === 0) break;
      cycle = this.arrivals[0].cycle;
      woken = [];
      while (this.arrivals.length > 0 && this.arrivals[0].cycle === cycle) this.deliver(this.pop(), woken);
    }
    return trace.subarray(0, size);
  }

  private takeNeeds(process: number): number {
    const { offsets, stocks, quantities } = this.problem.needs;
    let count = Infinity;
    for (let item = offsets[process]; item < offsets[process + 1]; item++) {
      count = Math.min(count, Math.floor(this.stock[stocks[item]] / quantities[item]));
      if (count === 0) return 0;
    }
    for (let item = offsets[process]; item < offsets[process + 1]; item++) {
      this.stock[stocks[item]] -= count * quantities[item];
    }
    return count;
  }

  private deliver({ process, count }: Arrival, woken: number[]): void {
    const { offsets, stocks, quantities } = this.problem.results;
    for (let item = offsets[process]; item < offsets[process + 1]; item++) {
      this.stock[stocks[item]] += count * quantities[item];
      for (const user of this.users[stocks[item]]) woken.push(user);
    }
  }

  private push(arrival: Arrival): void {
    const heap = this.arrivals;
    let slot = heap.length;
    for (; slot > 0 && heap[(slot - 1) >> 1].cycle > arrival.cycle; slot = (slot - 1) >> 1) {
      heap[slot] = heap[(slot - 1) >> 1];
    }
    heap[slot] = arrival;
  }

  private pop(): Arrival {
    const heap = this.arrivals;
    const first = heap[0];
    const last = heap.pop() as Arrival;
    let slot = 0;
    for (let child = 1; child < heap.length; child = 2 * slot + 1) {
      if (child + 1 < heap.length && heap[child + 1].cycle < heap[child].cycle) child++;
      if (heap[child].cycle >= last.cycle) break;
      heap[slot] = heap[child];
      slot = child;
    }
    if (heap.length > 0) heap[slot] = last;
    return first;
  }
}
