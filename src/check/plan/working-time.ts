import { commonMultiple } from "../../formats/log/timeline.js";
import type { Interval, Resource } from "../../model/plan.js";
import type { Spend } from "../repeats/effort.js";
import { type Train, timesBy } from "../repeats/train.js";
import { Intervals } from "./intervals.js";

interface Shifts {
  every: number;
  windows: Intervals;
}

/** The cycles in which all of some resources work. */
export class WorkingTime {
  /** Those in which no unit works. An empty one is a handover. */
  readonly breaks: Intervals;
  /** The longest pattern first. */
  private readonly shifts: Shifts[];
  /** The shifts repeat together after this many cycles. */
  private readonly period: number;

  constructor(resources: Resource[]) {
    const away = resources.flatMap(({ unavailable = [] }) => unavailable);
    this.breaks = new Intervals(away.filter(({ units }) => units === undefined));
    this.shifts = resources
      .flatMap(({ shifts }) =>
        shifts ? { every: shifts.every, windows: new Intervals(shifts.windows) } : [],
      )
      .filter(({ every, windows }) => windows.before(every) < every)
      .sort((a, b) => b.every - a.every);
    this.period = this.shifts.reduce(
      (common, { every }) => Math.min(commonMultiple(common, every), 2 ** 53),
      1,
    );
  }

  /** The cycles from `from` up to `to` that are inside all shifts, be there a break or not. */
  onShift(from: number, to: number, spend?: Spend): number {
    const rounds = this.shifts.length > 1 ? Math.floor((to - from) / this.period) : 0;
    const whole = rounds && rounds * this.inShifts(0, 0, this.period, spend);
    return whole + this.inShifts(0, from + rounds * this.period, to, spend);
  }

  /** The cycles from `from` up to `to` in which they work. */
  working(from: number, to: number, spend?: Spend): number {
    let cycles = this.onShift(from, to, spend);
    for (const away of this.breaks.within(from, to)) cycles -= this.onShift(away.from, away.to, spend);
    return cycles;
  }

  /** Whether the cycles from `from` up to `to` lie in one stretch of working time. */
  isUnbroken(from: number, to: number): boolean {
    return this.breaks.next(from) >= to && this.onShift(from, to) === to - from;
  }

  /**
   * The cycle of the first repeat that `fits` refuses. That may look at `length` cycles from its start, so
   * repeats that meet the same part of the shifts, and no break, need not be asked twice.
   */
  firstMisfit(
    train: Train,
    length: number,
    fits: (start: number) => boolean,
    spend: Spend,
  ): number | undefined {
    const { cycle, every, times } = train;
    if (times === 1) return fits(cycle) ? undefined : cycle;
    const phases = commonMultiple(this.period, every) / every;
    let [clearSince, hasSeenAll] = [0, false];
    for (let repeat = 0; repeat < times; ) {
      const start = cycle + repeat * every;
      if (!fits(start)) return start;
      spend(1);
      const nextBreak = this.breaks.next(start);
      if (nextBreak < start + length) clearSince = repeat + 1;
      hasSeenAll ||= repeat + 1 - clearSince >= phases;
      const change = hasSeenAll ? nextBreak : Math.min(nextBreak, this.nextShiftChange(start));
      repeat = Math.max(repeat + 1, timesBy(train, change - length));
    }
    return undefined;
  }

  /** Every cycle up to `last` at which work may start or stop. */
  changes(last: number): Train[] {
    const edges = ({ from, to }: Interval): number[] => [from, to];
    const trains = (intervals: Intervals, every: number): Train[] =>
      intervals.all
        .flatMap(edges)
        .filter((cycle) => cycle <= last)
        .map((cycle) => ({
          cycle,
          rank: 0,
          every,
          times: every ? Math.floor((last - cycle) / every) + 1 : 1,
        }));
    return [
      ...trains(this.breaks, 0),
      ...this.shifts.flatMap(({ windows, every }) => trains(windows, every)),
    ];
  }

  private nextShiftChange(cycle: number): number {
    let next = Infinity;
    for (const { every, windows } of this.shifts) {
      const phase = cycle % every;
      next = Math.min(next, cycle - phase + Math.min(every, windows.nextEdge(phase)));
    }
    return next;
  }

  /** Counts within the shifts from number `first` on. */
  private inShifts(first: number, from: number, to: number, spend?: Spend): number {
    if (first === this.shifts.length) return to - from;
    const { every, windows } = this.shifts[first];
    const origin = from - (from % every);
    if (first === this.shifts.length - 1) {
      const rounds = (to - (to % every) - origin) / every;
      return rounds * windows.before(every) + windows.before(to % every) - windows.before(from % every);
    }
    let cycles = 0;
    for (let base = origin; base < to; base += every) {
      const parts = windows.within(from - base, to - base);
      spend?.(1 + parts.length);
      for (const part of parts) cycles += this.inShifts(first + 1, base + part.from, base + part.to, spend);
    }
    return cycles;
  }
}

/** When and how many of a resource's units are away, though others work. Sorted, and no two overlap. */
export function absencesOf({ unavailable = [], capacity = 1 }: Resource): (Interval & { units: number })[] {
  const steps = unavailable
    .flatMap(({ from, to, units }) =>
      units
        ? [
            { cycle: from, units },
            { cycle: to, units: -units },
          ]
        : [],
    )
    .sort((a, b) => a.cycle - b.cycle);
  let away = 0;
  return steps.flatMap(({ cycle: from, units }, at) => {
    away += units;
    const to = steps[at + 1]?.cycle ?? from;
    return away > 0 && from < to ? { from, to, units: Math.min(away, capacity) } : [];
  });
}
