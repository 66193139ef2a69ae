import { Floats, Ints, newFloats } from "../common/memory";
import { spend } from "../common/work";
import { Design } from "./design";
import { Entries } from "./entries";
import { factory, Kind, MOST_EXACT, Recipe } from "./factory";
import { findCirculating, Network } from "./network";
import { Orders } from "./orders";
import { Rates } from "./rates";
import { Rounding } from "./rounding";
import { Timetable } from "./timetable";

/** The parts that the ways of building a schedule share. */
export class Workshop {
  /** By recipe: 0 if it can never be launched. */
  readonly usable: Floats;
  readonly isCirculating: Ints;
  readonly network: Network;
  readonly rounding: Rounding = new Rounding();
  readonly orders: Orders;
  readonly timetable: Timetable;
  readonly rates: Rates;
  /** The share of the time that closures leave a tool, on average. Rates are those of the time between closures. */
  readonly openShare: f64 = findOpenShare();

  constructor() {
    const orders = new Orders();
    const network = new Network();
    const usable = newFloats(factory.recipes.length);
    const isCirculating = findCirculating();
    for (let id = 0; id < usable.length; id++) usable[id] = <f64>fitsShifts(factory.recipes[id]);
    network.measure(usable, 0);
    for (let id = 0; id < usable.length; id++) if (network.heads[id] === Infinity) usable[id] = 0;
    this.orders = orders;
    this.network = network;
    this.usable = usable;
    this.isCirculating = isCirculating;
    this.timetable = new Timetable(orders);
    this.rates = new Rates(usable, isCirculating);
  }

  /** The recipes that the rates use. */
  activeCount(): i32 {
    let active = 0;
    for (let id = 0; id < this.usable.length; id++) active += <i32>(this.rates.counts[id] > 0);
    return active;
  }

  longestSpan(): f64 {
    let longest: f64 = 1;
    for (let id = 0; id < this.usable.length; id++) {
      if (this.rates.counts[id] > 0) longest = max(longest, factory.recipes[id].span);
    }
    return longest;
  }

  /** The share of the rates' counts that keeps every number exact. */
  exactShare(): f64 {
    let most: f64 = 1;
    for (let id = 0; id < factory.stocks.length; id++) {
      const flows = factory.stocks[id].flows;
      let made: f64 = 0;
      for (let at = 0; at < flows.length; at++)
        made += max(0, flows[at].gain) * this.rates.counts[flows[at].recipe.id];
      most = max(most, made);
    }
    spend(5 * factory.flowCount);
    return MOST_EXACT / 2 / most;
  }

  /** Whether the recipe takes a material that it gives back, or one of few that go round or share a buffer. */
  takesScarce(recipe: Recipe, isTight: bool): bool {
    for (let at = 0; at < recipe.flows.length; at++) {
      const flow = recipe.flows[at];
      if (flow.stock.isTool || flow.takes === 0) continue;
      if (flow.gives > 0 || (isTight && this.isBounded(flow.stock.id))) return true;
    }
    return false;
  }

  /** A buffer's room is the stock after it. */
  isBounded(id: i32): bool {
    const stocks = factory.stocks;
    const isBuffer =
      stocks[id].kind === Kind.Room || (id + 1 < stocks.length && stocks[id + 1].kind === Kind.Room);
    return isBuffer || this.isCirculating[id] !== 0;
  }
}

function findOpenShare(): f64 {
  let open: f64 = 0;
  let all: f64 = 0;
  for (let id = 0; id < factory.stocks.length && factory.horizon < Infinity; id++) {
    const calendar = factory.stocks[id].calendar;
    if (!calendar) continue;
    const shifts = calendar.shifts;
    open += calendar.workBefore(factory.horizon);
    all += shifts ? shifts.workBefore(factory.horizon) : factory.horizon;
  }
  return open > 0 ? open / all : 1;
}

/** False only if no stretch of some tool's shifts is long enough, or some tool has too few units. */
function fitsShifts(recipe: Recipe): bool {
  for (let at = 0; at < recipe.timed.length && !recipe.pauses; at++) {
    const calendar = recipe.timed[at].stock.calendar;
    const shifts = calendar ? calendar.shifts : null;
    if (shifts !== null && shifts.longestStretch < recipe.delay) return false;
  }
  return recipe.width > 0;
}

/** Turns the rates into a schedule, in slices. */
export abstract class Builder {
  /** False if the design does not suit the rates. No schedule worse than `toBeat` on the first level is needed. */
  abstract begin(design: Design, schedule: Entries, toBeat: f64): bool;

  /** True when the schedule is done, be it empty. */
  abstract advance(): bool;

  /** The cycles after which the schedule does about the same again. */
  abstract period(): f64;

  /** By how much it then lowers the first level of the score, which came to `score`, in a cycle. */
  abstract gainPerCycle(score: Floats): f64;
}
