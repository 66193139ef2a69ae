import { Arrivals } from "./arrivals.js";
import { type Cause, cycleGoesBack, endsTooLate, insufficient, MAX_EXACT, overflow } from "./faults.js";
import type { Recipes } from "./recipes.js";
import type { Verdict } from "./verdict.js";

/**
 * Replays launches one after another and stops at the first fault. A sum that passes `MAX_EXACT`
 * may be rounded, but never to below it, so plain numbers decide every comparison exactly.
 */
export class Ledger {
  readonly levels: Float64Array;
  private readonly arrivals: Arrivals;
  readonly horizon: number;
  private now = 0;
  failure: Verdict | undefined;

  /** `placeField` names what the `place` of a launch counts. */
  constructor(
    private readonly recipes: Recipes,
    horizon: number,
    private readonly placeField: "entry" | "line",
  ) {
    this.levels = recipes.initial.slice();
    this.arrivals = new Arrivals(recipes.delays.length);
    this.horizon = Math.min(horizon, MAX_EXACT);
  }

  /** Returns false at a fault, and must then not be called again. */
  launch(cycle: number, process: number, count: number, place: number): boolean {
    const { levels } = this;
    const { delays, bounds, stocks, quantities } = this.recipes;
    if (!this.advance(cycle)) return this.fail(cycle, process, place, cycleGoesBack(this.now));
    const end = cycle + delays[process];
    if (end > this.horizon) return this.fail(cycle, process, place, endsTooLate(end, this.horizon));
    const last = bounds[2 * process + 1];
    for (let item = bounds[2 * process]; item < last; item++) {
      const left = levels[stocks[item]] - quantities[item] * count;
      if (left < 0) return this.failShort(cycle, process, count, place, item);
      levels[stocks[item]] = left;
    }
    this.arrivals.add(end, process, count, place);
    return true;
  }

  /** Whether `count` launches at once would pass, so that they need not be taken one by one. */
  affords(cycle: number, process: number, count: number): boolean {
    const { bounds, stocks, quantities } = this.recipes;
    if (!this.advance(cycle)) return false;
    for (let item = bounds[2 * process]; item < bounds[2 * process + 1]; item++) {
      if (this.levels[stocks[item]] < quantities[item] * count) return false;
    }
    return true;
  }

  /** The cycle by which everything now under way has finished. */
  get busyUntil(): number {
    return Math.max(this.now, this.arrivals.lastCycle());
  }

  /** Moves the present, and everything under way, ahead. The caller answers for the levels. */
  jump(cycles: number, places: number): void {
    this.now += cycles;
    this.arrivals.shift(cycles, places);
  }

  /** Ends the replay at a launch that names no process of the model. */
  reject(cycle: number, name: string, place: number, cause: Cause): false {
    this.advance(cycle);
    return this.record(cycle, name, place, cause);
  }

  /** Lets everything under way finish. */
  close(): Verdict {
    while (!this.failure && this.arrivals.nextCycle < Infinity) this.advance(this.arrivals.nextCycle);
    return this.failure ?? { valid: true, stock: this.recipes.named(this.levels), end: this.now };
  }

  /** Hands over the results due by `cycle`. False when that is in the past, or a stock overflows. */
  private advance(cycle: number): boolean {
    if (cycle < this.now || this.failure) return false;
    const { arrivals, levels } = this;
    const { bounds, stocks, quantities } = this.recipes;
    while (arrivals.nextCycle <= cycle) {
      const due = arrivals.nextCycle;
      arrivals.take();
      const { process, count } = arrivals;
      const last = bounds[2 * process + 2];
      for (let item = bounds[2 * process + 1]; item < last; item++) {
        const level = levels[stocks[item]] + quantities[item] * count;
        if (level > MAX_EXACT) return this.failOverflow(due, item);
        levels[stocks[item]] = level;
      }
    }
    this.now = cycle;
    return true;
  }

  private failShort(cycle: number, process: number, count: number, place: number, short: number): false {
    const { bounds, stocks, quantities, stockNames } = this.recipes;
    for (let item = bounds[2 * process]; item < short; item++) {
      this.levels[stocks[item]] += quantities[item] * count;
    }
    const stock = stocks[short];
    const cause = insufficient(stockNames[stock], quantities[short] * count, this.levels[stock]);
    return this.fail(cycle, process, place, cause);
  }

  private failOverflow(due: number, item: number): false {
    const { process, place } = this.arrivals;
    const { delays, stocks, stockNames } = this.recipes;
    this.now = due;
    return this.fail(due - delays[process], process, place, overflow(stockNames[stocks[item]]));
  }

  private fail(cycle: number, process: number, place: number, cause: Cause): false {
    return this.record(cycle, this.recipes.processNames[process], place, cause);
  }

  /** An overflow met on the way to a launch comes before whatever is wrong with that launch. */
  private record(cycle: number, process: string, place: number, cause: Cause): false {
    this.failure ??= {
      valid: false,
      fault: { cycle, process, ...cause, [this.placeField]: place },
      stock: this.recipes.named(this.levels),
      end: this.now,
    };
    return false;
  }
}
