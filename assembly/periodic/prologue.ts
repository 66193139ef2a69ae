// Makes the stock that a pattern must start with, for loops that cannot get going from within the pattern.

import { copy } from "../common/memory";
import { Design } from "./design";
import { factory } from "./factory";
import { Pattern } from "./pattern";
import { ANY_SOURCE } from "./rounding";
import { lotsFor, orderRuns } from "./single-run";
import { Workshop } from "./workshop";

/** Lets the rounding use a recipe, but asks for no launch of it. */
const ALLOWED = 1e-3;
/** The prologue's entries, for each of the pattern's. */
const ENTRY_SHARE = 0.05;

export class Prologue {
  private entries: f64 = 0;
  private isRounding: bool = false;

  constructor(private readonly shop: Workshop) {}

  begin(pattern: Pattern, design: Design): void {
    const shop = this.shop;
    const rounding = shop.rounding;
    const sources = rounding.sources;
    // First makers form no loop that the opening stock cannot start. Those of the pattern are preferred.
    shop.network.measure(pattern.counts, 0);
    copy<i32>(sources, shop.network.firstMakers, sources.length);
    shop.network.measure(shop.usable, 0);
    rounding.targets.fill(0);
    for (let id = 0; id < sources.length; id++) {
      if (sources[id] < 0) sources[id] = shop.network.firstMakers[id];
      if (sources[id] >= 0) rounding.targets[sources[id]] = ALLOWED;
      if (shop.isBounded(id)) sources[id] = ANY_SOURCE;
      rounding.spare[id] = factory.stocks[id].initial - pattern.needs[id];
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
      this.shop.rounding.sources.fill(ANY_SOURCE);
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
