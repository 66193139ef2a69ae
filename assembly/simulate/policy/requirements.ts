// Counts for a model that is too large for the count relaxation, or has no bound in it, by material
// requirements planning. Each round orders some more of the first goal through the cheapest recipes. What
// is running out gets dearer, so later rounds move to other recipes.

import { copy, Floats, MAX_EXACT, newFloats, newInts } from "../../common/memory";
import { next } from "../../common/script";
import { spend } from "../../common/work";
import { goals, maxLaunches, processes, stocks, userHorizon } from "../network";
import { Process } from "../nodes";
import { makingOrder } from "./making-order";
import { longestChain, setWorkload } from "./workload";

const ROUNDS = 60;
/** Breaks ties between recipes that cost nothing else. */
const LAUNCH_PRICE = 1e-18;

/** Launches, and what they leave of every stock, of every tool's time and of the launches allowed. */
class Orders {
  counts: Floats = newFloats(processes.length);
  levels: Floats = newFloats(stocks.length);
  hours: Floats = newFloats(stocks.length);
  launches: f64 = 0;

  assign(other: Orders): void {
    copy<f64>(this.counts, other.counts, processes.length);
    copy<f64>(this.levels, other.levels, stocks.length);
    copy<f64>(this.hours, other.hours, stocks.length);
    this.launches = other.launches;
  }

  clear(): void {
    this.counts.fill(0);
    this.levels.fill(0);
    this.hours.fill(0);
    this.launches = 0;
  }
}

let placed!: Orders;
let trial!: Orders;
// All by stock.
/** Some process needs it and does not use it up. */
let isBorrowed = newInts(0);
/** Its cheapest maker among those before its first user, or -1. */
let makers = newInts(0);
let isUsed = newInts(0);
let prices = newFloats(0);
let wanted = newFloats(0);

let roundsLeft = 0;
let units: f64 = 0;
/** The share by which the next order that fails is cut. */
let cut: f64 = 0;

/** Sets the workload, unless nothing can be ordered. */
export function planRequirements(): void {
  if (makers.length === 0) allocate();
  const window = max(userHorizon - longestChain, userHorizon / 2);
  placed.clear();
  placed.launches = <f64>maxLaunches;
  for (let s = 0; s < stocks.length; s++) {
    placed.levels[s] = <f64>stocks[s].initial;
    placed.hours[s] = isBorrowed[s] ? max(1, placed.levels[s]) * window : Infinity;
  }
  roundsLeft = ROUNDS;
  next(beginRound, finish);
}

function allocate(): void {
  placed = new Orders();
  trial = new Orders();
  isBorrowed = newInts(stocks.length);
  makers = newInts(stocks.length);
  isUsed = newInts(stocks.length);
  prices = newFloats(stocks.length);
  wanted = newFloats(stocks.length);
  for (let i = 0; i < processes.length; i++) {
    for (let need = processes[i].needs; need; need = need!.next)
      if (need.loss === 0) isBorrowed[need.stock.index] = 1;
  }
}

function finish(): void {
  if (placed.launches < <f64>maxLaunches) setWorkload(placed.counts, userHorizon);
}

function beginRound(): void {
  makers.fill(-1);
  isUsed.fill(0);
  for (let s = 0; s < stocks.length; s++) prices[s] = 1 / placed.levels[s];
  const order = makingOrder();
  for (let at = 0; at < order.length; at++) considerMaker(processes[order[at]]);
  // Rounding up to whole launches takes more than the rates say.
  units = max(1, ceil(floor(mostUnits()) * min(1, 3.0 / (roundsLeft + 2))));
  cut = 0.02;
  next(tryOrder);
}

function considerMaker(process: Process): void {
  let cost = LAUNCH_PRICE + 1 / placed.launches;
  for (let need = process.needs; need; need = need!.next) {
    const s = need.stock.index;
    const isGoal = need.stock === goals[0];
    if (!isGoal) isUsed[s] = 1;
    if (placed.levels[s] < <f64>need.quantity && makers[s] < 0) cost = Infinity;
    if (process.delay > 0) cost += (<f64>need.quantity * <f64>process.delay) / placed.hours[s];
    if (need.loss > 0 && !isGoal) cost += <f64>need.loss * prices[s];
  }
  for (let gain = process.gains; gain; gain = gain!.next) {
    const s = gain.stock.index;
    const price = cost / <f64>gain.quantity;
    if (isUsed[s] || !(price < (makers[s] < 0 ? Infinity : prices[s]))) continue;
    makers[s] = process.index;
    prices[s] = price;
  }
}

/** How many units of the goal these makers could give if launches came in fractions. */
function mostUnits(): f64 {
  trial.clear();
  explode(1, false);
  let most = min(placed.launches / -trial.launches, <f64>(MAX_EXACT / 4));
  for (let s = 0; s < stocks.length; s++) {
    if (makers[s] < 0 && trial.levels[s] < 0) most = min(most, placed.levels[s] / -trial.levels[s]);
    if (trial.hours[s] < 0) most = min(most, placed.hours[s] / -trial.hours[s]);
  }
  return trial.launches < 0 && most > 0 ? most : 0;
}

/** Adds the launches for the units, or for fewer if something runs out. */
function tryOrder(): void {
  trial.assign(placed);
  explode(units, true);
  let fits = trial.launches < placed.launches && trial.launches >= 0;
  for (let s = 0; s < stocks.length && fits; s++) fits = !(trial.levels[s] < 0 || trial.hours[s] < 0);
  if (fits) {
    placed.assign(trial);
    if (--roundsLeft > 0) next(beginRound);
    return;
  }
  units = min(units - 1, floor(units * max(0.25, 1 - cut)));
  cut *= 2;
  if (units >= 1) next(tryOrder);
}

/** From the goal backwards, launches each maker as often as its stock is short. */
function explode(quantity: f64, isWhole: bool): void {
  const levels = trial.levels;
  const order = makingOrder();
  wanted.fill(0);
  wanted[goals[0].index] = levels[goals[0].index] + quantity;
  for (let at = order.length - 1; at >= 0; at--) {
    const process = processes[order[at]];
    let count: f64 = 0;
    for (let gain = process.gains; gain; gain = gain!.next) {
      const s = gain.stock.index;
      if (makers[s] === process.index) count = max(count, (wanted[s] - levels[s]) / <f64>gain.quantity);
    }
    if (count > 0) addLaunches(process, isWhole ? ceil(count) : count, isWhole);
  }
  spend(60 * processes.length + 15 * stocks.length + 200);
}

function addLaunches(process: Process, count: f64, isWhole: bool): void {
  trial.counts[process.index] += count;
  trial.launches -= count;
  for (let need = process.needs; need; need = need!.next) {
    const s = need.stock.index;
    trial.hours[s] -= count * <f64>need.quantity * <f64>process.delay;
    trial.levels[s] -= count * <f64>need.loss;
    if (isWhole && isBorrowed[s]) wanted[s] = max(wanted[s], <f64>need.quantity);
  }
  for (let gain = process.gains; gain; gain = gain!.next)
    trial.levels[gain.stock.index] += count * <f64>gain.quantity;
}
