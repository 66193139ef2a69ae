import { Floats, Ints, newFloats, newInts } from "../common/memory";
import { Flow, factory, Recipe } from "./factory";

/** In a pattern, the launch before a tool's first may be of any family. */
const ANY_FAMILY = -2;

/** The last launch on each tool with set-ups. */
export class Changeovers {
  /** By stock. */
  readonly families: Ints = newInts(factory.stocks.length);
  readonly ends: Floats = newFloats(factory.stocks.length);

  reset(isPattern: bool): void {
    this.ends.fill(0);
    for (let id = 0; id < this.families.length; id++) {
      const setups = factory.stocks[id].setups;
      if (setups) this.families[id] = isPattern ? ANY_FAMILY : setups.initial;
    }
  }

  copy(other: Changeovers): void {
    for (let id = 0; id < this.families.length; id++) {
      this.families[id] = other.families[id];
      this.ends[id] = other.ends[id];
    }
  }

  /** The set-up that this use of a tool needs next. */
  delay(flow: Flow): f64 {
    const setups = flow.stock.setups;
    return setups ? this.lookUp(setups.delays, flow) : 0;
  }

  cost(flow: Flow): f64 {
    const setups = flow.stock.setups;
    return setups ? this.lookUp(setups.costs, flow) : 0;
  }

  /** The first start from `cycle` on that leaves room for the set-up in the same stretch of working time. */
  readyAt(flow: Flow, cycle: f64, heedsClosures: bool): f64 {
    const delay = this.delay(flow);
    if (delay === 0) return cycle;
    const calendar = flow.stock.calendar;
    const begin = max(cycle - delay, this.ends[flow.stock.id]);
    if (!calendar) return begin + delay;
    const opening = calendar.opening(begin, heedsClosures);
    const closing = calendar.closing(opening, heedsClosures);
    return opening + delay < closing ? opening + delay : calendar.opening(closing, heedsClosures) + delay;
  }

  /** Notes a launch, and returns the cost of its set-ups. */
  record(recipe: Recipe, end: f64): f64 {
    let cost: f64 = 0;
    for (let at = 0; at < recipe.timed.length; at++) {
      const flow = recipe.timed[at];
      cost += this.cost(flow);
      this.families[flow.stock.id] = flow.family;
      this.ends[flow.stock.id] = end;
    }
    return cost;
  }

  private lookUp(table: Floats, flow: Flow): f64 {
    const size = flow.stock.setups!.families;
    const before = this.families[flow.stock.id];
    if (before !== ANY_FAMILY) return before < 0 ? 0 : table[before * size + flow.family];
    let most: f64 = 0;
    for (let family = 0; family < size; family++) most = max(most, table[family * size + flow.family]);
    return most;
  }
}

/** Launches of the recipe cannot follow each other directly if its family needs a set-up after itself. */
export function setsUpEveryTime(recipe: Recipe): bool {
  for (let at = 0; at < recipe.timed.length; at++) {
    const setups = recipe.timed[at].stock.setups;
    if (!setups) continue;
    const cell = recipe.timed[at].family * (setups.families + 1);
    if (setups.delays[cell] + setups.costs[cell] > 0) return true;
  }
  return false;
}
