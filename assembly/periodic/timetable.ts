// List scheduling by earliest due date: an event loop that launches the orders as tools and stocks allow.

import { Heap } from "../common/heap";
import { copy, Floats, newFloats } from "../common/memory";
import { lesser } from "../common/vectors";
import { sliceIsOver, spend } from "../common/work";
import { Entries } from "./entries";
import { Flow, factory, Moment, Recipe } from "./factory";
import { Openings } from "./openings";
import { Orders } from "./orders";
import { Claims, Queues } from "./queues";
import { setsUpEveryTime } from "./setups";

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
  private readonly claims: Claims = new Claims();
  /** By stock: its level, and the units that wide recipes hold. */
  private readonly levels: Floats = newFloats(factory.stocks.length);
  private readonly heldByWide: Floats = newFloats(factory.stocks.length);

  constructor(private readonly orders: Orders) {}

  get isComplete(): bool {
    for (let id = 0; id < this.done.length; id++) if (this.done[id] < this.orders.totals[id]) return false;
    return true;
  }

  begin(): void {
    this.entries.clear();
    this.script.length = 0;
    this.agenda.clear();
    this.queues.clear();
    this.claims.clear();
    this.openings.reset(this.orders.isPattern);
    this.done.fill(0);
    this.heldByWide.fill(0);
    copy<f64>(this.levels, this.orders.levels, this.levels.length);
    this.now = 0;
    this.end = 0;
    this.fill = FIRST_FILL;
    for (let id = 0; id < this.done.length; id++) if (this.orders.totals[id] > 0) this.offer(id);
    spend(10 * (this.done.length + this.levels.length));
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
      this.fill = isStuck && this.fill > LEAST_FILL ? this.fill * FILL_DECAY : 0;
      for (let id = 0; id < this.levels.length; id++) this.wakeAll(id);
      spend(5 * this.levels.length);
      return true;
    }
    if (isStuck) return false;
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
      const given = flow.given(entries.counts[entry], entries.times[entry]);
      this.levels[stock] += given;
      if (recipe.isWide) this.heldByWide[stock] -= given;
      if (flow.stock.setups) this.wakeAll(stock);
      else this.queues.wakeOne(stock);
    }
  }

  private tryNext(): void {
    const id = this.queues.take();
    const waker = this.queues.waker(id);
    const recipe = factory.recipes[id];
    if (this.claims.hasClaims[id]) this.claims.drop(recipe, this.queues);
    const release = this.orders.release(recipe, this.done[id]);
    if (release > this.now) this.agenda.push(release, ~id);
    else if (this.hasStock(recipe) && this.hasOpening(recipe)) this.launch(recipe);
    if (waker >= 0 && this.levels[waker] > 0) this.queues.wakeOne(waker);
    spend(60 + 8 * recipe.flows.length);
  }

  private wanted(recipe: Recipe): f64 {
    const orders = this.orders;
    const lot = orders.isPattern ? orders.gangs[recipe.id] : orders.lots[recipe.id];
    return lesser(lot, orders.totals[recipe.id] - this.done[recipe.id]);
  }

  private available(flow: Flow): f64 {
    const stock = flow.stock.id;
    return this.orders.isHeeded[stock] ? this.levels[stock] - this.claims.against(flow) : Infinity;
  }

  /** If not, the recipe is put in the queue of what it lacks. */
  private hasStock(recipe: Recipe): bool {
    let least = max(1, ceil(this.fill * this.wanted(recipe)));
    if (recipe.isBatch)
      least = max(1, ceil(2 * this.fill * lesser(this.wanted(recipe), this.orders.gangs[recipe.id])));
    else if (this.orders.isPattern) least = 1;
    let lacking = -1;
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.takes === 0 || flow.taken(1, least) <= this.available(flow)) continue;
      lacking = flow.stock.id;
      if (flow.stock.isTool) continue;
      this.queues.block(recipe.id, lacking);
      return false;
    }
    if (lacking < 0) return true;
    if (recipe.isWide) this.claimTools(recipe);
    this.queues.block(recipe.id, lacking);
    return false;
  }

  /** Only where narrow recipes are in the way: tools must not idle through another wide recipe's campaign. */
  private claimTools(recipe: Recipe): void {
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      const room = flow.stock.initial - this.heldByWide[flow.stock.id];
      if (flow.stock.isTool && (this.claims.against(flow) > 0 || flow.taken(1, 1) > room)) return;
    }
    for (let at = 0; at < recipe.flows.length; at++) {
      if (recipe.flows[at].stock.isTool) this.claims.add(recipe.flows[at]);
    }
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
        this.claims.add(flow);
    }
    this.agenda.push(openings.start, ~recipe.id);
    return false;
  }

  private launch(recipe: Recipe): void {
    const entries = this.entries;
    const most = lesser(this.wanted(recipe), this.openings.launches);
    const entry = entries.add(recipe, this.now, this.countOf(recipe, most), this.openings.span);
    const count = entries.counts[entry];
    const times = this.orders.isPattern ? 1 : this.timesOf(recipe, count, most);
    entries.times[entry] = times;
    entries.every[entry] = recipe.span + recipe.gap;
    for (let at = 0; at < recipe.flows.length; at++) {
      const taken = recipe.flows[at].taken(count, times);
      this.levels[recipe.flows[at].stock.id] -= taken;
      if (recipe.isWide) this.heldByWide[recipe.flows[at].stock.id] += taken;
    }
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

  private countOf(recipe: Recipe, most: f64): f64 {
    let count = lesser(most, this.orders.gangs[recipe.id]);
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.takes > 0 && flow.heldWhole === 0)
        count = lesser(count, floor(this.available(flow) / flow.takes));
    }
    return count;
  }

  private timesOf(recipe: Recipe, count: f64, most: f64): f64 {
    if (recipe.delay === 0 || (recipe.hasSetups && setsUpEveryTime(recipe))) return 1;
    const room = min(this.openings.closing, this.orders.deadlines[recipe.id]) - this.now - this.openings.span;
    let times = min(floor(most / count), ceil(this.orders.lots[recipe.id] / this.orders.gangs[recipe.id]));
    times = this.openings.span > recipe.span ? 1 : min(times, 1 + floor(room / (recipe.span + recipe.gap)));
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.gain < 0)
        times = min(times, 1 + floor((floor(this.available(flow) / count) - flow.takes) / -flow.gain));
    }
    return times;
  }
}
