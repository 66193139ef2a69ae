// One partial schedule, and where it has led.

import { Floats, MAX_EXACT, newFloats, reserve } from "../../common/memory";
import { scramble } from "../../common/random";
import { address, clear } from "../../common/vectors";
import { spend } from "../../common/work";
import { initial, Process, processes, stockCount } from "../model";
import { grid } from "../programme/grid";
import { CUTS } from "./cuts";
import { extend, Launch, release } from "./history";

/** Launches of earlier cycles that have yet to finish, the next to finish last. */
export class Running {
  launches: StaticArray<Launch> = new StaticArray<Launch>(0);
  length: i32 = 0;
}

/** Where the parts of `State.numbers` start. The value under each cut comes first. */
export const LEVEL = CUTS;
/** A stock's position is its level plus what is on its way. */
export let POSITION = 0;
/** By process: the launches since the plan was made. */
export let LAUNCHED = 0;
let NUMBERS = 0;

let unused: State | null = null;
const nothingRunning = new Running();

export class State {
  readonly numbers: Floats = newFloats(NUMBERS);
  /** The least of its values. */
  bound: f64 = Infinity;
  /** For straying from the plan. */
  penalty: f64 = 0;
  last: Launch | null = null;
  /** A bit for each of the first 64 processes that may not be launched in this cycle. */
  asleep: u64 = 0;
  isSolved: bool = false;
  isKept: bool = false;
  nextUnused: State | null = null;

  /** Shared by all that stem from one state within a cycle. */
  running: Running = nothingRunning;

  get values(): usize {
    return address(this.numbers, 0);
  }

  get rank(): f64 {
    return this.bound - this.penalty;
  }

  /** A copy that has also made this launch. Its values are still the parent's. */
  child(process: Process, cycle: i32, count: f64): State {
    const child = takeState();
    const numbers = child.numbers;
    for (let at = 0; at < NUMBERS; at += 2)
      v128.store(address(numbers, at), v128.load(address(this.numbers, at)));
    child.running = this.running;
    child.asleep = this.asleep;
    child.last = extend(this.last, process, cycle, count);
    numbers[LAUNCHED + process.index] += count;
    for (let need = process.needs; need; need = need!.next)
      numbers[LEVEL + need.stock] -= count * need.quantity;
    for (let net = process.net; net; net = net!.next) numbers[POSITION + net.stock] += count * net.quantity;
    if (process.delay === 0) child.receive(process, count);
    spend(21 + NUMBERS / 3);
    return child;
  }

  discard(): void {
    release(this.last);
    this.nextUnused = unused;
    unused = this;
  }

  /** The most launches that the stock allows. */
  affordable(process: Process): f64 {
    let most = <f64>MAX_EXACT;
    for (let need = process.needs; need; need = need!.next) {
      const level = this.numbers[LEVEL + need.stock];
      if (level < need.quantity) return 0;
      if (need.quantity > 0 && level <= most * need.quantity) most = timesIn(level, need.quantity);
    }
    for (let net = process.net; net; net = net!.next) {
      const room = <f64>MAX_EXACT - this.numbers[POSITION + net.stock];
      if (net.quantity > 0 && room <= most * net.quantity) most = timesIn(room, net.quantity);
    }
    return most;
  }

  /**
   * At the end of a cycle. Launching in the next what is left affordable now is no better than launching
   * it now, so an exhaustive beam need not try it.
   */
  putAffordableToSleep(): void {
    this.asleep = 0;
    for (let index = 0; index < min(processes.length, 64); index++) {
      if (this.affordable(processes[index]) > 0) this.asleep |= (<u64>1) << index;
    }
    spend(8 * processes.length);
  }

  isAsleep(process: Process): bool {
    return process.index < 64 && ((this.asleep >> process.index) & 1) !== 0;
  }

  /** Ends `cycle` and takes in what the next one brings. `running` becomes its own. */
  endCycle(cycle: i32, running: Running): void {
    let length = this.running.length;
    const launches = reserve(running.launches, length + processes.length);
    for (let at = 0; at < length; at++) launches[at] = this.running.launches[at];
    for (let launch = this.last; launch && launch.cycle === cycle; launch = launch!.previous) {
      if (launch.finish === cycle) continue;
      let at = length++;
      for (; at > 0 && launches[at - 1].finish < launch.finish; at--) launches[at] = launches[at - 1];
      launches[at] = launch;
    }
    spend(28 + length);
    while (length > 0 && launches[length - 1].finish === cycle + 1) {
      const launch = launches[--length];
      this.receive(processes[launch.process], launch.count);
    }
    running.launches = launches;
    running.length = length;
    this.running = running;
  }

  private receive(process: Process, count: f64): void {
    for (let result = process.results; result; result = result!.next) {
      this.numbers[LEVEL + result.stock] += count * result.quantity;
    }
  }

  /** At the start of a cycle: equal for states with the same future. */
  fingerprint(): u64 {
    let hash = scramble(this.asleep);
    for (let stock = 0; stock < stockCount; stock++)
      hash = scramble(hash + <u64>this.numbers[LEVEL + stock] + 1);
    const running = this.running;
    for (let at = 0; at < running.length; at++) {
      const launch = running.launches[at];
      hash += scramble(scramble(((<u64>launch.finish) << 32) + <u64>launch.process) + <u64>launch.count);
    }
    spend(3 * (stockCount + running.length));
    return hash;
  }

  /** Writes what it has and awaits into the programme's rows, and returns how many rows that reaches. */
  writeSupply(supply: Floats): i32 {
    const running = this.running;
    const lastKnot = running.length > 0 ? min(grid.locate(running.launches[0].finish) + 1, grid.size - 1) : 0;
    const reached = (lastKnot + 1) * stockCount;
    clear(supply, reached);
    for (let stock = 0; stock < stockCount; stock++) supply[stock] = this.numbers[LEVEL + stock];
    for (let at = 0; at < running.length; at++) {
      const launch = running.launches[at];
      const first = grid.locate(launch.finish) * stockCount;
      const late = grid.fraction;
      for (let result = processes[launch.process].results; result; result = result!.next) {
        const quantity = launch.count * result.quantity;
        supply[first + result.stock] += quantity * grid.rest;
        if (late > 0) supply[first + stockCount + result.stock] += quantity * late;
      }
    }
    spend(21 + 14 * running.length + reached);
    return reached;
  }
}

/** Exact for whole numbers up to `MAX_EXACT`: their quotient never rounds up to a whole number. */
function timesIn(total: f64, size: f64): f64 {
  return floor(total / size);
}

function takeState(): State {
  const state = unused;
  if (!state) return new State();
  unused = state.nextUnused;
  return state;
}

export function firstState(): State {
  POSITION = LEVEL + stockCount;
  LAUNCHED = POSITION + stockCount;
  const length = (LAUNCHED + processes.length + 1) & ~1;
  if (length !== NUMBERS) unused = null;
  NUMBERS = length;
  const state = takeState();
  state.numbers.fill(0);
  state.running = nothingRunning;
  state.last = null;
  state.asleep = 0;
  state.penalty = 0;
  for (let stock = 0; stock < stockCount; stock++) {
    state.numbers[LEVEL + stock] = state.numbers[POSITION + stock] = initial[stock];
  }
  return state;
}
