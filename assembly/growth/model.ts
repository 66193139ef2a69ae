// The project. Within a cycle, processes are decided in the order of their numbers.

import { Floats, Ints, newInts } from "../common/memory";

export class Amount {
  constructor(
    readonly stock: i32,
    readonly quantity: f64,
    readonly next: Amount | null,
  ) {}
}

export class Process {
  /** A negative need is given at the launch. */
  needs: Amount | null = null;
  results: Amount | null = null;
  /** Results minus needs. */
  net: Amount | null = null;
  /** The stocks that no later process of the same cycle can take. */
  closes: Amount | null = null;
  /** Whether it is the last of a group of rivals for one stock. */
  endsGroup: bool = false;

  constructor(
    readonly index: i32,
    readonly delay: i32,
  ) {}
}

export let horizon = 0;
export let stockCount = 0;
export let processes = new StaticArray<Process>(0);
export let initial: Floats = new StaticArray<f64>(0);
/** By stock: the worth of one unit at the horizon. */
export let worth: Floats = initial;
/** By stock: the last process that takes it. */
export let lastTaker: Ints = newInts(0);

export function setModel(stocks: Floats, worths: Floats, delays: Ints, lastCycle: i32): void {
  initial = stocks;
  worth = worths;
  horizon = lastCycle;
  stockCount = stocks.length;
  lastTaker = newInts(stockCount);
  processes = new StaticArray<Process>(delays.length);
  for (let index = 0; index < delays.length; index++) processes[index] = new Process(index, delays[index]);
}

/** States what one process takes and gives of one stock. Processes must come in order. */
export function addAmounts(index: i32, stock: i32, need: f64, result: f64): void {
  const process = processes[index];
  if (need !== 0) process.needs = new Amount(stock, need, process.needs);
  if (result !== 0) process.results = new Amount(stock, result, process.results);
  if (result !== need) process.net = new Amount(stock, result - need, process.net);
  if (need > 0) lastTaker[stock] = index;
}

export function finishModel(): void {
  for (let stock = 0; stock < stockCount; stock++) {
    const taker = processes[lastTaker[stock]];
    taker.closes = new Amount(stock, 0, taker.closes);
  }
}

export function endGroup(index: i32): void {
  processes[index].endsGroup = true;
}
