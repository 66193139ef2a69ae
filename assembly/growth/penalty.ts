// A state's bound flatters it. What it may lose unseen by the cuts is estimated here, from the plan.

import { Floats, newFloats } from "../common/memory";
import { scramble } from "../common/random";
import { greater, lesser } from "../common/vectors";
import { findSurvivors, survives } from "./extinction";
import { grid } from "./grid";
import { Process, processes, stockCount } from "./model";
import { plannedCount, plannedPosition, plannedPrice, planValue, total } from "./plan";
import { LAUNCHED, LEVEL, POSITION, State } from "./state";
import { spend } from "./work";

/** The share of its bound that a state forfeits for each process that the plan needs and it has lost. */
const EXTINCTION = 0.25;

let pull: f64 = 0;
let idleness: f64 = 0;
let grain: f64 = 0;

// All by stock.
/** For each unit by which the position differs from the plan's. */
let strayCost: Floats = newFloats(0);
/** For each unit that will be left unused in this cycle; 0 once that is in the bound. */
let idleCost: Floats = newFloats(0);
/** What the plan has yet to take in this cycle. */
let claimed: Floats = newFloats(0);
/** The grains in one unit. */
let grains: Floats = newFloats(0);

/** Shares of a stock's price, of its fall in one cycle, and of the plan's value. */
export function setPenalties(pullShare: f64, idleShare: f64, grainShare: f64): void {
  pull = pullShare;
  idleness = idleShare;
  grain = grainShare;
  strayCost = newFloats(stockCount);
  idleCost = newFloats(stockCount);
  claimed = newFloats(stockCount);
  grains = newFloats(stockCount);
}

/** Sets the costs for the start of `cycle`. */
export function priceCycle(cycle: i32): void {
  const knot = grid.locate(cycle);
  const span = <f64>(grid.cycles[knot + 1] - grid.cycles[knot]);
  for (let stock = 0; stock < stockCount; stock++) {
    const price = plannedPrice(knot, stock);
    strayCost[stock] = pull * price;
    idleCost[stock] = (idleness * (price - plannedPrice(knot + 1, stock))) / span;
    grains[stock] = lesser(1, price / (grain * (planValue + 1)));
    claimed[stock] = 0;
  }
  for (let index = 0; index < processes.length; index++)
    claim(processes[index], plannedCount(processes[index], cycle));
  spend(stockCount + 2 * processes.length);
}

export function claim(process: Process, count: f64): void {
  for (let need = process.needs; need; need = need!.next) claimed[need.stock] += count * need.quantity;
}

/** The stock's last taker is being decided: from here on, the bound knows what is left unused. */
export function closeStock(stock: i32): void {
  idleCost[stock] = 0;
}

export function idlePenalty(state: State, stock: i32, taken: f64): f64 {
  return idleCost[stock] * greater(0, state.numbers[LEVEL + stock] - taken - claimed[stock]);
}

function strayPenalty(state: State, stock: i32, gained: f64): f64 {
  return strayCost[stock] * abs(state.numbers[POSITION + stock] + gained - plannedPosition[stock]);
}

/** The penalty but for extinction. */
export function stockPenalty(state: State): f64 {
  if (pull === 0) return 0;
  let penalty: f64 = 0;
  for (let stock = 0; stock < stockCount; stock++)
    penalty += strayPenalty(state, stock, 0) + idlePenalty(state, stock, 0);
  spend(0.3 * stockCount);
  return penalty;
}

export function penaltyOf(state: State): f64 {
  let penalty = stockPenalty(state);
  if (pull === 0 || findSurvivors(state)) return penalty;
  for (let index = 0; index < processes.length; index++) {
    // A single launch may be no more than a remainder that the plan has not rounded.
    const isNeeded = total[index] - state.numbers[LAUNCHED + index] >= 2;
    if (isNeeded && !survives(index)) penalty += EXTINCTION * state.bound;
  }
  return penalty;
}

/** The part of the penalty that `process` bears on, after `count` more launches. */
export function penaltyAfter(state: State, process: Process, count: f64): f64 {
  if (pull === 0) return 0;
  let penalty: f64 = 0;
  for (let net = process.net; net; net = net!.next)
    penalty += strayPenalty(state, net.stock, count * net.quantity);
  for (let need = process.needs; need; need = need!.next)
    penalty += idlePenalty(state, need.stock, count * need.quantity);
  return penalty;
}

/** Equal for states whose positions differ by less than a grain's worth, whatever their timing. */
export function likeness(state: State): u64 {
  let hash: u64 = 0;
  for (let stock = 0; stock < stockCount; stock++) {
    hash = hash * 0x9e3779b97f4a7c15 + <u64>(<i64>(state.numbers[POSITION + stock] * grains[stock]));
  }
  spend(0.25 * stockCount);
  return scramble(hash + 1);
}
