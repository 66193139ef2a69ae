// Fits the rates into one period: round them, make a timetable, charge each tool for what ran over, solve again.

import { Floats, newFloats } from "../common/memory";
import { spend } from "../common/work";
import { Outcome } from "../lp/sparse/programme";
import { roundDown, roundUp } from "./calendar";
import { Design, MOST_ENTRIES } from "./design";
import { factory, Kind } from "./factory";
import { MOST_PHASES, Pattern } from "./pattern";
import { entriesPerCycle, orderPeriod } from "./period-orders";
import { Workshop } from "./workshop";

/** A pattern repeats at least so often, and holds at least so many of its longest launch. */
const FEWEST_REPEATS = 6;
const FEWEST_SPANS = 2;
/** A period with shifts cannot stretch a little, so it gets more tries to fit. */
const TRIES = 4;
const TRIES_WITH_SHIFTS = 12;
/** A hurried design gets fewer for a timetable of this size that nearly fits. */
const HURRIED_TRIES = 2;
const MANY_ENTRIES = 20_000;
/** Rounding that overloads a tool by more than so many of the longest launch is not its usual noise. */
const ROUNDING_SPANS = 4;
/** Allowances that cost this share of the goal are cut to that share of themselves, if they may not be needed. */
const LARGE_ALLOWANCE = 0.05;
const BOLDER = 0.2;
/** A pattern may use up a finite supply this much faster than the rates, and then ends a little early. */
const SUPPLY_SLACK = 1.02;

enum Stage {
  Round,
  Arrange,
  Solve,
}

export class Fitting {
  /** The first level of the score that the best pattern promises; Infinity when there is none. */
  promise: f64 = Infinity;
  private design: Design = new Design();
  private stage: Stage = Stage.Round;
  private period: f64 = 0;
  private phases: i32 = 1;
  private tries: i32 = 0;
  /** A timetable's entries, for each that was foreseen. */
  private crowding: f64 = 1;
  /** The share of the period that the rounded counts ask of the busiest tool, where that is far too much; or 1. */
  private roundedLoad: f64 = 1;
  private readonly late: Floats = newFloats(factory.recipes.length);

  constructor(
    private readonly shop: Workshop,
    private readonly pattern: Pattern,
  ) {}

  /** The period for the design, or 0 if none suits it. */
  periodFor(design: Design): f64 {
    const longest = this.shop.rates.length / FEWEST_REPEATS;
    const unit = factory.calendarPeriod;
    const density = this.crowding * entriesPerCycle(this.shop, design);
    const period = max(unit, roundDown(min(longest, design.entries / density), unit));
    const suits = period <= longest && period >= FEWEST_SPANS * this.shop.longestSpan();
    return suits && period * density <= min<f64>(MOST_ENTRIES, 4 * design.entries) ? period : 0;
  }

  begin(design: Design, period: f64): void {
    this.design = design;
    this.period = period;
    this.phases = this.allowsPhases() ? MOST_PHASES : 1;
    this.promise = Infinity;
    this.tries = 0;
    this.round();
  }

  /** True when the pattern is the best that was found. */
  advance(): bool {
    const shop = this.shop;
    if (this.stage === Stage.Solve) {
      const outcome = shop.rates.advance();
      if (outcome === Outcome.Solved) this.round();
      return outcome === Outcome.Failed;
    }
    if (this.stage === Stage.Round) {
      if (shop.rounding.advance()) this.order();
      return false;
    }
    return shop.timetable.advance() && this.review();
  }

  /** Leaving a launch out in some phases would upset a tight loop, a batch or a set-up. */
  private allowsPhases(): bool {
    for (let id = 0; id < factory.stocks.length; id++) {
      const stock = factory.stocks[id];
      if (stock.kind === Kind.BatchTool || stock.setups !== null) return false;
      if (this.design.isTight && this.shop.isBounded(id)) return false;
    }
    return this.design.hasPhases && this.design.cover === Infinity;
  }

  private round(): void {
    const rates = this.shop.rates;
    const rounding = this.shop.rounding;
    const share = (this.phases * this.period) / rates.length;
    for (let id = 0; id < rates.counts.length; id++) rounding.targets[id] = share * rates.counts[id];
    for (let id = 0; id < factory.stocks.length; id++) {
      const stock = factory.stocks[id];
      const spare = share * (stock.initial - stock.required);
      rounding.spare[id] = floor(spare > 0 ? SUPPLY_SLACK * spare : spare);
      if (stock.kind === Kind.Room && !this.design.balancesBuffers) rounding.spare[id] = Infinity;
      else if (this.shop.isCirculating[id] && this.design.isTight)
        rounding.spare[id] = min(0, rounding.spare[id]);
    }
    this.shop.network.measure(rates.counts, 0);
    rounding.begin(this.shop.network.tails, true);
    this.stage = Stage.Round;
  }

  private order(): void {
    const shop = this.shop;
    orderPeriod(shop, this.design, this.period, this.phases);
    const load = shop.rates.highestLoad(shop.orders.totals) / this.period;
    this.roundedLoad = (load - 1) * this.period > ROUNDING_SPANS * shop.longestSpan() ? load : 1;
    shop.timetable.begin();
    this.stage = Stage.Arrange;
  }

  /** Keeps the timetable if it is the best so far. True if there is to be no other. */
  private review(): bool {
    const rates = this.shop.rates;
    const timetable = this.shop.timetable;
    const foreseen = entriesPerCycle(this.shop, this.design) * this.period * this.roundedLoad;
    if (timetable.entries.length > 0) this.crowding = max(1, timetable.entries.length / max(1, foreseen));
    if (!timetable.isComplete || timetable.entries.length === 0) return true;
    const period = roundUp(timetable.end, factory.calendarPeriod);
    const stretched = (rates.length * period) / this.period;
    const length = min(this.shop.openShare * factory.horizon, rates.takeAllTime ? Infinity : stretched);
    const promise = rates.scoreOf(this.shop.rounding.counts, length / (this.phases * period), length);
    if (promise < this.promise) this.pattern.adopt(timetable, this.shop.rounding.counts, period, this.phases);
    this.promise = min(this.promise, promise);
    if (++this.tries >= this.mostTries()) return true;
    if (period <= this.period) return !this.retryBolder();
    if (this.tries === 1 && factory.calendarPeriod === 1 && this.roundedLoad > 1) {
      // Along a deep chain, counts round up to a common multiple of the lots. The period had better be as long.
      this.period = floor(this.period * this.roundedLoad);
      this.round();
    } else this.chargeLateLaunches();
    return false;
  }

  /** A first try that fits with large allowances has inherited them from a worse design. */
  private retryBolder(): bool {
    const rates = this.shop.rates;
    const score = rates.scoreOf(rates.counts, 1, rates.length);
    if (this.tries > 1 || rates.bound === -Infinity || score - rates.bound < LARGE_ALLOWANCE * abs(score))
      return false;
    rates.scaleAllowances(BOLDER);
    rates.begin(rates.longest);
    this.stage = Stage.Solve;
    return true;
  }

  private mostTries(): i32 {
    if (factory.calendarPeriod > 1) return TRIES_WITH_SHIFTS;
    const isClose = this.shop.timetable.end - this.period < 2 * this.shop.longestSpan();
    return isClose && this.shop.timetable.entries.length > MANY_ENTRIES && this.design.isHurried
      ? HURRIED_TRIES
      : TRIES;
  }

  private chargeLateLaunches(): void {
    const rates = this.shop.rates;
    const entries = this.shop.timetable.entries;
    this.late.fill(0);
    for (let entry = 0; entry < entries.length; entry++) {
      const over = entries.cycles[entry] + entries.spans[entry] + entries.recipeOf(entry).gap - this.period;
      const share =
        factory.calendarPeriod > 1 ? max(1, <f64>this.tries / 3) : min(1, over / entries.spans[entry]);
      if (over > 0)
        this.late[entries.recipes[entry]] += (share * entries.counts[entry] * rates.length) / this.period;
    }
    spend(6 * entries.length);
    rates.allowFor(this.late);
    rates.begin(rates.longest);
    this.stage = Stage.Solve;
  }
}
