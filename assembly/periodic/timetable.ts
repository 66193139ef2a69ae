// List scheduling by earliest due date: an event loop that launches the orders as tools and stocks allow.

import { Heap } from "../common/heap";
import { Floats, newFloats } from "../common/memory";
import { lesser } from "../common/vectors";
import { sliceIsOver, spend } from "../common/work";
import { Entries } from "./entries";
import { factory, Moment, Recipe } from "./factory";
import { Openings } from "./openings";
import { Orders } from "./orders";
import { Queues } from "./queues";
import { setsUpEveryTime } from "./setups";
import { Stores } from "./stores";

/** The share of its lot for whose inputs a run waits, and the factor by which that falls when all are stuck. */
const FIRST_FILL = 0.5;
const FILL_DECAY = 0.25;
const LEAST_FILL = 1e-9;

export class Timetable {
  readonly entries: Entries = new Entries();
  /** Every change of the stocks in order, as `entry << 2 | moment`. */
  readonly script: i32[] = [];
  readonly openings: Openings = new Openings();
  /** By recipe: its launches. */
  readonly done: Floats = newFloats(factory.recipes.length);
  /** When the last tool is free again. */
  end: f64 = 0;
  private now: f64 = 0;
  private fill: f64 = 0;
  /** Steps of the script, and the complements of recipes to be tried again. */
  private readonly agenda: Heap = new Heap();
  private readonly queues: Queues = new Queues();
  private readonly stores: Stores;

  constructor(private readonly orders: Orders) {
    this.stores = new Stores(orders);
  }

  get isComplete(): bool {
    for (let id = 0; id < this.done.length; id++) if (this.done[id] < this.orders.totals[id]) return false;
    return true;
  }

  begin(): void {
    this.entries.clear();
    this.script.length = 0;
    this.agenda.clear();
    this.queues.clear();
    this.stores.reset();
    this.openings.reset(this.orders.isPattern);
    this.done.fill(0);
    this.now = 0;
    this.end = 0;
    this.setFill(FIRST_FILL);
    for (let id = 0; id < this.done.length; id++)
      if (this.orders.totals[id] > 0 && !this.orders.isDeferred[id]) this.offer(id);
    spend(10 * (this.done.length + factory.stocks.length));
  }

  /** True when nothing more can be launched. */
  advance(): bool {
    while (!sliceIsOver()) {
      if (this.entries.length >= this.orders.mostEntries) return true;
      if (!this.queues.isEmpty) this.tryNext();
      else if (!this.moveOn()) return true;
    }
    return false;
  }

  private moveOn(): bool {
    this.queues.endRound();
    const isStuck = this.agenda.size === 0;
    if (this.fill > 0 && (isStuck || this.now >= this.orders.lastCall)) {
      this.setFill(isStuck && this.fill > LEAST_FILL ? this.fill * FILL_DECAY : 0);
      for (let id = 0; id < factory.stocks.length; id++) this.wakeAll(id);
      spend(5 * factory.stocks.length);
      return true;
    }
    if (isStuck) return this.offerDeferred();
    for (this.now = this.agenda.lowestKey; this.agenda.lowestKey === this.now; spend(50)) {
      const step = this.agenda.pop();
      if (step < 0) this.offer(~step);
      else this.give(step);
    }
    return true;
  }

  /** A set-up counts as up to two lots' time, so a family's lots join in a campaign, and near families follow. */
  private offer(id: i32): void {
    const recipe = factory.recipes[id];
    const changeovers = this.openings.changeovers;
    let setups: f64 = 0;
    for (let at = 0; recipe.hasSetups && at < recipe.timed.length; at++)
      setups += changeovers.delay(recipe.timed[at]) + 1e-3 * changeovers.cost(recipe.timed[at]);
    const wait = setups > 0 ? this.orders.interval(id) * (0.5 + setups / (2 * setups + 8 * recipe.span)) : 0;
    this.queues.offer(id, this.orders.due(id, this.done[id]) + wait - (recipe.isWide ? 0.5 : 0));
  }

  private setFill(fill: f64): void {
    this.fill = fill;
    this.stores.keepsCatalysts = fill > 0;
  }

  private offerDeferred(): bool {
    for (let id = 0; id < this.done.length; id++) {
      if (this.orders.totals[id] > 0 && this.orders.isDeferred[id]) this.offer(id);
    }
    this.orders.isDeferred.fill(0);
    this.setFill(FIRST_FILL);
    return !this.queues.isEmpty;
  }

  private wakeAll(stock: i32): void {
    for (let id = this.queues.dequeue(stock); id >= 0; id = this.queues.dequeue(stock)) this.offer(id);
  }

  private give(step: i32): void {
    const entries = this.entries;
    const entry = step >> 2;
    const recipe = entries.recipeOf(entry);
    if (this.orders.isPattern) this.script.push(step);
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      const stock = flow.stock.id;
      if (flow.gives === 0 || flow.givesAt !== (step & 3) || !this.orders.isHeeded[stock]) continue;
      this.stores.add(flow, flow.given(entries.counts[entry], entries.times[entry]));
      if (flow.stock.setups) this.wakeAll(stock);
      else this.queues.wakeOne(stock);
    }
  }

  private tryNext(): void {
    const id = this.queues.take();
    const waker = this.queues.waker(id);
    const recipe = factory.recipes[id];
    this.stores.dropClaims(recipe, this.queues);
    const release = this.orders.release(recipe, this.done[id]);
    if (release > this.now) this.agenda.push(release, ~id);
    else if (this.hasStock(recipe) && this.hasOpening(recipe)) this.launch(recipe);
    if (waker >= 0 && this.stores.levels[waker] > 0) this.queues.wakeOne(waker);
    spend(60 + 8 * recipe.flows.length);
  }

  private wanted(recipe: Recipe): f64 {
    const orders = this.orders;
    const lot = orders.isPattern ? orders.gangs[recipe.id] : orders.lots[recipe.id];
    return lesser(lot, orders.totals[recipe.id] - this.done[recipe.id]);
  }

  /** If not, the recipe is put in the queue of what it lacks. */
  private hasStock(recipe: Recipe): bool {
    let least = max(1, ceil(this.fill * this.wanted(recipe)));
    if (recipe.isBatch)
      least = max(1, ceil(2 * this.fill * lesser(this.wanted(recipe), this.orders.gangs[recipe.id])));
    else if (this.orders.isPattern) least = 1;
    const lacking = this.stores.lacking(recipe, least);
    if (lacking < 0) return true;
    if (recipe.isWide && factory.stocks[lacking].isTool) this.stores.claimTools(recipe);
    this.queues.block(recipe.id, lacking);
    return false;
  }

  /** If not now but later, the recipe is tried again then. */
  private hasOpening(recipe: Recipe): bool {
    const openings = this.openings;
    openings.find(recipe, this.now);
    if (openings.start === Infinity || openings.start + openings.span > this.orders.deadlines[recipe.id])
      return false;
    if (openings.start === this.now) return true;
    for (let at = 0; at < recipe.timed.length; at++) {
      const flow = recipe.timed[at];
      const calendar = flow.stock.calendar;
      const opening = calendar ? calendar.opening(this.now, !this.orders.isPattern) : this.now;
      if (flow.stock.setups !== null && openings.start <= opening + openings.changeovers.delay(flow))
        this.stores.claim(flow);
    }
    this.agenda.push(openings.start, ~recipe.id);
    return false;
  }

  private launch(recipe: Recipe): void {
    const entries = this.entries;
    const most = lesser(this.wanted(recipe), this.openings.launches);
    const count = this.stores.mostAtOnce(recipe, lesser(most, this.orders.gangs[recipe.id]));
    const entry = entries.add(recipe, this.now, count, this.openings.span);
    const times = this.orders.isPattern ? 1 : this.timesOf(recipe, count, most);
    entries.times[entry] = times;
    entries.every[entry] = recipe.span + recipe.gap;
    for (let at = 0; at < recipe.flows.length; at++)
      this.stores.add(recipe.flows[at], -recipe.flows[at].taken(count, times));
    const end = entries.lastCycle(entry) + this.openings.span;
    if (this.orders.isPattern) this.script.push((entry << 2) | Moment.Launch);
    if (recipe.vacates) this.agenda.push(entries.lastCycle(entry) + 1, (entry << 2) | Moment.Vacated);
    this.agenda.push(end, (entry << 2) | Moment.End);
    if (recipe.gap > 0) this.agenda.push(end + recipe.gap, (entry << 2) | Moment.Rested);
    if (end + recipe.gap > this.end) this.end = end + recipe.gap;
    entries.setupCost += this.openings.record(recipe, count * times, end);
    this.done[recipe.id] += count * times;
    if (this.done[recipe.id] < this.orders.totals[recipe.id]) this.offer(recipe.id);
    spend(100 + 12 * recipe.flows.length);
  }

  private timesOf(recipe: Recipe, count: f64, most: f64): f64 {
    if (recipe.delay === 0 || (recipe.hasSetups && setsUpEveryTime(recipe))) return 1;
    const room = min(this.openings.closing, this.orders.deadlines[recipe.id]) - this.now - this.openings.span;
    let times = min(floor(most / count), ceil(this.orders.lots[recipe.id] / this.orders.gangs[recipe.id]));
    times = this.openings.span > recipe.span ? 1 : min(times, 1 + floor(room / (recipe.span + recipe.gap)));
    return this.stores.mostInARow(recipe, count, times);
  }
}
