// The wind-down: drops the launches whose results come after all that is ever used has arrived.

import { Heap } from "../common/heap";
import { Floats, Ints, newFloats, newInts, reserve } from "../common/memory";
import { sliceIsOver, spend } from "../common/work";
import { Arrivals } from "./arrivals";
import { Entries } from "./entries";
import { Flow, factory, MOST_EXACT, Moment, Recipe, Stock } from "./factory";

/** Around a loop, each visit frees a little more. */
const MOST_VISITS = 4;
const UNKNOWN: f64 = -2;

export class Trimmer {
  private schedule: Entries = new Entries();
  /** The entries of each recipe, as linked lists from the latest. */
  private readonly latest: Ints = newInts(factory.recipes.length);
  private earlier: Ints = newInts(0);
  private readonly visits: Ints = newInts(factory.recipes.length);
  private readonly isListed: Ints = newInts(factory.recipes.length);
  private readonly nearestFirst: Heap = new Heap();
  private tails: Floats = newFloats(0);
  /** By stock: what must arrive in all, and the cycle by which it has; `UNKNOWN` when that has to be found again. */
  private readonly needs: Floats = newFloats(factory.stocks.length);
  private readonly cutoffs: Floats = newFloats(factory.stocks.length);
  private readonly arrivals: Arrivals = new Arrivals();
  private end: f64 = 0;

  begin(schedule: Entries, tails: Floats): void {
    this.schedule = schedule;
    this.tails = tails;
    this.earlier = reserve<i32>(this.earlier, schedule.length);
    this.latest.fill(-1);
    this.visits.fill(0);
    this.end = 0;
    for (let id = 0; id < this.needs.length; id++)
      this.needs[id] = factory.stocks[id].required - factory.stocks[id].initial;
    for (let entry = 0; entry < schedule.length; entry++) {
      const recipe = schedule.recipeOf(entry);
      this.earlier[entry] = this.latest[recipe.id];
      this.latest[recipe.id] = entry;
      this.end = max(this.end, schedule.lastCycle(entry) + schedule.spans[entry]);
      for (let at = 0; at < recipe.flows.length; at++)
        this.needs[recipe.flows[at].stock.id] +=
          recipe.flows[at].takes * schedule.counts[entry] * schedule.times[entry];
    }
    this.cutoffs.fill(UNKNOWN);
    for (let id = 0; id < this.latest.length; id++) this.list(factory.recipes[id]);
    spend(25 * schedule.length);
  }

  /** True when it is done. An entry that is dropped whole has `times` 0. */
  advance(): bool {
    while (this.nearestFirst.size > 0 && !sliceIsOver()) this.visit(factory.recipes[this.nearestFirst.pop()]);
    return this.nearestFirst.size === 0;
  }

  /** Dropping a launch on a tool with set-ups would change the set-up of the next. */
  private list(recipe: Recipe): void {
    const id = recipe.id;
    if (this.isListed[id] || this.latest[id] < 0 || recipe.hasSetups || this.visits[id] === MOST_VISITS)
      return;
    this.isListed[id] = 1;
    this.nearestFirst.push(this.visits[id]++ * this.end + min(this.tails[id], this.end), id);
  }

  private visit(recipe: Recipe): void {
    const schedule = this.schedule;
    let lastEnd: f64 = -1;
    let lastStart: f64 = -1;
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.gain <= 0) continue;
      if (flow.givesAt === Moment.Vacated) lastStart = max(lastStart, this.cutoffOf(flow.stock) - 1);
      else lastEnd = max(lastEnd, this.cutoffOf(flow.stock));
    }
    let dropped: f64 = 0;
    for (let entry = this.latest[recipe.id]; entry >= 0; entry = this.earlier[entry]) {
      const kept = schedule.timesBy(entry, max(lastStart, lastEnd - schedule.spans[entry]));
      dropped += schedule.counts[entry] * (schedule.times[entry] - kept);
      schedule.times[entry] = kept;
      spend(15);
    }
    this.isListed[recipe.id] = 0;
    for (let at = 0; dropped > 0 && at < recipe.flows.length; at++) this.release(recipe.flows[at], dropped);
  }

  private release(flow: Flow, launches: f64): void {
    const stock = flow.stock;
    if (flow.takes === 0 || stock.isTool) return;
    this.needs[stock.id] -= flow.takes * launches;
    this.cutoffs[stock.id] = UNKNOWN;
    for (let at = 0; at < stock.flows.length; at++)
      if (stock.flows[at].gain > 0) this.list(stock.flows[at].recipe);
    spend(4 * stock.flows.length);
  }

  private cutoffOf(stock: Stock): f64 {
    const need = this.needs[stock.id];
    if (stock.isValued || need > MOST_EXACT) return Infinity;
    if (need <= 0) return -1;
    if (this.cutoffs[stock.id] !== UNKNOWN) return this.cutoffs[stock.id];
    for (let at = 0; at < stock.flows.length; at++)
      if (stock.flows[at].gives > 0) this.listArrivals(stock.flows[at]);
    this.cutoffs[stock.id] = this.arrivals.takeCycleOf(need, this.end);
    return this.cutoffs[stock.id];
  }

  private listArrivals(flow: Flow): void {
    const schedule = this.schedule;
    for (let entry = this.latest[flow.recipe.id]; entry >= 0; entry = this.earlier[entry]) {
      const first = schedule.cycles[entry] + (flow.givesAt === Moment.Vacated ? 1 : schedule.spans[entry]);
      this.arrivals.add(
        first,
        schedule.every[entry],
        schedule.times[entry],
        flow.gives * schedule.counts[entry],
      );
    }
  }
}
