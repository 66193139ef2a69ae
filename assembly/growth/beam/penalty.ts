// A state's bound flatters it. What it may lose unseen by the cuts is estimated here, from the plan.

import { Floats, newFloats, reserve } from "../../common/memory";
import { scramble } from "../../common/random";
import { greater, lesser } from "../../common/vectors";
import { spend } from "../../common/work";
import { Process, processes, stockCount } from "../model";
import { grid } from "../programme/grid";
import { Style } from "../style";
import { findSurvivors, survives } from "./extinction";
import { due, plannedCount, plannedPosition, plannedPrice, planValue, total } from "./plan";
import { LAUNCHED, LEVEL, POSITION, State } from "./state";

/** The share of its bound that a state forfeits for each process that the plan needs and it has lost. */
const EXTINCTION = 0.25;
/** A single launch may be no more than a remainder that the plan has not rounded. */
const LEAST_NEEDED = 2;
/** The grain changes by this factor in a cycle, within these multiples of the first. */
const GRAIN_STEP = 1.05;
const FINEST = 0.03;
const COARSEST = 3;

let pull: f64 = 0;
let caution: f64 = 0;
let idleness: f64 = 0;
let grain: f64 = 0;
let firstGrain: f64 = 0;

// All by stock.
/** For each unit by which the position differs from the plan's. */
let strayCost: Floats = newFloats(0);
/** For each unit that will be left unused in this cycle; 0 once that is in the bound. */
let idleCost: Floats = newFloats(0);
/** What a process that the plan still needs has to borrow, and the cost of each unit short of that. */
let safetyStock: Floats = newFloats(0);
let shortageCost: Floats = newFloats(0);
/** What the plan has yet to take in this cycle. */
let claimed: Floats = newFloats(0);
/** The grains in one unit. */
let grains: Floats = newFloats(0);

export function setPenalties(style: Style): void {
  pull = style.pull;
  idleness = style.idleness;
  grain = firstGrain = style.grain;
  caution = style.caution;
  strayCost = reserve<f64>(strayCost, stockCount);
  idleCost = reserve<f64>(idleCost, stockCount);
  safetyStock = reserve<f64>(safetyStock, stockCount);
  shortageCost = reserve<f64>(shortageCost, stockCount);
  claimed = reserve<f64>(claimed, stockCount);
  grains = reserve<f64>(grains, stockCount);
}

/** Too fine a grain fills the beam with states that hardly differ, and too coarse a one leaves it empty. */
export function adaptGrain(isCrowded: bool): void {
  grain = min(
    max(isCrowded ? grain * GRAIN_STEP : grain / GRAIN_STEP, firstGrain * FINEST),
    firstGrain * COARSEST,
  );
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
    claimed[stock] = safetyStock[stock] = shortageCost[stock] = 0;
  }
  for (let index = 0; index < processes.length; index++) {
    claim(processes[index], plannedCount(processes[index], cycle));
    if (total[index] - due[index] >= LEAST_NEEDED) protect(processes[index]);
  }
  spend(10 * stockCount + 20 * processes.length);
}

/** The programme gets by on a fraction of a unit, which a fast loop multiplies in time. Whole launches do not. */
function protect(process: Process): void {
  for (let loan = process.loans; loan; loan = loan!.next) {
    safetyStock[loan.stock] = greater(safetyStock[loan.stock], loan.quantity);
    shortageCost[loan.stock] = (caution * planValue) / safetyStock[loan.stock];
  }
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
  const position = state.numbers[POSITION + stock] + gained;
  const shortage = greater(0, safetyStock[stock] - position);
  return strayCost[stock] * abs(position - plannedPosition[stock]) + shortageCost[stock] * shortage;
}

/** The penalty but for extinction. */
export function stockPenalty(state: State): f64 {
  if (pull === 0) return 0;
  let penalty: f64 = 0;
  for (let stock = 0; stock < stockCount; stock++)
    penalty += strayPenalty(state, stock, 0) + idlePenalty(state, stock, 0);
  spend(3 * stockCount);
  return penalty;
}

export function penaltyOf(state: State): f64 {
  let penalty = stockPenalty(state);
  if (pull === 0 || findSurvivors(state)) return penalty;
  for (let index = 0; index < processes.length; index++) {
    const isNeeded = total[index] - state.numbers[LAUNCHED + index] >= LEAST_NEEDED;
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
  spend(2 * stockCount);
  return scramble(hash + 1);
}
