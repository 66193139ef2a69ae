// The rates balance a loop, but do not start it. These are the launches that make what it first needs.

import { copy, Ints, newInts } from "../common/memory";
import { spend } from "../common/work";
import { factory, Stock } from "./factory";
import { ALLOWED } from "./rounding";
import { Workshop } from "./workshop";

/** A loop is seeded with the flow of so many intervals between lots: one for its makers, one for its users. */
const INTERVALS = 2;

export class Seeds {
  private readonly activeMakers: Ints = newInts(factory.stocks.length);

  constructor(private readonly shop: Workshop) {}

  /** Adds to the rounding's targets, for each stock that the recipes of the rates cannot reach by themselves. */
  add(interval: f64): void {
    const shop = this.shop;
    const rounding = shop.rounding;
    shop.network.measure(shop.rates.counts, 0);
    copy<i32>(this.activeMakers, shop.network.firstMakers, this.activeMakers.length);
    shop.network.measure(shop.usable, 0);
    for (let id = 0; id < factory.stocks.length; id++) {
      const maker = shop.network.firstMakers[id];
      if (maker < 0 || this.activeMakers[id] >= 0 || shop.rates.counts[maker] > 0) continue;
      const seed = max(0, this.seedOf(factory.stocks[id], interval) - factory.stocks[id].initial);
      rounding.targets[maker] = max(
        rounding.targets[maker],
        max(ALLOWED, ceil(seed / gainOf(factory.stocks[id], maker))),
      );
      rounding.spare[id] -= seed;
    }
    spend(10 * factory.flowCount);
  }

  private seedOf(stock: Stock, interval: f64): f64 {
    const rates = this.shop.rates;
    let seed: f64 = 0;
    for (let at = 0; at < stock.flows.length; at++) {
      const flow = stock.flows[at];
      const rate = rates.counts[flow.recipe.id] / max(1, rates.length);
      const cycles = flow.recipe.span + (flow.gives > 0 ? 0 : INTERVALS * interval);
      if (flow.gives > 0 || stock.mostBorrowed === 0) seed += flow.takes * ceil(rate * cycles);
    }
    return seed;
  }
}

function gainOf(stock: Stock, recipe: i32): f64 {
  let at = 0;
  while (stock.flows[at].recipe.id !== recipe) at++;
  return stock.flows[at].gain;
}
