// The stocks while a timetable is made, and the tools that recipes have claimed. A recipe that needs several
// units at once, or a set-up, would otherwise be overtaken for ever.

import { copy, Floats, Ints, newFloats, newInts } from "../common/memory";
import { lesser } from "../common/vectors";
import { Flow, factory, Recipe } from "./factory";
import { Orders } from "./orders";
import { Queues } from "./queues";

export class Stores {
  /** By stock. */
  readonly levels: Floats = newFloats(factory.stocks.length);
  /** Users leave enough of a catalyst for those that borrow it. */
  keepsCatalysts: bool = true;
  private readonly heldByWide: Floats = newFloats(factory.stocks.length);
  private readonly claims: StaticArray<Flow | null> = new StaticArray<Flow | null>(factory.stocks.length);
  /** By recipe. */
  private readonly hasClaims: Ints = newInts(factory.recipes.length);

  constructor(private readonly orders: Orders) {}

  reset(): void {
    copy<f64>(this.levels, this.orders.levels, this.levels.length);
    this.heldByWide.fill(0);
    this.claims.fill(null);
    this.hasClaims.fill(0);
  }

  add(flow: Flow, quantity: f64): void {
    this.levels[flow.stock.id] += quantity;
    if (flow.recipe.isWide) this.heldByWide[flow.stock.id] -= quantity;
  }

  /** A stock of which there is too little for so many launches in a row, and a tool only if no other; or -1. */
  lacking(recipe: Recipe, launches: f64): i32 {
    let tool = -1;
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.takes === 0 || flow.taken(1, launches) <= this.available(flow)) continue;
      if (!flow.stock.isTool) return flow.stock.id;
      tool = flow.stock.id;
    }
    return tool;
  }

  /** How many launches can start together, up to `count`. */
  mostAtOnce(recipe: Recipe, count: f64): f64 {
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.takes > 0 && flow.heldWhole === 0)
        count = lesser(count, floor(this.available(flow) / flow.takes));
    }
    return count;
  }

  /** How often `count` launches can follow each other, up to `times`. */
  mostInARow(recipe: Recipe, count: f64, times: f64): f64 {
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.gain >= 0) continue;
      times = min(times, 1 + floor((floor(this.available(flow) / count) - flow.takes) / -flow.gain));
    }
    return times;
  }

  claim(flow: Flow): void {
    this.claims[flow.stock.id] = flow;
    this.hasClaims[flow.recipe.id] = 1;
  }

  /** Only where narrow recipes are in the way: tools must not idle through another wide recipe's campaign. */
  claimTools(recipe: Recipe): void {
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      const room = flow.stock.initial - this.heldByWide[flow.stock.id];
      if (flow.stock.isTool && (this.claimedFrom(flow) > 0 || flow.taken(1, 1) > room)) return;
    }
    for (let at = 0; at < recipe.flows.length; at++)
      if (recipe.flows[at].stock.isTool) this.claim(recipe.flows[at]);
  }

  /** Those who waited for the tools are woken. */
  dropClaims(recipe: Recipe, queues: Queues): void {
    for (let at = 0; this.hasClaims[recipe.id] && at < recipe.flows.length; at++) {
      const stock = recipe.flows[at].stock.id;
      if (this.claims[stock] !== recipe.flows[at]) continue;
      this.claims[stock] = null;
      queues.wakeOne(stock);
    }
    this.hasClaims[recipe.id] = 0;
  }

  private available(flow: Flow): f64 {
    if (!this.orders.isHeeded[flow.stock.id]) return Infinity;
    const kept = flow.gives === 0 && this.keepsCatalysts ? flow.stock.mostBorrowed : 0;
    return this.levels[flow.stock.id] - kept - this.claimedFrom(flow);
  }

  private claimedFrom(flow: Flow): f64 {
    const claim = this.claims[flow.stock.id];
    return claim === null || claim === flow ? 0 : claim.taken(1, 1);
  }
}
