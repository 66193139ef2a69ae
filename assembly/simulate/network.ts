// Builds the graph from the host's flat arrays.

import { Floats, Ints, newFloats, toLong } from "../common/memory";
import { Lists, Reader } from "../common/reader";
import { makeQueues } from "./agenda";
import { Amount, Gain, HALF_RANGE, Process, Stock } from "./nodes";

export let stocks = new StaticArray<Stock>(0);
export let processes = new StaticArray<Process>(0);
export let goals = new StaticArray<Stock>(0);
/** Infinity when there is none. */
export let userHorizon: f64 = 0;
/** The last cycle that can be told exactly. */
export let lastCycle: f64 = 0;
/** The earlier of the two. */
export let horizon: i64 = 0;
export let maxLaunches: i64 = 0;
/** By process: the least cycles from its start until a goal gains by it. */
export let leadTimes = newFloats(0);

/** See src/wasm/flow-engine.ts. */
export function readNetwork(reader: Reader): void {
  const initial = reader.floats();
  loadStocks(initial, reader.ints());
  const delays = reader.floats();
  leadTimes = reader.floats();
  const needs = reader.lists();
  loadProcesses(delays, needs, reader.lists());
  const queues = reader.ints();
  makeQueues(queues, <i32>reader.number());
  lastCycle = reader.number();
  const limit = reader.number();
  setLimits(limit, reader.number());
}

export function setLimits(cycleLimit: f64, launchLimit: f64): void {
  userHorizon = cycleLimit;
  horizon = toLong(min(cycleLimit, lastCycle));
  maxLaunches = toLong(launchLimit);
  for (let i = 0; i < processes.length; i++) processes[i].latestStart = horizon - toLong(leadTimes[i]);
}

function loadStocks(initial: Floats, goalNumbers: Ints): void {
  stocks = new StaticArray<Stock>(initial.length);
  for (let i = 0; i < initial.length; i++) {
    stocks[i] = new Stock();
    stocks[i].index = i;
    stocks[i].initial = toLong(initial[i]);
  }
  goals = new StaticArray<Stock>(goalNumbers.length);
  for (let i = 0; i < goals.length; i++) {
    goals[i] = stocks[goalNumbers[i]];
    goals[i].isGoal = true;
  }
}

function loadProcesses(delays: Floats, needs: Lists, results: Lists): void {
  processes = new StaticArray<Process>(delays.length);
  for (let i = 0; i < delays.length; i++) {
    const process = new Process();
    processes[i] = process;
    process.index = i;
    process.delay = toLong(delays[i]);
    // The net effect is summed in the levels, which are all 0 before and after.
    addToLevels(needs, i, -1);
    addToLevels(results, i, 1);
    process.servesGoal = raisesGoals();
    linkNeeds(process, needs);
    linkResults(process, results);
    addToLevels(needs, i, 1);
    addToLevels(results, i, -1);
  }
}

function addToLevels(lists: Lists, process: i32, sign: i64): void {
  for (let at = lists.offsets[process]; at < lists.offsets[process + 1]; at++) {
    stocks[lists.indices[at]].level += sign * toLong(lists.values[at]);
  }
}

function raisesGoals(): bool {
  for (let i = 0; i < goals.length; i++) if (goals[i].level !== 0) return goals[i].level > 0;
  return false;
}

function amountAt(lists: Lists, at: i32, next: Amount | null): Amount {
  const amount = new Amount();
  amount.stock = stocks[lists.indices[at]];
  amount.quantity = toLong(lists.values[at]);
  amount.next = next;
  return amount;
}

/** Tools go last: a rule waits on its first missing need, and a tool would wake it each time it came back. */
function linkNeeds(process: Process, needs: Lists): void {
  for (let usedUp = 0; usedUp <= 1; usedUp++) {
    for (let at = needs.offsets[process.index]; at < needs.offsets[process.index + 1]; at++) {
      const stock = stocks[needs.indices[at]];
      if (<i32>(0 > stock.level) !== usedUp) continue;
      const need = amountAt(needs, at, process.needs);
      process.needs = need;
      need.loss = max(0, -stock.level);
      stock.appetite = max(stock.appetite, need.quantity);
      stock.consumers++;
    }
  }
}

function linkResults(process: Process, results: Lists): void {
  for (let at = results.offsets[process.index]; at < results.offsets[process.index + 1]; at++) {
    const stock = stocks[results.indices[at]];
    process.results = amountAt(results, at, process.results);
    if (stock.level <= 0) continue;
    const gain = new Gain();
    gain.stock = stock;
    gain.quantity = stock.level;
    gain.process = process;
    gain.next = process.gains;
    process.gains = gain;
    process.safeCount = min(process.safeCount, HALF_RANGE / gain.quantity);
    stock.isMade = true;
  }
}
