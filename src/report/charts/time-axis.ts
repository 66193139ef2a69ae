import type { Fold } from "./data.js";

/** The cycles from `from` up to, but not including, `to` are drawn from `x` on. */
export interface Stretch {
  from: number;
  to: number;
  x: number;
}

/** The cycles from 0 to `end`, less all but the first period of each fold. */
export class TimeAxis {
  readonly stretches: Stretch[] = [];
  readonly length: number;

  /** The folds are in order and do not overlap. */
  constructor(
    readonly end: number,
    readonly folds: Fold[],
  ) {
    let from = 0;
    let x = 0;
    for (const fold of folds) {
      const to = fold.from + fold.period;
      this.stretches.push({ from, to, x });
      x += to - from;
      from = fold.from + fold.period * fold.times;
    }
    this.stretches.push({ from, to: end + 1, x });
    this.length = x + (end - from);
  }

  /** A cycle that is folded away lies at the end of the period drawn for it. */
  toX(cycle: number): number {
    const { from, to, x } = this.stretches.findLast(({ from }) => from <= cycle) ?? this.stretches[0];
    return x + (Math.min(cycle, to) - from);
  }

  toCycle(place: number): number {
    const { from, x } = this.stretches.findLast(({ x }) => x <= place) ?? this.stretches[0];
    return from + (place - x);
  }

  /** The fold whose drawn period holds the cycle. */
  foldAt(cycle: number): Fold | undefined {
    return this.folds.find(({ from, period }) => from <= cycle && cycle < from + period);
  }
}
