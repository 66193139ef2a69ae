// What the timetable of a pattern is asked to launch, and the stock that it starts with.

import { spend } from "../common/work";
import { roundUp } from "./calendar";
import { Design, MOST_ENTRIES } from "./design";
import { factory, Kind, Recipe, Stock } from "./factory";
import { Orders } from "./orders";
import { Workshop } from "./workshop";

/** A recipe that is free to launch many at once still spreads them over so many entries. */
const FEWEST_GANGS = 8;
/** As a share of the period. */
const URGENCY = 0.1;
/** What a late shift makes on the last day would wait for the next period, so the pace leaves about a day in a week. */
const HANDOVER_SHARE = 0.25;

/** Orders one period's share of the rounded counts. */
export function orderPeriod(shop: Workshop, design: Design, period: f64, phases: i32): void {
  const orders = shop.orders;
  for (let id = 0; id < orders.totals.length; id++) {
    const recipe = factory.recipes[id];
    const total = ceil(shop.rounding.counts[id] / phases);
    const gang = max(1, gangOf(shop, recipe, total / period, period, design));
    const campaigns = recipe.hasSetups || recipe.isWide ? ceil(period / design.campaign) : Infinity;
    // A pallet that waits for a busy tool is lost to its whole loop, so its users fall due early.
    const isUrgent = design.isTight && shop.takesScarce(recipe, true);
    orders.firstDue[id] = isUrgent ? -URGENCY * period : 0;
    orders.lastDue[id] = orders.firstDue[id] + period;
    orders.totals[id] = total;
    orders.gangs[id] = gang;
    orders.lots[id] = max(gang, roundUp(total / campaigns, gang));
  }
  setLevels(shop, design, period);
  orders.isDeferred.fill(0);
  orders.deadlines.fill(Infinity);
  orders.isPattern = true;
  const handover = design.isTight ? HANDOVER_SHARE * factory.calendarPeriod : 0;
  orders.haste = min(1, (design.lead * shop.longestSpan() + handover) / period);
  orders.lastCall = Infinity;
  orders.mostEntries = MOST_ENTRIES;
  spend(20 * factory.flowCount);
}

export function entriesPerCycle(shop: Workshop, design: Design): f64 {
  const rates = shop.rates;
  let density: f64 = 0;
  for (let id = 0; id < rates.counts.length; id++) {
    const rate = rates.counts[id] / rates.length;
    if (rate > 0) density += rate / gangOf(shop, factory.recipes[id], rate, rates.length, design);
  }
  spend(10 * factory.flowCount);
  return density;
}

function gangOf(shop: Workshop, recipe: Recipe, rate: f64, period: f64, design: Design): f64 {
  const underWay = ceil(rate * recipe.span);
  if (recipe.isBatch) return recipe.width;
  if (shop.takesScarce(recipe, design.isTight)) return min(recipe.width, underWay);
  return min(recipe.width, max(underWay, floor(rate * min(design.gathering, period / FEWEST_GANGS))));
}

/** A buffer starts half full, which leaves both its makers and its users the most freedom. */
function setLevels(shop: Workshop, design: Design, period: f64): void {
  const orders = shop.orders;
  for (let id = 0; id < orders.levels.length; id++) {
    const stock = factory.stocks[id];
    orders.isHeeded[id] = <i32>(stock.isTool || (design.isTight && shop.isBounded(id)));
    orders.levels[id] = stock.initial;
    if (design.cover < Infinity && !orders.isHeeded[id] && !stock.isSupply)
      setCover(orders, stock, design.cover / period);
    if (stock.kind !== Kind.Room || shop.isCirculating[id - 1]) continue;
    let capacity = stock.initial + factory.stocks[id - 1].initial;
    // Correcting a drift takes whole lots, which need room of their own.
    if (!design.balancesBuffers) capacity -= min(floor(capacity / 3), 3 * largestLot(stock));
    orders.levels[id - 1] = floor(capacity / 2);
    orders.levels[id] = ceil(capacity / 2);
  }
}

function setCover(orders: Orders, stock: Stock, share: f64): void {
  let used: f64 = 0;
  for (let at = 0; at < stock.flows.length; at++)
    used += stock.flows[at].takes * orders.totals[stock.flows[at].recipe.id];
  orders.isHeeded[stock.id] = 1;
  orders.levels[stock.id] = ceil(used * share);
}

function largestLot(stock: Stock): f64 {
  let largest: f64 = 0;
  for (let at = 0; at < stock.flows.length; at++) largest = max(largest, abs(stock.flows[at].gain));
  return largest;
}
