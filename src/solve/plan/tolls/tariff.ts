import type { Choice } from "./meters.js";

/** A toll for each meter in each cell of time, and what the launches have run up. Past the last cell all is free. */
export class Tariff {
  /** By meter and cell, with one more cell for all later time: the toll on a unit for a cycle. */
  readonly tolls: Float64Array;
  /** Likewise: the unit-cycles counted. */
  readonly counted: Float64Array;
  /** The sum of a meter's tolls up to the start of each cell. */
  private readonly sums: Float64Array;
  private prices = new Float64Array(0);

  constructor(
    meters: number,
    readonly width: number,
    readonly cells: number,
  ) {
    this.tolls = new Float64Array(meters * (cells + 1));
    this.counted = this.tolls.slice();
    this.sums = this.tolls.slice();
  }

  slot(meter: number, cell: number): number {
    return meter * (this.cells + 1) + cell;
  }

  /** To be called once the tolls are set. Returns the most that one unit can be charged. */
  open(): number {
    const { tolls, sums, cells, width } = this;
    this.counted.fill(0);
    let most = 0;
    for (let first = 0; first < tolls.length; first += cells + 1) {
      for (let at = first; at < first + cells; at++) sums[at + 1] = sums[at] + tolls[at] * width;
      most = Math.max(most, sums[first + cells]);
    }
    return most;
  }

  /** The price of the cheapest options. With `launches`, so many are counted on their meters. */
  priceOf({ count, options }: Choice, start: number, launches = 0): number {
    if (this.prices.length < options.length) this.prices = new Float64Array(options.length);
    const { prices } = this;
    for (let at = 0; at < options.length; at++) {
      const { cost, charges } = options[at];
      let price = cost;
      for (let each = 0; each < charges.length; each++) {
        const { meter, units, span } = charges[each];
        price += units * (this.tollUntil(meter, start + span) - this.tollUntil(meter, start));
      }
      prices[at] = price;
    }
    let total = count > options.length ? Infinity : 0;
    for (let left = count; left > 0 && total < Infinity; left--) {
      let cheapest = 0;
      for (let at = 1; at < options.length; at++) if (prices[at] < prices[cheapest]) cheapest = at;
      total += prices[cheapest];
      prices[cheapest] = Infinity;
      if (launches === 0) continue;
      for (const { meter, units, span } of options[cheapest].charges)
        this.count(meter, start, start + span, launches * units);
    }
    return total;
  }

  private tollUntil(meter: number, cycle: number): number {
    const cell = Math.min(this.cells, Math.floor(cycle / this.width));
    const at = this.slot(meter, cell);
    return this.sums[at] + this.tolls[at] * (cycle - cell * this.width);
  }

  private count(meter: number, from: number, to: number, units: number): void {
    const { width, cells } = this;
    for (let cell = Math.floor(from / width); cell < cells && cell * width < to; cell++) {
      this.counted[this.slot(meter, cell)] +=
        units * (Math.min(to, (cell + 1) * width) - Math.max(from, cell * width));
    }
  }
}
