// Makes the stock that a pattern must start with, for loops that cannot get going from within the pattern.

import { Floats, newFloats } from "../common/memory";
import { Design } from "./design";
import { factory } from "./factory";
import { Pattern } from "./pattern";
import { lotsFor, orderRuns } from "./single-run";
import { Workshop } from "./workshop";

/** Lets the rounding use a recipe, but asks for no launch of it. */
const ALLOWED = 1e-3;
/** The prologue's entries, for each of the pattern's. */
const ENTRY_SHARE = 0.2;

export class Prologue {
  private readonly needs: Floats = newFloats(factory.stocks.length);
  private entries: f64 = 0;
  private isRounding: bool = false;

  constructor(private readonly shop: Workshop) {}

  begin(pattern: Pattern, design: Design): void {
    const shop = this.shop;
    const rounding = shop.rounding;
    pattern.findNeeds(this.needs, rounding.spare);
    for (let id = 0; id < this.needs.length; id++)
      rounding.spare[id] = factory.stocks[id].initial - this.needs[id];
    // First makers form no loop that the opening stock cannot start. Those of the pattern are preferred.
    rounding.targets.fill(0);
    shop.network.measure(pattern.counts, 0);
    for (let id = 0; id < this.needs.length; id++) this.needs[id] = shop.network.firstMakers[id];
    shop.network.measure(shop.usable, 0);
    for (let id = 0; id < this.needs.length; id++) {
      const maker = this.needs[id] >= 0 ? <i32>this.needs[id] : shop.network.firstMakers[id];
      if (maker >= 0) rounding.targets[maker] = ALLOWED;
    }
    rounding.begin(shop.network.tails);
    this.entries = ENTRY_SHARE * design.entries;
    this.isRounding = true;
  }

  /** True when the workshop's timetable holds the prologue. */
  advance(): bool {
    if (this.isRounding) {
      if (!this.shop.rounding.advance()) return false;
      this.isRounding = false;
      this.order();
    }
    return this.shop.timetable.advance();
  }

  private order(): void {
    const shop = this.shop;
    const counts = shop.rounding.counts;
    let span: f64 = 1;
    for (let id = 0; id < counts.length; id++) span = max(span, counts[id] * factory.recipes[id].span);
    orderRuns(shop, span, span / lotsFor(counts, span, this.entries), 0);
    shop.orders.haste = 1;
    shop.orders.mostEntries = <i32>(4 * this.entries) + counts.length;
    shop.timetable.begin();
  }
}
