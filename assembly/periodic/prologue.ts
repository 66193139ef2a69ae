// Makes the stock that a pattern must start with, for loops that cannot get going from within the pattern.

import { copy, Ints, newInts } from "../common/memory";
import { Design } from "./design";
import { factory, Stock } from "./factory";
import { Pattern } from "./pattern";
import { ALLOWED, ANY_SOURCE } from "./rounding";
import { lotsFor, orderRuns } from "./single-run";
import { Workshop } from "./workshop";

/** The prologue's entries, for each of the pattern's. */
const ENTRY_SHARE = 0.05;

export class Prologue {
  /** By stock: the recipe that makes it here, or -1. */
  private readonly makers: Ints = newInts(factory.stocks.length);
  private readonly isVisited: Ints = newInts(factory.recipes.length);
  private readonly loop: Stock[] = [];
  private entries: f64 = 0;
  private isRounding: bool = false;

  constructor(private readonly shop: Workshop) {}

  begin(pattern: Pattern, design: Design): void {
    const shop = this.shop;
    const rounding = shop.rounding;
    const makers = this.makers;
    // First makers form no loop that the opening stock cannot start. Those of the pattern are preferred.
    shop.network.measure(pattern.counts, 0);
    copy<i32>(makers, shop.network.firstMakers, makers.length);
    shop.network.measure(shop.usable, 0);
    rounding.targets.fill(0);
    for (let id = 0; id < makers.length; id++) {
      if (makers[id] < 0) makers[id] = shop.network.firstMakers[id];
      if (makers[id] >= 0) rounding.targets[makers[id]] = ALLOWED;
      rounding.sources[id] = shop.isBounded(id) ? ANY_SOURCE : makers[id];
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
    this.deferSpending();
    shop.orders.haste = 1;
    shop.orders.mostEntries = <i32>(4 * this.entries) + counts.length;
    shop.timetable.begin();
  }

  /** Working capital is multiplied first, by its own loop, and only then spent on anything else. */
  private deferSpending(): void {
    const shop = this.shop;
    const isDeferred = shop.orders.isDeferred;
    const loop = this.loop;
    loop.length = 0;
    for (let id = 0; id < factory.stocks.length; id++) {
      const stock = factory.stocks[id];
      if (!shop.isCirculating[id] || stock.initial === 0) continue;
      loop.push(stock);
      for (let at = 0; at < stock.flows.length; at++)
        isDeferred[stock.flows[at].recipe.id] |= <i32>(stock.flows[at].gain < 0);
    }
    this.isVisited.fill(0);
    while (loop.length > 0) {
      const maker = this.makers[loop.pop().id];
      if (maker < 0 || this.isVisited[maker]) continue;
      this.isVisited[maker] = 1;
      isDeferred[maker] = 0;
      const flows = factory.recipes[maker].flows;
      for (let at = 0; at < flows.length; at++) if (flows[at].gain < 0) loop.push(flows[at].stock);
    }
  }
}
