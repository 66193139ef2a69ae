// The model as a graph of stocks and processes, with the running state kept on its nodes.

import { Floats, Ints, MAX_EXACT, toLong } from "../common/memory";

export const HALF_RANGE: i64 = MAX_EXACT / 2;

@unmanaged
export class Stock {
  initial: i64 = 0;
  /** On hand now. */
  level: i64 = 0;
  /** What the level will be once every running launch has finished. */
  position: i64 = 0;
  /** The highest position of the run. */
  peak: i64 = 0;
  /** The largest need of one launch; 0 when no process needs it. */
  appetite: i64 = 0;
  /** The lowest level since the last mark, or, while trimming, from here on. */
  low: i64 = 0;
  /** How far it could have been higher since the last mark with no decision changed. */
  room: i64 = 0;
  /** The level at the last mark. */
  marked: i64 = 0;
  /** The first of the rules that wait for it to rise. */
  starved: Rule | null = null;
  /** The first of the gains whose process waits for it to fall. */
  sated: Amount | null = null;
  consumers: i32 = 0;
  isMade: bool = false;
  isGoal: bool = false;

  constructor(public index: i32) {}
}

/** One link of a process's list. */
@unmanaged
export class Amount {
  /** For a need: the part that does not come back. */
  loss: i64 = 0;
  next: Amount | null = null;
  nextSated: Amount | null = null;
  isSated: bool = false;

  constructor(
    public quantity: i64,
    public stock: Stock,
    public process: Process,
  ) {}
}

@unmanaged
export class Process {
  /** The last cycle at which a launch can still serve a goal in time. */
  latestStart: i64 = 0;
  /** So many launches add less than half the exact range to any stock. */
  safeCount: i64 = MAX_EXACT;
  needs: Amount | null = null;
  results: Amount | null = null;
  /** Results less needs, where that is positive. */
  gains: Amount | null = null;
  /** The first of its rules in the policy that is running. */
  rules: Rule | null = null;
  /** Shared by all processes of one delay. */
  queue: i32 = 0;
  /** A launch ranks the final stock higher. */
  servesGoal: bool = false;

  constructor(
    public delay: i64,
    public index: i32,
  ) {}
}

/** When, and how many times, a policy launches a process. */
@unmanaged
export class Rule {
  from: i64 = 0;
  until: i64 = MAX_EXACT;
  /** The most launches in all. */
  quota: i64 = MAX_EXACT;
  /** Launch only while a product is less than this many launches ahead of its largest need. */
  lead: i64 = MAX_EXACT;
  /** Leave enough of what it uses up for this many more launches. */
  reserve: i64 = 0;
  /** The fraction, rounded up, that is taken of the launches possible. */
  share: f64 = 1;
  /** Launch number n, counted from 0, comes no sooner than `from` + n x `pace`. */
  pace: f64 = 0;

  /** What is left of the quota, now and at the last mark. */
  left: i64 = 0;
  markedLeft: i64 = 0;
  /** The cycle that it waits for, when it does. */
  opens: i64 = 0;
  /** The earlier of `until` and the process's latest start. */
  closes: i64 = 0;
  /** The launches that survived trimming: how many, the first cycle and the last. */
  kept: i64 = 0;
  firstKept: i64 = 0;
  lastKept: i64 = 0;
  nextStarved: Rule | null = null;
  nextOfProcess: Rule | null = null;
  rank: i32 = 0;
  isSated: bool = false;

  constructor(public process: Process) {}
}

export let stocks = new StaticArray<Stock>(0);
export let processes = new StaticArray<Process>(0);
export let goals = new StaticArray<Stock>(0);
export let horizon: i64 = 0;
export let maxLaunches: i64 = 0;

export function loadStocks(initial: Floats, goalNumbers: Ints): void {
  stocks = new StaticArray<Stock>(initial.length);
  for (let i = 0; i < initial.length; i++) {
    stocks[i] = new Stock(i);
    stocks[i].initial = toLong(initial[i]);
  }
  goals = new StaticArray<Stock>(goalNumbers.length);
  for (let i = 0; i < goals.length; i++) {
    goals[i] = stocks[goalNumbers[i]];
    goals[i].isGoal = true;
  }
}

export function loadProcesses(delays: Floats, lastCycle: f64, launchLimit: f64): void {
  horizon = toLong(lastCycle);
  maxLaunches = toLong(launchLimit);
  processes = new StaticArray<Process>(delays.length);
  for (let i = 0; i < delays.length; i++) {
    processes[i] = new Process(toLong(delays[i]), i);
    processes[i].latestStart = horizon - processes[i].delay;
  }
}

function linkAmounts(process: Process, offsets: Ints, numbers: Ints, quantities: Floats): Amount | null {
  let first: Amount | null = null;
  for (let at = offsets[process.index + 1] - 1; at >= offsets[process.index]; at--) {
    const amount = new Amount(toLong(quantities[at]), stocks[numbers[at]], process);
    amount.next = first;
    first = amount;
  }
  return first;
}

export function loadNeeds(offsets: Ints, numbers: Ints, quantities: Floats): void {
  for (let i = 0; i < processes.length; i++) {
    processes[i].needs = linkAmounts(processes[i], offsets, numbers, quantities);
  }
}

/** Comes after `loadNeeds`. */
export function loadResults(offsets: Ints, numbers: Ints, quantities: Floats): void {
  for (let i = 0; i < processes.length; i++) {
    processes[i].results = linkAmounts(processes[i], offsets, numbers, quantities);
    deriveNetEffect(processes[i]);
  }
}

/** `leadTimes` holds, by process, the least cycles from its start until a goal gains. */
export function loadLeadTimes(leadTimes: Floats): void {
  for (let i = 0; i < processes.length; i++) processes[i].latestStart = horizon - toLong(leadTimes[i]);
}

/** Sums the net effect in the levels, which are all 0 before and after. */
function deriveNetEffect(process: Process): void {
  for (let need = process.needs; need; need = need!.next) need.stock.level -= need.quantity;
  for (let result = process.results; result; result = result!.next) result.stock.level += result.quantity;
  let goal = 0;
  while (goal < goals.length && goals[goal].level === 0) goal++;
  process.servesGoal = goal < goals.length && goals[goal].level > 0;

  for (let result = process.results; result; result = result!.next) {
    const stock = result.stock;
    if (stock.level <= 0) continue;
    const gain = new Amount(stock.level, stock, process);
    gain.next = process.gains;
    process.gains = gain;
    process.safeCount = min(process.safeCount, HALF_RANGE / gain.quantity);
    stock.isMade = true;
    stock.level = 0;
  }
  for (let need = process.needs; need; need = need!.next) {
    const stock = need.stock;
    need.loss = -stock.level;
    stock.appetite = max(stock.appetite, need.quantity);
    stock.consumers++;
    stock.level = 0;
  }
  putToolsLast(process);
}

/** A rule waits on its first missing need, and a tool would wake it each time it came back. */
function putToolsLast(process: Process): void {
  let need = process.needs;
  let tools: Amount | null = null;
  let lastUsedUp: Amount | null = null;
  process.needs = null;
  while (need) {
    const next: Amount | null = need.next;
    if (need.loss === 0) {
      need.next = tools;
      tools = need;
    } else {
      if (lastUsedUp) lastUsedUp.next = need;
      else process.needs = need;
      lastUsedUp = need;
    }
    need = next;
  }
  if (lastUsedUp) lastUsedUp.next = tools;
  else process.needs = tools;
}
