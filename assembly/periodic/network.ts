// How recipes depend on each other through the stocks.

import { Heap } from "../common/heap";
import { Floats, Ints, newFloats, newInts } from "../common/memory";
import { spend } from "../common/work";
import { factory, Kind, Recipe, Stock } from "./factory";

const heap = new Heap();

/** Shortest paths from the opening stock and to the goals (Dijkstra), over the recipes with a count. */
export class Network {
  /** By recipe: the cycles before it can start, and from its end until a goal gains. Infinity for never. */
  readonly heads: Floats = newFloats(factory.recipes.length);
  readonly tails: Floats = newFloats(factory.recipes.length);
  /** By stock: the recipe that first adds to it, or -1. */
  readonly firstMakers: Ints = newInts(factory.stocks.length);
  private readonly missing: Ints = newInts(factory.recipes.length);
  private readonly isWanted: Ints = newInts(factory.stocks.length);

  /** Each recipe takes `wait` cycles more than its span. */
  measure(counts: Floats, wait: f64): void {
    this.findHeads(counts, wait);
    this.findTails(counts, wait);
    spend(60 * factory.flowCount);
  }

  /** The longest way through a recipe that has one. */
  longestChain(): f64 {
    let longest: f64 = 0;
    for (let id = 0; id < this.heads.length; id++) {
      const chain = this.heads[id] + factory.recipes[id].span + this.tails[id];
      if (chain < Infinity) longest = max(longest, chain);
    }
    return longest;
  }

  private findHeads(counts: Floats, wait: f64): void {
    this.heads.fill(Infinity);
    this.firstMakers.fill(-1);
    for (let id = 0; id < this.missing.length; id++) {
      const flows = factory.recipes[id].flows;
      this.missing[id] = <i32>(counts[id] === 0);
      for (let at = 0; at < flows.length; at++)
        this.missing[id] += <i32>isLacking(flows[at].stock, flows[at].takes);
      if (this.missing[id] === 0) this.start(factory.recipes[id], 0, wait);
    }
    while (heap.size > 0) {
      const cycle = heap.lowestKey;
      const maker = factory.recipes[heap.pop()];
      for (let at = 0; at < maker.flows.length; at++) {
        const stock = maker.flows[at].stock;
        if (maker.flows[at].gain <= 0 || this.firstMakers[stock.id] >= 0) continue;
        this.firstMakers[stock.id] = maker.id;
        for (let i = 0; i < stock.flows.length; i++) {
          const user = stock.flows[i].recipe;
          if (isLacking(stock, stock.flows[i].takes) && --this.missing[user.id] === 0)
            this.start(user, cycle, wait);
        }
      }
    }
  }

  private start(recipe: Recipe, cycle: f64, wait: f64): void {
    this.heads[recipe.id] = cycle;
    heap.push(cycle + recipe.span + wait, recipe.id);
  }

  private findTails(counts: Floats, wait: f64): void {
    this.tails.fill(Infinity);
    this.isWanted.fill(0);
    for (let id = 0; id < factory.stocks.length; id++) {
      const stock = factory.stocks[id];
      if (stock.isValued || stock.required > stock.initial) heap.push(0, id);
    }
    while (heap.size > 0) {
      const tail = heap.lowestKey;
      const stock = factory.stocks[heap.pop()];
      if (this.isWanted[stock.id]) continue;
      this.isWanted[stock.id] = 1;
      for (let at = 0; at < stock.flows.length; at++) {
        const maker = stock.flows[at].recipe;
        if (stock.flows[at].gain <= 0 || counts[maker.id] === 0 || this.tails[maker.id] < Infinity) continue;
        // Room is free as soon as a user starts.
        this.tails[maker.id] = stock.kind === Kind.Room ? 0 : tail;
        for (let i = 0; i < maker.flows.length; i++) {
          if (maker.flows[i].takes > 0) heap.push(tail + maker.span + wait, maker.flows[i].stock.id);
        }
      }
    }
  }
}

/** Room is not counted: what arrives and leaves in one cycle needs none. */
function isLacking(stock: Stock, quantity: f64): bool {
  return quantity > stock.initial && stock.kind !== Kind.Room;
}

/**
 * By stock: whether it may belong to a fixed population that goes round, as pallets do. That is the largest
 * set of materials in which nothing is made from outside the set, and everything leads back into it.
 */
export function findCirculating(): Ints {
  const isIn = newInts(factory.stocks.length);
  const doubtful: Stock[] = [];
  for (let id = 0; id < isIn.length; id++) {
    isIn[id] = <i32>(factory.stocks[id].kind === Kind.Material);
    doubtful.push(factory.stocks[id]);
  }
  for (let next = 0; next < doubtful.length; next++) {
    const stock = doubtful[next];
    if (!isIn[stock.id] || circulates(stock, isIn)) continue;
    isIn[stock.id] = 0;
    for (let at = 0; at < stock.flows.length; at++) {
      const flows = stock.flows[at].recipe.flows;
      for (let i = 0; i < flows.length; i++) if (isIn[flows[i].stock.id]) doubtful.push(flows[i].stock);
    }
  }
  return isIn;
}

function circulates(stock: Stock, isIn: Ints): bool {
  let leadsBack = false;
  for (let at = 0; at < stock.flows.length; at++) {
    const flows = stock.flows[at].recipe.flows;
    let isFed = false;
    for (let i = 0; i < flows.length; i++) {
      if (!isIn[flows[i].stock.id]) continue;
      if (flows[i].gain < 0) isFed = true;
      if (flows[i].gives > 0 && stock.flows[at].takes > 0) leadsBack = true;
    }
    spend(5 * flows.length);
    if (stock.flows[at].gain > 0 && !isFed) return false;
  }
  return leadsBack;
}
