// Whole counts that leave no stock short: round down, fill shortages from the goal backwards, and drop
// what nothing uses. Filling costs a little machine time. Cutting users instead would waste their other
// inputs at every stage, so it is the last resort.

import { Heap } from "../common/heap";
import { Floats, Ints, newFloats, newInts } from "../common/memory";
import { sliceIsOver, spend } from "../common/work";
import { Flow, factory, Recipe, Stock } from "./factory";

/** A recipe that has been raised this often is in a loop that will not balance. */
const MOST_RAISES = 200;
/** A maker with one product is preferred, unless another supplies so much more. */
const SOLE_PRODUCT_PREFERENCE = 8;

export const ANY_SOURCE = -1;
/** A target that lets the rounding use a recipe, but asks for no launch of it. */
export const ALLOWED = 1e-3;

export class Rounding {
  /** By recipe: the fractions to be rounded. A recipe with none is not used. */
  readonly targets: Floats = newFloats(factory.recipes.length);
  /** By stock: how much the counts may use up, or, if negative, must add. Rounding leaves what is over. */
  readonly spare: Floats = newFloats(factory.stocks.length);
  /** By stock: the only recipe whose results of it are counted on. */
  readonly sources: Ints = newInts(factory.stocks.length).fill(ANY_SOURCE);
  readonly counts: Floats = newFloats(factory.recipes.length);
  private readonly raises: Ints = newInts(factory.recipes.length);
  private readonly isListed: Ints = newInts(factory.stocks.length);
  private readonly ranks: Floats = newFloats(factory.stocks.length);
  private readonly shortages: Heap = new Heap();
  private readonly farthestFirst: Heap = new Heap();
  private readonly nearestFirst: Heap = new Heap();

  /** `tails` orders the work, so that a stock is filled after its users are settled. */
  begin(tails: Floats, passesOnExtras: bool = false): void {
    this.counts.fill(0);
    this.raises.fill(0);
    this.ranks.fill(0);
    for (let id = 0; id < this.counts.length; id++) {
      const recipe = factory.recipes[id];
      if (this.targets[id] === 0) continue;
      for (let at = 0; at < recipe.flows.length; at++) {
        const stock = recipe.flows[at].stock.id;
        if (recipe.flows[at].gain < 0) this.ranks[stock] = max(this.ranks[stock], tails[id] + recipe.span);
      }
      this.nearestFirst.push(tails[id], id);
      if (passesOnExtras) this.farthestFirst.push(-tails[id], id);
    }
    for (let id = 0; id < this.counts.length; id++) {
      if (this.targets[id] > 0) this.change(factory.recipes[id], floor(this.targets[id] * (1 + 1e-9)));
    }
    for (let id = 0; id < this.spare.length; id++) this.listIfShort(factory.stocks[id]);
  }

  /** True when it is done. A stock that cannot be filled is left short. */
  advance(): bool {
    while (this.shortages.size > 0 && !sliceIsOver()) {
      const stock = factory.stocks[this.shortages.pop()];
      while (this.spare[stock.id] < 0 && (this.fill(stock) || this.cut(stock)))
        spend(10 * stock.flows.length);
      this.isListed[stock.id] = 0;
    }
    while (this.shortages.size === 0 && this.nearestFirst.size > 0 && !sliceIsOver()) {
      if (this.farthestFirst.size > 0) this.passOnExtras(factory.recipes[this.farthestFirst.pop()]);
      else this.dropSurplus(factory.recipes[this.nearestFirst.pop()]);
    }
    return this.shortages.size + this.nearestFirst.size === 0;
  }

  private change(recipe: Recipe, launches: f64): void {
    this.counts[recipe.id] += launches;
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.gain < 0 || this.supplies(flow)) this.spare[flow.stock.id] += launches * flow.gain;
      this.listIfShort(flow.stock);
    }
    spend(30 * recipe.flows.length);
  }

  private supplies(flow: Flow): bool {
    const source = this.sources[flow.stock.id];
    return flow.gain > 0 && (source === ANY_SOURCE || source === flow.recipe.id);
  }

  private listIfShort(stock: Stock): void {
    if (this.spare[stock.id] >= 0 || this.isListed[stock.id]) return;
    this.isListed[stock.id] = 1;
    this.shortages.push(this.ranks[stock.id], stock.id);
  }

  private fill(stock: Stock): bool {
    let best: Flow | null = null;
    let highest: f64 = 0;
    for (let at = 0; at < stock.flows.length; at++) {
      const flow = stock.flows[at];
      if (!this.supplies(flow) || this.raises[flow.recipe.id] >= MOST_RAISES) continue;
      const merit = this.meritOf(flow);
      if (merit <= highest) continue;
      best = flow;
      highest = merit;
    }
    if (!best) return false;
    this.raises[best.recipe.id]++;
    this.change(best.recipe, ceil(-this.spare[stock.id] / best.gain));
    return true;
  }

  /** The main supplier is disturbed least. One that turns leftovers into the stock closes a loop. */
  private meritOf(supply: Flow): f64 {
    const flows = supply.recipe.flows;
    let products = 0;
    let inputs = 0;
    let leftovers = 0;
    for (let at = 0; at < flows.length; at++) {
      products += <i32>(flows[at].gain > 0);
      inputs += <i32>(flows[at].gain < 0);
      leftovers += <i32>(flows[at].gain < 0 && this.spare[flows[at].stock.id] + flows[at].gain >= 0);
    }
    const supplied = this.targets[supply.recipe.id] * supply.gain;
    const isFree = inputs > 0 && leftovers === inputs;
    return (
      ((products === 1 || isFree ? SOLE_PRODUCT_PREFERENCE : 1) * supplied) /
      (1 + this.raises[supply.recipe.id])
    );
  }

  /** Cuts the largest user, for good. */
  private cut(stock: Stock): bool {
    let best: Flow | null = null;
    let most: f64 = 0;
    for (let at = 0; at < stock.flows.length; at++) {
      const used = -stock.flows[at].gain * this.counts[stock.flows[at].recipe.id];
      if (used <= most) continue;
      best = stock.flows[at];
      most = used;
    }
    if (!best) return false;
    const id = best.recipe.id;
    // Around a loop that loses, one launch at a time would take for ever.
    const haste = floor(this.counts[id] * 1e-3 * max(0, this.raises[id] - 2 * MOST_RAISES));
    this.raises[id] = max(this.raises[id] + 1, MOST_RAISES);
    this.change(best.recipe, -min(this.counts[id], ceil(this.spare[stock.id] / best.gain) + haste));
    return true;
  }

  /** Along a deep chain, filling raises the early stages more and more. The later ones may as well follow. */
  private passOnExtras(recipe: Recipe): void {
    let extra: f64 = Infinity;
    let isFed = false;
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.gain >= 0) continue;
      const inProportion = ceil(this.targets[recipe.id] * this.raisedBy(flow.stock)) - this.counts[recipe.id];
      isFed = isFed || inProportion < Infinity;
      extra = min(extra, min(inProportion, floor(this.spare[flow.stock.id] / -flow.gain)));
    }
    if (isFed && extra > 0) this.change(recipe, extra);
  }

  /** What is made of the stock, for each that the targets would make. Infinity if they make none. */
  private raisedBy(stock: Stock): f64 {
    let made: f64 = 0;
    let meant: f64 = 0;
    for (let at = 0; at < stock.flows.length && !stock.isSupply; at++) {
      made += max(0, stock.flows[at].gain) * this.counts[stock.flows[at].recipe.id];
      meant += max(0, stock.flows[at].gain) * this.targets[stock.flows[at].recipe.id];
      spend(10);
    }
    return meant > 0 ? made / meant : Infinity;
  }

  private dropSurplus(recipe: Recipe): void {
    let surplus = this.counts[recipe.id];
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (!this.supplies(flow)) continue;
      surplus =
        flow.stock.isValued || flow.stock.mostBorrowed > 0
          ? 0
          : min(surplus, floor(this.spare[flow.stock.id] / flow.gain));
    }
    this.change(recipe, -max(0, surplus));
  }
}
