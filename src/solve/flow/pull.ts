// Counts for a model that is too large for the count programme, or has no ceiling in it. Each round
// orders some more of the first goal through the cheapest recipes, as a materials planner would. What
// is running out gets dearer, so later rounds move to other recipes.

import { forEachAmount, netEffects } from "../../compile/flows/amounts.js";
import type { Amounts, Problem } from "../../compile/flows/problem.js";
import { longestChain } from "../../compile/flows/structure.js";
import type { Steps } from "../../run/steps.js";
import { makingOrder } from "./making-order.js";

const WORK_PER_PROCESS = 25;
/** Breaks ties between recipes that cost nothing else. */
const LAUNCH_PRICE = 1e-18;

/** With `repeats`, the counts use up only that fraction of each stock. */
export function* pullCounts(problem: Problem, rounds: number, repeats = 1): Steps<Float64Array> {
  const planner = new Planner(problem, repeats);
  const work = WORK_PER_PROCESS * problem.delays.length + 500;
  for (let round = rounds; round > 0; round--) {
    yield work;
    const makers = planner.cheapestMakers();
    const most = planner.mostUnits(makers);
    // Rounding up to whole launches takes more than the rates say.
    let units = Math.ceil(Math.floor(most) * Math.min(1, 3 / (round + 2))) || 1;
    for (let tries = 1; units >= 1 && !planner.tryOrder(makers, units); tries++) {
      yield work;
      units = Math.min(units - 1, Math.floor(units * Math.max(0.25, 1 - 0.01 * 2 ** tries)));
    }
    if (units < 1) break;
  }
  return planner.counts;
}

/** Launches, and what they leave of every stock, tool's time and the launches allowed. */
interface Order {
  counts: Float64Array;
  levels: Float64Array;
  hours: Float64Array;
  launches: number;
}

class Planner {
  private readonly net: Amounts;
  private readonly order: number[];
  private readonly isBorrowed: Uint8Array;
  private placed: Order;

  constructor(
    private readonly problem: Problem,
    repeats: number,
  ) {
    const { initial, delays, horizon } = problem;
    this.net = netEffects(problem);
    this.order = makingOrder(problem);
    const window = Math.max(horizon - longestChain(problem), horizon / 2);
    this.isBorrowed = borrowedStocks(problem);
    const hours = initial.map((quantity, stock) =>
      this.isBorrowed[stock] ? Math.max(1, quantity) * window : Infinity,
    );
    this.placed = {
      counts: new Float64Array(delays.length),
      levels: initial.map((quantity, stock) =>
        this.isBorrowed[stock] ? quantity : Math.floor(quantity / repeats),
      ),
      hours,
      launches: Math.min(problem.maxLaunches, Number.MAX_SAFE_INTEGER),
    };
  }

  get counts(): Float64Array {
    return this.placed.counts;
  }

  /** By stock: its cheapest maker among those before its first user, or -1. */
  cheapestMakers(): Int32Array {
    const { needs, delays, goals } = this.problem;
    const { levels, hours, launches } = this.placed;
    const makers = new Int32Array(levels.length).fill(-1);
    const prices = levels.map((level) => 1 / level);
    const isUsed = new Uint8Array(levels.length);
    for (const process of this.order) {
      let cost = LAUNCH_PRICE + 1 / launches;
      forEachAmount(needs, process, (stock, need) => {
        if (stock !== goals[0]) isUsed[stock] = 1;
        if (levels[stock] < need && makers[stock] < 0) cost = Infinity;
        if (delays[process] > 0) cost += (need * delays[process]) / hours[stock];
      });
      forEachAmount(this.net, process, (stock, change) => {
        if (change < 0 && stock !== goals[0]) cost -= change * prices[stock];
      });
      forEachAmount(this.net, process, (stock, change) => {
        const isCheaper = makers[stock] < 0 ? cost < Infinity : cost / change < prices[stock];
        if (change > 0 && !isUsed[stock] && isCheaper)
          [makers[stock], prices[stock]] = [process, cost / change];
      });
    }
    return makers;
  }

  /** How many units of the goal these makers could give if launches came in fractions. */
  mostUnits(makers: Int32Array): number {
    const { levels, hours, launches } = this.placed;
    const zeros = (length: number): Float64Array => new Float64Array(length);
    const unit = {
      counts: zeros(this.order.length),
      levels: zeros(levels.length),
      hours: zeros(levels.length),
      launches: 0,
    };
    this.explode(unit, makers, 1, false);
    let most = Math.min(launches / -unit.launches, Number.MAX_SAFE_INTEGER / 4);
    levels.forEach((level, stock) => {
      if (makers[stock] < 0 && unit.levels[stock] < 0) most = Math.min(most, level / -unit.levels[stock]);
      if (unit.hours[stock] < 0) most = Math.min(most, hours[stock] / -unit.hours[stock]);
    });
    return unit.launches < 0 ? most : 0;
  }

  /** Adds the launches for so many more units, unless something runs out. */
  tryOrder(makers: Int32Array, units: number): boolean {
    const { counts, levels, hours, launches } = this.placed;
    const trial = { counts: counts.slice(), levels: levels.slice(), hours: hours.slice(), launches };
    this.explode(trial, makers, units, true);
    const isShort = (amount: number): boolean => amount < 0;
    if (trial.launches === launches || trial.launches < 0) return false;
    if (trial.levels.some(isShort) || trial.hours.some(isShort)) return false;
    this.placed = trial;
    return true;
  }

  /** From the goal backwards, launches each maker as often as its stock is short. */
  private explode(order: Order, makers: Int32Array, units: number, isWhole: boolean): void {
    const { needs, delays, goals } = this.problem;
    const { levels, hours } = order;
    const wanted = new Float64Array(levels.length);
    wanted[goals[0]] = levels[goals[0]] + units;
    for (let at = this.order.length - 1; at >= 0; at--) {
      const process = this.order[at];
      let count = 0;
      forEachAmount(this.net, process, (stock, change) => {
        if (makers[stock] === process) count = Math.max(count, (wanted[stock] - levels[stock]) / change);
      });
      if (count <= 0) continue;
      if (isWhole) count = Math.ceil(count);
      order.counts[process] += count;
      order.launches -= count;
      forEachAmount(needs, process, (stock, need) => {
        hours[stock] -= count * need * delays[process];
        if (isWhole && this.isBorrowed[stock]) wanted[stock] = Math.max(wanted[stock], need);
      });
      forEachAmount(this.net, process, (stock, change) => {
        levels[stock] += count * change;
      });
    }
  }
}

/** By stock: whether some process needs it and does not use it up. */
function borrowedStocks(problem: Problem): Uint8Array {
  const net = netEffects(problem);
  const usedUpBy = new Int32Array(problem.initial.length).fill(-1);
  const isBorrowed = new Uint8Array(problem.initial.length);
  for (let process = 0; process < problem.delays.length; process++) {
    forEachAmount(net, process, (stock, change) => {
      if (change < 0) usedUpBy[stock] = process;
    });
    forEachAmount(problem.needs, process, (stock) => {
      if (usedUpBy[stock] !== process) isBorrowed[stock] = 1;
    });
  }
  return isBorrowed;
}
