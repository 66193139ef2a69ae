// One partial schedule, and where it has led.

import { Floats, MAX_EXACT, newFloats, reserve } from "../common/memory";
import { scramble } from "../common/random";
import { address, clear } from "../common/vectors";
import { CUTS } from "./cuts";
import { grid } from "./grid";
import { extend, Launch, release } from "./history";
import { initial, Process, processes, stockCount } from "./model";
import { spend } from "./work";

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

export class State {
  readonly numbers: Floats = newFloats(NUMBERS);
  /** The least of its values. */
  bound: f64 = Infinity;
  /** For straying from the plan. */
  penalty: f64 = 0;
  last: Launch | null = null;
  isSolved: bool = false;
  isKept: bool = false;
  nextUnused: State | null = null;

  /** `running` is shared by all that stem from one state within a cycle. */
  constructor(public running: Running) {}

  get values(): usize {
    return address(this.numbers, 0);
  }

  get rank(): f64 {
    return this.bound - this.penalty;
  }

  /** A copy that has also made this launch. Its values are still the parent's. */
  child(process: Process, cycle: i32, count: f64): State {
    let child = unused;
    if (child) unused = child.nextUnused;
    else child = new State(this.running);
    const numbers = child.numbers;
    for (let at = 0; at < NUMBERS; at += 2)
      v128.store(address(numbers, at), v128.load(address(this.numbers, at)));
    child.running = this.running;
    child.last = extend(this.last, process, cycle, count);
    numbers[LAUNCHED + process.index] += count;
    for (let need = process.needs; need; need = need!.next)
      numbers[LEVEL + need.stock] -= count * need.quantity;
    for (let net = process.net; net; net = net!.next) numbers[POSITION + net.stock] += count * net.quantity;
    if (process.delay === 0) child.receive(process, count);
    spend(3 + 0.05 * NUMBERS);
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
    spend(4 + 0.15 * length);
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
    let hash: u64 = 0;
    for (let stock = 0; stock < stockCount; stock++)
      hash = scramble(hash + <u64>this.numbers[LEVEL + stock] + 1);
    const running = this.running;
    for (let at = 0; at < running.length; at++) {
      const launch = running.launches[at];
      hash += scramble(((<u64>launch.finish) << 32) + <u64>launch.process) * <u64>launch.count;
    }
    spend(0.4 * (stockCount + running.length));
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
        supply[first + result.stock] += quantity * (1 - late);
        if (late > 0) supply[first + stockCount + result.stock] += quantity * late;
      }
    }
    spend(3 + 2 * running.length + 0.1 * reached);
    return reached;
  }
}

/** Exact for whole numbers up to `MAX_EXACT`: their quotient never rounds up to a whole number. */
function timesIn(total: f64, size: f64): f64 {
  return floor(total / size);
}

export function firstState(): State {
  POSITION = LEVEL + stockCount;
  LAUNCHED = POSITION + stockCount;
  NUMBERS = (LAUNCHED + processes.length + 1) & ~1;
  const state = new State(new Running());
  for (let stock = 0; stock < stockCount; stock++) {
    state.numbers[LEVEL + stock] = state.numbers[POSITION + stock] = initial[stock];
  }
  return state;
}
