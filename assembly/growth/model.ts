// The project as one pass sees it: the stocks that matter, with the goals weighed into one worth, and the
// processes in the order in which they are decided within a cycle.

import { Floats, Ints, MAX_EXACT, newFloats, newInts, reserve } from "../common/memory";
import { spend } from "../common/work";
import { goals, maxLaunches, processes as recipes, stocks } from "../simulate/network";
import { Process as Recipe } from "../simulate/nodes";
import { decisionOrder, endsGroup, resultOf } from "./order";

export class Amount {
  stock: i32 = 0;
  quantity: f64 = 0;
  next: Amount | null = null;
}

export class Process {
  delay: i32 = 0;
  /** A negative need is given at the launch. */
  needs: Amount | null = null;
  results: Amount | null = null;
  /** Results minus needs. */
  net: Amount | null = null;
  /** The needs that it gives back in full. */
  loans: Amount | null = null;
  /** The stocks that no later process of the same cycle can take. */
  closes: Amount | null = null;
  /** This pass makes no launches of it. */
  isBarred: bool = false;

  constructor(
    readonly index: i32,
    /** In the host's problem. */
    readonly number: i32,
    /** It is the last of a group of rivals for one stock. */
    readonly endsGroup: bool,
  ) {}
}

export let horizon = 0;
export let stockCount = 0;
export let processes = new StaticArray<Process>(0);
/** The same, by their numbers. */
export let processOf = new StaticArray<Process>(0);
// All by stock.
export let initial = newFloats(0);
/** Of one unit at the horizon. */
export let worth = newFloats(0);
/** The last process that takes it. */
export let lastTaker = newInts(0);

/** By stock of the host's problem: its place here, or -1. */
let places: Ints = newInts(0);
const amounts: Amount[] = [];
let amountsUsed = 0;

export function orderProcesses(): void {
  const order = decisionOrder();
  processes = new StaticArray<Process>(order.length);
  processOf = new StaticArray<Process>(order.length);
  for (let index = 0; index < order.length; index++) {
    processes[index] = processOf[order[index]] = new Process(index, order[index], endsGroup[index] !== 0);
  }
  places = newInts(stocks.length);
  initial = reserve<f64>(initial, 2 * stocks.length + 1);
  worth = reserve<f64>(worth, initial.length);
  lastTaker = reserve<i32>(lastTaker, initial.length);
}

/**
 * `weights` is the worth of a unit of each goal. With `keepsExact`, each stock has a twin that counts the
 * room left below 2^53. A last stock, where needed, counts the launches allowed.
 */
export function setModel(weights: Floats, lastCycle: i32, keepsExact: bool): void {
  horizon = lastCycle;
  stockCount = amountsUsed = 0;
  worth.fill(0);
  lastTaker.fill(0);
  for (let s = 0; s < stocks.length; s++) {
    const matters = stocks[s].isGoal || stocks[s].consumers > 0 || (keepsExact && stocks[s].isMade);
    places[s] = matters ? addStock(<f64>stocks[s].initial) : -1;
  }
  for (let level = 0; level < goals.length; level++) worth[places[goals[level].index]] = weights[level];
  const rooms = keepsExact ? stockCount : 0;
  for (let stock = 0; stock < rooms; stock++) addStock(<f64>MAX_EXACT - initial[stock]);
  const allowance = keepsExact || maxLaunches < MAX_EXACT ? addStock(<f64>maxLaunches) : -1;
  for (let index = 0; index < processes.length; index++) {
    setProcess(processes[index], recipes[processes[index].number], rooms);
    if (allowance >= 0) addExchange(processes[index], allowance, 1, 0);
  }
  for (let stock = 0; stock < stockCount; stock++) {
    const taker = processes[lastTaker[stock]];
    taker.closes = amount(stock, 0, taker.closes);
  }
  spend(2000 + 50 * amountsUsed);
}

function addStock(quantity: f64): i32 {
  initial[stockCount] = quantity;
  return stockCount++;
}

function setProcess(process: Process, recipe: Recipe, rooms: i32): void {
  process.delay = <i32>min(recipe.delay, <i64>horizon + 1);
  process.needs = process.results = process.net = process.loans = process.closes = null;
  process.isBarred = false;
  for (let need = recipe.needs; need; need = need!.next) {
    addExchange(process, places[need.stock.index], <f64>need.quantity, <f64>resultOf(recipe, need.stock));
  }
  for (let gain = recipe.gains; gain; gain = gain!.next) {
    const stock = places[gain.stock.index];
    if (stock < 0 || gain.quantity !== resultOf(recipe, gain.stock)) continue;
    // What nothing needs may as well come at the launch, which keeps the programme's band narrow.
    if (gain.stock.consumers === 0) addExchange(process, stock, <f64>-gain.quantity, 0);
    else addExchange(process, stock, 0, <f64>gain.quantity);
  }
  for (let net = process.net; net && rooms > 0; net = net!.next) {
    addExchange(process, rooms + net.stock, net.quantity, 0);
  }
}

function addExchange(process: Process, stock: i32, need: f64, result: f64): void {
  if (need !== 0) process.needs = amount(stock, need, process.needs);
  if (result !== 0) process.results = amount(stock, result, process.results);
  if (result !== need) process.net = amount(stock, result - need, process.net);
  if (need > 0 && result >= need) process.loans = amount(stock, need, process.loans);
  if (need > 0) lastTaker[stock] = process.index;
}

function amount(stock: i32, quantity: f64, next: Amount | null): Amount {
  if (amountsUsed === amounts.length) amounts.push(new Amount());
  const link = amounts[amountsUsed++];
  link.stock = stock;
  link.quantity = quantity;
  link.next = next;
  return link;
}
