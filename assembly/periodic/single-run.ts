// One timetable for the whole time, with every stock heeded. It suits short horizons, and recipes whose
// durations or frequencies are so unlike that no short pattern holds them all: launches then go in runs.

import { Floats } from "../common/memory";
import { spend } from "../common/work";
import { roundUp } from "./calendar";
import { Design, MOST_ENTRIES } from "./design";
import { Entries } from "./entries";
import { factory, MOST_EXACT, Recipe } from "./factory";
import { Seeds } from "./seeds";
import { Builder, Workshop } from "./workshop";
import { idleScore } from "./worth";

/** Shifts and waits for stock split lots, so a timetable may have this many times the entries that were meant. */
const SPLITS = 4;
const LEAST_SCALE = 0.3;

export class SingleRun extends Builder {
  private readonly seeds: Seeds;
  private design: Design = new Design();
  private schedule: Entries = new Entries();
  private isRounding: bool = false;
  /** The cycles over which the launches are spread, and between two lots of a frequent recipe. */
  private span: f64 = 0;
  private interval: f64 = 0;

  constructor(private readonly shop: Workshop) {
    super();
    this.seeds = new Seeds(shop);
  }

  begin(design: Design, schedule: Entries, _toBeat: f64): bool {
    const shop = this.shop;
    const rates = shop.rates;
    const share = min(1, shop.exactShare());
    const length = max(1, share * rates.length);
    this.design = design;
    this.schedule = schedule;
    this.interval = length / lotsFor(rates.counts, rates.length, design.entries);
    shop.network.measure(rates.counts, this.interval);
    const idle = design.shortfall * shop.network.longestChain();
    this.span = min(rates.longest, length + idle) / shop.openShare;
    const scale = share * max(LEAST_SCALE, min(1, (this.span * shop.openShare - idle) / length));
    for (let id = 0; id < rates.counts.length; id++) shop.rounding.targets[id] = scale * rates.counts[id];
    for (let id = 0; id < factory.stocks.length; id++)
      shop.rounding.spare[id] = factory.stocks[id].initial - factory.stocks[id].required;
    this.seeds.add(this.interval);
    shop.network.measure(shop.rounding.targets, this.interval);
    shop.rounding.begin(shop.network.tails);
    this.isRounding = true;
    return true;
  }

  advance(): bool {
    if (this.isRounding) {
      if (!this.shop.rounding.advance()) return false;
      this.isRounding = false;
      this.pace();
    }
    if (!this.shop.timetable.advance()) return false;
    this.schedule.copy(this.shop.timetable.entries);
    spend(20 * this.schedule.length);
    return true;
  }

  period(): f64 {
    return roundUp(this.interval, factory.calendarPeriod);
  }

  gainPerCycle(score: Floats): f64 {
    const end = score[score.length - 1];
    return (idleScore(factory.goals[0]) + factory.goals[0].end * end - score[0]) / max(1, end);
  }

  private pace(): void {
    const shop = this.shop;
    const design = this.design;
    const orders = shop.orders;
    const network = shop.network;
    const horizon = min(factory.horizon, MOST_EXACT);
    orderRuns(shop, this.span, this.interval, design.campaign);
    for (let id = 0; id < orders.totals.length; id++) {
      const tail = design.stagger * min(network.tails[id], this.span);
      orders.firstDue[id] = design.stagger * min(network.heads[id], this.span);
      orders.lastDue[id] = max(orders.firstDue[id], this.span - tail);
      if (shop.rates.counts[id] === 0 || makesEquipment(factory.recipes[id]))
        orders.lastDue[id] = orders.firstDue[id];
    }
    orders.lastCall = horizon - network.longestChain();
    network.measure(orders.totals, 0);
    for (let id = 0; id < orders.totals.length; id++)
      orders.deadlines[id] = horizon - (network.tails[id] < Infinity ? network.tails[id] : 0);
    orders.haste = min(1, 1 - shop.openShare + (design.lead * shop.longestSpan()) / this.span);
    orders.mostEntries = <i32>min<f64>(MOST_ENTRIES, SPLITS * design.entries);
    shop.timetable.begin();
  }
}

/** It pays to have all of that at once. */
function makesEquipment(recipe: Recipe): bool {
  for (let at = 0; at < recipe.flows.length; at++) {
    if (recipe.flows[at].takes === 0 && recipe.flows[at].stock.mostBorrowed > 0) return true;
  }
  return false;
}

/** Orders the rounded counts from the opening stock, evenly over `span` cycles, in a lot each `interval`. */
export function orderRuns(shop: Workshop, span: f64, interval: f64, campaign: f64): void {
  const orders = shop.orders;
  for (let id = 0; id < orders.totals.length; id++) {
    const recipe = factory.recipes[id];
    const total = shop.rounding.counts[id];
    const underWay = max(1, ceil((total * recipe.span) / span));
    const between = recipe.hasSetups || recipe.isWide ? max(interval, campaign) : interval;
    const lot = max(recipe.isBatch ? recipe.width : underWay, floor((total * between) / span));
    orders.totals[id] = total;
    orders.gangs[id] = max(1, min(recipe.width, shop.takesScarce(recipe, false) ? underWay : lot));
    orders.lots[id] = roundUp(lot, orders.gangs[id]);
    orders.firstDue[id] = 0;
    orders.lastDue[id] = span;
  }
  for (let id = 0; id < orders.levels.length; id++) orders.levels[id] = factory.stocks[id].initial;
  orders.isDeferred.fill(0);
  orders.isHeeded.fill(1);
  orders.deadlines.fill(min(factory.horizon, MOST_EXACT));
  orders.isPattern = false;
  orders.lastCall = Infinity;
  spend(20 * factory.flowCount);
}

/** The most lots that a recipe may have, for all to have about `entries` between them. */
export function lotsFor(counts: Floats, length: f64, entries: f64): f64 {
  for (let most = entries; most > 1; most *= 0.8) {
    let lots: f64 = 0;
    for (let id = 0; id < counts.length; id++) {
      const recipe = factory.recipes[id];
      lots += min(most, min(counts[id], 1 + length / recipe.span));
    }
    spend(6 * counts.length);
    if (lots <= entries) return most;
  }
  return 1;
}
