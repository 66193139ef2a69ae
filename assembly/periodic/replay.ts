// Plays a pattern from the opening stock to the horizon. A launch whose inputs or tools are not there is
// left out, which makes the warm-up: each recipe joins in as early as its inputs allow, as in modulo
// scheduling. Once a long period would only repeat, the replay leaps to where something changes.

import { Floats, Ints, newFloats, newInts, reserve } from "../common/memory";
import { lesser } from "../common/vectors";
import { sliceIsOver, spend } from "../common/work";
import { Entries } from "./entries";
import { Flow, factory, Moment, Recipe } from "./factory";
import { MOST_PHASES, Pattern } from "./pattern";
import { Changeovers } from "./setups";

/** A replay that has not reached its end after so many steps leaps if it can, and stops after twice as many. */
const PATIENCE = 15_000_000;

export class Replay {
  readonly changeovers: Changeovers = new Changeovers();
  /** By stock. */
  readonly levels: Floats = newFloats(factory.stocks.length);
  /** By stock: the period in which it last held a launch back. */
  private readonly lastLacked: Floats = newFloats(factory.stocks.length);
  /** By stock: what the last long period took, and what it gained. */
  private readonly taken: Floats = newFloats(factory.stocks.length);
  private readonly gains: Floats = newFloats(factory.stocks.length);
  /** By recipe: its flows but for tools. */
  private readonly materials: Flow[][] = [];
  /** By slot: the launches made in this period. */
  private launched: Floats = newFloats(0);
  /** By slot, and then by recipe and phase for the spare launches: the entry that may go on, or -1. */
  private open: Ints = newInts(0);
  private schedule: Entries = new Entries();
  private horizon: f64 = 0;
  private mostEntries: i32 = 0;
  /** The period being played: its number, phase and first cycle, and its place in the script. */
  private round: f64 = 0;
  private phase: i32 = 0;
  private origin: f64 = 0;
  private at: i32 = 0;
  private meetsClosure: bool = false;
  /** The last period that differed from the one before it. */
  private lastChange: f64 = 0;
  private setupCostBefore: f64 = 0;
  private steps: i32 = 0;

  constructor(private readonly pattern: Pattern) {
    for (let id = 0; id < factory.recipes.length; id++)
      this.materials.push(factory.recipes[id].flows.filter((flow: Flow): bool => !flow.stock.isTool));
  }

  /** Goes on from `schedule`, which has ended by `origin`. `levels` and `changeovers` must be as it leaves them. */
  begin(schedule: Entries, origin: f64, horizon: f64, mostEntries: i32): void {
    const slots = this.pattern.slots.length;
    this.schedule = schedule;
    this.origin = origin;
    this.horizon = horizon;
    this.mostEntries = mostEntries;
    this.launched = reserve<f64>(this.launched, slots);
    this.open = reserve<i32>(this.open, slots + MOST_PHASES * factory.recipes.length).fill(-1);
    this.lastLacked.fill(-Infinity);
    this.round = 0;
    this.phase = 0;
    this.lastChange = 0;
    this.steps = 0;
    this.beginPeriod();
  }

  /** True when it is done. */
  advance(): bool {
    const script = this.pattern.script;
    while (!sliceIsOver()) {
      const end = min(script.length, this.at + 1000);
      spend(22 * (end - this.at));
      for (; this.at < end; this.at++) {
        const step = script[this.at];
        if ((step & 3) === Moment.Launch) this.launch(step >> 2);
        else this.give(step >> 2, step & 3);
      }
      if (this.at === script.length && !this.nextPeriod()) return true;
    }
    return false;
  }

  private beginPeriod(): void {
    this.at = 0;
    this.meetsClosure = nextClosure(this.origin) <= this.origin + this.pattern.period;
    this.setupCostBefore = this.schedule.setupCost;
  }

  private nextPeriod(): bool {
    this.steps += this.pattern.script.length + factory.stocks.length;
    spend(4 * factory.stocks.length);
    this.origin += this.pattern.period;
    this.phase = (this.phase + 1) % this.pattern.phases;
    if (this.round++ - this.lastChange >= this.pattern.phases) this.leap();
    this.beginPeriod();
    const hasRoom = this.steps < 2 * PATIENCE && this.schedule.length < this.mostEntries;
    return hasRoom && this.origin < this.horizon && this.longPeriodsToGo(false) > 0;
  }

  private launch(slot: i32): void {
    const pattern = this.pattern;
    const slots = pattern.slots;
    const id = slots.recipes[slot];
    const cycle = this.origin + slots.cycles[slot];
    const regular = slots.counts[slot] - <f64>(pattern.spareSlots[id] === slot);
    let count = regular + <f64>(pattern.spareSlots[id] === slot && pattern.hasSpare(id, this.phase));
    if (!this.fits(factory.recipes[id], cycle, cycle + slots.spans[slot])) count = 0;
    count = this.take(this.materials[id], count);
    const steady = lesser(count, regular);
    if (steady !== lesser(this.launched[slot], regular)) this.lastChange = this.round;
    this.launched[slot] = count;
    if (count === 0) return;
    if (steady > 0) this.record(slot, slot, steady, pattern.period);
    if (count > regular)
      this.record(slots.length + MOST_PHASES * id + this.phase, slot, 1, pattern.longPeriod);
    if (factory.recipes[id].hasSetups)
      this.schedule.setupCost += this.changeovers.record(factory.recipes[id], cycle + slots.spans[slot]);
  }

  private fits(recipe: Recipe, cycle: f64, end: f64): bool {
    if (end > this.horizon) return false;
    if (!this.meetsClosure && !recipe.hasSetups) return true;
    for (let at = 0; at < recipe.timed.length; at++) {
      const flow = recipe.timed[at];
      const calendar = flow.stock.calendar;
      const isClosed = calendar !== null && calendar.closures.nextStart(cycle) < end;
      spend(40);
      if (!isClosed && this.changeovers.readyAt(flow, cycle, true) === cycle) continue;
      if (this.meetsClosure) this.lastChange = this.round;
      return false;
    }
    return true;
  }

  /** Takes the inputs for as many as it can of `count` launches, and returns how many. */
  private take(flows: Flow[], count: f64): f64 {
    const levels = this.levels;
    for (let at = 0; at < flows.length; at++) {
      const id = flows[at].stock.id;
      if (count * flows[at].takes <= levels[id]) continue;
      count = floor(levels[id] / flows[at].takes);
      this.lastLacked[id] = this.round;
    }
    for (let at = 0; at < flows.length; at++) levels[flows[at].stock.id] -= count * flows[at].takes;
    return count;
  }

  private give(slot: i32, moment: Moment): void {
    const flows = this.materials[this.pattern.slots.recipes[slot]];
    for (let at = 0; at < flows.length; at++) {
      if (flows[at].givesAt === moment)
        this.levels[flows[at].stock.id] += this.launched[slot] * flows[at].gives;
    }
  }

  private record(track: i32, slot: i32, count: f64, every: f64): void {
    const schedule = this.schedule;
    const slots = this.pattern.slots;
    const cycle = this.origin + slots.cycles[slot];
    const entry = this.open[track];
    if (entry >= 0 && schedule.counts[entry] === count && schedule.lastCycle(entry) + every === cycle) {
      schedule.times[entry]++;
      return;
    }
    this.open[track] = schedule.add(slots.recipeOf(slot), cycle, count, slots.spans[slot]);
    schedule.every[this.open[track]] = every;
  }

  /** Repeats the last long period, unless a stock that held a launch back is growing. */
  private leap(): void {
    const longPeriod = this.pattern.longPeriod;
    let repeats = floor(
      (min(this.horizon, nextClosure(this.origin - longPeriod) - 1) - this.origin) / longPeriod,
    );
    if (repeats < 1) return;
    this.extendOpenEntries(0);
    for (let id = 0; id < this.levels.length; id++) {
      const gain = this.gains[id];
      if (gain < 0) repeats = min(repeats, floor((this.levels[id] - this.taken[id]) / -gain));
      else if (gain > 0 && this.lastLacked[id] >= this.round - this.pattern.phases && this.steps < PATIENCE)
        repeats = 0;
    }
    repeats = min(repeats, this.longPeriodsToGo(true) - 1);
    this.lastChange = max(this.lastChange, this.round - 1 - (this.pattern.phases >> 1));
    if (repeats < 1) return;
    this.extendOpenEntries(repeats);
    for (let id = 0; id < this.levels.length; id++) {
      this.levels[id] += repeats * this.gains[id];
      if (this.changeovers.ends[id] > this.origin - longPeriod)
        this.changeovers.ends[id] += repeats * longPeriod;
    }
    this.schedule.setupCost += repeats * (this.schedule.setupCost - this.setupCostBefore);
    this.origin += repeats * longPeriod;
  }

  /** Lengthens the entries of the last long period by so many more, and sums up what one does to the stocks. */
  private extendOpenEntries(repeats: f64): void {
    const schedule = this.schedule;
    const longPeriod = this.pattern.longPeriod;
    const tracks = this.pattern.slots.length + MOST_PHASES * factory.recipes.length;
    this.taken.fill(0);
    this.gains.fill(0);
    for (let track = 0; track < tracks; track++) {
      const entry = this.open[track];
      if (entry < 0 || schedule.lastCycle(entry) + schedule.every[entry] < this.origin) continue;
      const times = longPeriod / schedule.every[entry];
      const flows = this.materials[schedule.recipes[entry]];
      schedule.times[entry] += repeats * times;
      for (let at = 0; at < flows.length; at++) {
        this.taken[flows[at].stock.id] += times * schedule.counts[entry] * flows[at].takes;
        this.gains[flows[at].stock.id] += times * schedule.counts[entry] * flows[at].gain;
      }
    }
    spend(25 * tracks);
  }

  /** Until every required stock is there, by the last gains or else at least 1. Infinity if a goal wants more. */
  private longPeriodsToGo(usesGains: bool): f64 {
    let most: f64 = 0;
    for (let id = 0; id < this.levels.length; id++) {
      const missing = factory.stocks[id].required - this.levels[id];
      if (factory.stocks[id].isValued) return Infinity;
      if (missing > 0) most = max(most, usesGains ? ceil(missing / max(0, this.gains[id])) : 1);
    }
    return most;
  }
}

/** The start of the first closure of any tool that ends after `cycle`. */
function nextClosure(cycle: f64): f64 {
  let first: f64 = Infinity;
  for (let id = 0; id < factory.stocks.length; id++) {
    const calendar = factory.stocks[id].calendar;
    if (calendar) first = min(first, calendar.closures.nextStart(cycle));
  }
  return first;
}
