import type { Interval } from "../../model/plan.js";

/** The union of some intervals. An empty one that touches no other is kept, as a point. */
export class Intervals {
  /** Sorted and apart. */
  readonly all: Interval[] = [];
  /** By interval: the cycles in those before it. */
  private readonly covered = [0];

  constructor(intervals: readonly Interval[]) {
    for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
      const last = this.all.at(-1);
      if (last && from <= last.to) last.to = Math.max(last.to, to);
      else this.all.push({ from, to });
    }
    for (const [at, { from, to }] of this.all.entries()) this.covered.push(this.covered[at] + to - from);
  }

  /** The cycles before `cycle` that are inside. */
  before(cycle: number): number {
    const at = this.firstEndingAfter(cycle);
    return this.covered[at] + (at < this.all.length ? Math.max(0, cycle - this.all[at].from) : 0);
  }

  /** The start of the first interval that ends after `cycle`, or Infinity. */
  next(cycle: number): number {
    return this.all[this.firstEndingAfter(cycle)]?.from ?? Infinity;
  }

  /** The first start or end after `cycle`, or Infinity. */
  nextEdge(cycle: number): number {
    const { from, to } = this.all[this.firstEndingAfter(cycle)] ?? { from: Infinity };
    return from > cycle ? from : to;
  }

  /** Their parts from `from` up to `to`. */
  within(from: number, to: number): Interval[] {
    const parts: Interval[] = [];
    for (let at = this.firstEndingAfter(from); at < this.all.length && this.all[at].from < to; at++)
      parts.push({ from: Math.max(from, this.all[at].from), to: Math.min(to, this.all[at].to) });
    return parts;
  }

  private firstEndingAfter(cycle: number): number {
    let low = 0;
    for (let high = this.all.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.all[middle].to > cycle) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
