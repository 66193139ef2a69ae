// Plays a pattern from a given stock to the horizon. Each stock is measured against the course that it takes
// in the steady state. While it is behind, its users' launches are left out, which sets their products back
// in turn. So each recipe joins in as early as it can keep going, as in modulo scheduling, and the same rule
// recovers from a holiday. While nothing is left out, the replay leaps.

import { Floats, newFloats, reserve } from "../common/memory";
import { greater, lesser } from "../common/vectors";
import { sliceIsOver, spend } from "../common/work";
import { Entries } from "./entries";
import { Flow, factory, Moment, Recipe, Stock } from "./factory";
import { MOST_PHASES, Pattern } from "./pattern";
import { Changeovers } from "./setups";
import { Tracks } from "./tracks";

/** A replay that has not reached its end after so many steps of the script stops where it is. */
const PATIENCE = 30_000_000;
const STEPS_AT_A_TIME = 1000;

export class Replay {
  readonly changeovers: Changeovers = new Changeovers();
  /** By stock: how far it is behind. For a supply, which has no steady course, that is its level negated. */
  private readonly deficits: Floats = newFloats(factory.stocks.length);
  /** By recipe: what it takes of supplies, and of other stocks but tools. */
  private readonly supplies: Flow[][] = [];
  private readonly inputs: Flow[][] = [];
  private readonly closing: Stock[] = factory.stocks.filter((stock: Stock): bool => stock.calendar !== null);
  /** One for each slot, and then one for each recipe and phase, for the spare launches. */
  private readonly tracks: Tracks = new Tracks();
  /** By slot: the launches left out in this period. */
  private missed: Floats = newFloats(0);
  private schedule: Entries = new Entries();
  private horizon: f64 = 0;
  private mostEntries: i32 = 0;
  /** The period being played: its phase and first cycle, and the place in its script. */
  private phase: i32 = 0;
  private origin: f64 = 0;
  private at: i32 = 0;
  private meetsClosure: bool = false;
  /** The periods that have ended since a launch was left out. */
  private wholePeriods: i32 = 0;
  private setupCostBefore: f64 = 0;
  private steps: i32 = 0;

  constructor(private readonly pattern: Pattern) {
    for (let id = 0; id < factory.recipes.length; id++) {
      const taken = factory.recipes[id].flows.filter(
        (flow: Flow): bool => flow.takes > 0 && !flow.stock.isTool,
      );
      this.supplies.push(taken.filter((flow: Flow): bool => flow.stock.isSupply));
      this.inputs.push(taken.filter((flow: Flow): bool => !flow.stock.isSupply));
    }
  }

  /** Goes on from `schedule`, which has ended by `origin` and left `levels`, and `changeovers` as they are. */
  begin(schedule: Entries, levels: Floats, origin: f64, horizon: f64, mostEntries: i32): void {
    const slots = this.pattern.slots.length;
    this.schedule = schedule;
    this.origin = origin;
    this.horizon = horizon;
    this.mostEntries = mostEntries;
    this.missed = reserve<f64>(this.missed, slots);
    this.tracks.begin(schedule, slots + MOST_PHASES * factory.recipes.length);
    for (let id = 0; id < levels.length; id++) this.deficits[id] = this.pattern.needs[id] - levels[id];
    this.phase = 0;
    this.wholePeriods = 0;
    this.steps = 0;
    this.beginPeriod();
  }

  /** True when it is done. */
  advance(): bool {
    const script = this.pattern.script;
    while (!sliceIsOver()) {
      const end = min(script.length, this.at + STEPS_AT_A_TIME);
      spend(12 * (end - this.at));
      for (let at = this.at; at < end; at++) {
        const slot = script[at] >> 2;
        if ((script[at] & 3) === Moment.Launch) this.launch(slot);
        else if (this.missed[slot] > 0) this.withhold(slot, script[at] & 3);
      }
      this.at = end;
      if (end < script.length || this.nextPeriod()) continue;
      this.tracks.closeAll(this.origin);
      return true;
    }
    return false;
  }

  private beginPeriod(): void {
    this.at = 0;
    this.meetsClosure = this.nextClosure() <= this.origin + this.pattern.period;
    this.setupCostBefore = this.schedule.setupCost;
  }

  private nextPeriod(): bool {
    const pattern = this.pattern;
    this.steps += pattern.script.length + this.deficits.length;
    this.origin += pattern.period;
    this.wholePeriods++;
    this.phase = (this.phase + 1) % pattern.phases;
    if (this.phase === 0) {
      for (let id = 0; id < this.deficits.length; id++)
        if (!factory.stocks[id].isSupply) this.deficits[id] -= pattern.gains[id];
      spend(10 * this.deficits.length);
      // The first whole period may still begin with other set-ups than those after it.
      if (this.wholePeriods >= max(2, pattern.phases)) this.leap();
      if (this.longPeriodsToGo() === 0) return false;
    }
    this.beginPeriod();
    return this.origin < this.horizon && this.steps < PATIENCE && this.schedule.length < this.mostEntries;
  }

  private launch(slot: i32): void {
    const pattern = this.pattern;
    const slots = pattern.slots;
    const id = slots.recipes[slot];
    const cycle = this.origin + slots.cycles[slot];
    const planned = pattern.countOf(slot, this.phase);
    const recipe = factory.recipes[id];
    const count = this.take(id, planned, this.fits(recipe, cycle, cycle + slots.spans[slot]) ? planned : 0);
    const regular = lesser(count, slots.counts[slot] - <f64>(pattern.spareSlots[id] === slot));
    this.missed[slot] = planned - count;
    if (count < planned) this.wholePeriods = -1;
    if (this.tracks.countOf(slot) !== regular)
      this.tracks.change(slot, recipe, cycle, regular, slots.spans[slot], pattern.period);
    const spare = slots.length + MOST_PHASES * id + this.phase;
    if (pattern.spareSlots[id] === slot && this.tracks.countOf(spare) !== count - regular)
      this.tracks.change(spare, recipe, cycle, count - regular, slots.spans[slot], pattern.longPeriod);
    if (recipe.hasSetups && count > 0)
      this.schedule.setupCost += this.changeovers.record(recipe, cycle + slots.spans[slot]);
  }

  private fits(recipe: Recipe, cycle: f64, end: f64): bool {
    if (end > this.horizon) return false;
    for (let at = 0; (this.meetsClosure || recipe.hasSetups) && at < recipe.timed.length; at++) {
      const flow = recipe.timed[at];
      const calendar = flow.stock.calendar;
      spend(30);
      if (calendar !== null && calendar.closures.nextStart(cycle) < end) return false;
      if (this.changeovers.readyAt(flow, cycle, true) > cycle) return false;
    }
    return true;
  }

  /** Launches as many as the stocks allow, up to `count` of those planned, and returns how many. */
  private take(id: i32, planned: f64, count: f64): f64 {
    const deficits = this.deficits;
    const inputs = this.inputs[id];
    const supplies = this.supplies[id];
    for (let at = 0; at < inputs.length; at++) {
      const deficit = deficits[inputs[at].stock.id];
      if (deficit > 0) count = lesser(count, greater(0, planned - ceil(deficit / inputs[at].takes)));
    }
    for (let at = 0; at < supplies.length; at++)
      count = lesser(count, floor(-deficits[supplies[at].stock.id] / supplies[at].takes));
    for (let at = 0; at < supplies.length; at++)
      deficits[supplies[at].stock.id] += count * supplies[at].takes;
    for (let at = 0; count < planned && at < inputs.length; at++)
      deficits[inputs[at].stock.id] -= (planned - count) * inputs[at].takes;
    return count;
  }

  private withhold(slot: i32, moment: Moment): void {
    const flows = this.pattern.slots.recipeOf(slot).flows;
    for (let at = 0; at < flows.length; at++) {
      if (flows[at].givesAt === moment)
        this.deficits[flows[at].stock.id] += this.missed[slot] * flows[at].gives;
    }
    spend(30);
  }

  private leap(): void {
    const longPeriod = this.pattern.longPeriod;
    const gains = this.pattern.gains;
    let repeats = floor((min(this.horizon, this.nextClosure() - 1) - this.origin) / longPeriod);
    for (let id = 0; id < gains.length; id++) {
      if (gains[id] < 0) repeats = min(repeats, floor(this.deficits[id] / gains[id]));
    }
    repeats = max(0, min(repeats, this.longPeriodsToGo()));
    for (let id = 0; id < gains.length; id++) {
      this.deficits[id] -= repeats * gains[id];
      if (this.changeovers.ends[id] > this.origin - longPeriod)
        this.changeovers.ends[id] += repeats * longPeriod;
    }
    this.schedule.setupCost += repeats * (this.schedule.setupCost - this.setupCostBefore);
    this.origin += repeats * longPeriod;
  }

  /** Until every required stock is there. Infinity if a goal wants all that it can get. */
  private longPeriodsToGo(): f64 {
    let most: f64 = 0;
    for (let id = 0; id < this.deficits.length; id++) {
      const stock = factory.stocks[id];
      const missing = stock.required - (this.pattern.needs[id] - this.deficits[id]);
      if (stock.isValued) return Infinity;
      if (stock.required > 0 && missing > 0) most = max(most, ceil(missing / max(0, this.pattern.gains[id])));
    }
    return most;
  }

  /** The start of the first closure of any tool that is not over when this period starts. */
  private nextClosure(): f64 {
    let first: f64 = Infinity;
    for (let at = 0; at < this.closing.length; at++)
      first = min(first, this.closing[at].calendar!.closures.nextStart(this.origin));
    spend(20 * this.closing.length);
    return first;
  }
}
