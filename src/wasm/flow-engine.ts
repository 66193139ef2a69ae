import type { Amounts, Problem } from "../compile/flows/problem.js";
import { BATCH, type Batches } from "../run/batches.js";
import { base64 } from "./generated/release/simulate.js";
import { Instance, type Pointer } from "./instance.js";

/** See assembly/flow. A boolean comes back as 0 or 1. */
interface Exports {
  newLists(offsets: Pointer, stocks: Pointer, quantities: Pointer): Pointer;
  loadLimits(lastCycle: number, maxLaunches: number): void;
  loadStocks(initial: Pointer, goals: Pointer): void;
  loadProcesses(delays: Pointer, leadTimes: Pointer, needs: Pointer, results: Pointer): void;
  loadQueues(numbers: Pointer, count: number): void;
  seedRandom(seed: number): void;
  takeWork(): number;

  readPolicy(numbers: Pointer, length: number, spare: number): void;
  writePolicy(numbers: Pointer): void;
  policyLength(): number;
  beginDispatch(maxBatches: number, detectsPeriods: boolean): void;
  dispatch(work: number): number;
  batchesLaunched(): number;
  replay(entries: Pointer, length: number): number;

  settle(trims: boolean): number;
  scoreOfRun(): Pointer;
  entriesOfRun(): Pointer;
  entryCount(): number;
  nearsOverflow(): number;

  beginAnnealing(trials: number, temperature: number, maxBatches: number): void;
  annealUntil(work: number): number;

  beginExact(end: number): void;
  setExactTarget(quantities: Pointer): void;
  exactUntil(work: number): number;
  exactEntries(): Pointer;
  exactEntryCount(): number;
}

/** The engine for classic models, with one problem copied in. */
export class FlowEngine extends Instance<Exports> {
  private scratch: Pointer = 0;
  private scratchLength = -1;

  /** With `leadTimes`, a process is not launched once it is too late to serve a goal. */
  constructor(
    readonly problem: Problem,
    leadTimes?: Float64Array,
  ) {
    super(base64);
    const { initial, goals, delays, needs, results, horizon, lastCycle, maxLaunches } = problem;
    this.exports.loadStocks(this.putFloats(initial), this.putInts(goals));
    this.exports.loadLimits(Math.min(horizon, lastCycle), maxLaunches);
    const lists = [this.putAmounts(needs), this.putAmounts(results)] as const;
    this.exports.loadProcesses(this.putFloats(delays), this.putFloats(leadTimes ?? delays), ...lists);
    const queues = new Map<number, number>();
    for (const delay of delays) if (!queues.has(delay)) queues.set(delay, queues.size);
    this.exports.loadQueues(this.putInts(delays.map((delay) => queues.get(delay) as number)), queues.size);
  }

  /** An array of at least `length` numbers that the next call to `borrow` may overwrite. */
  borrow(length: number): Pointer {
    if (length > this.scratchLength) {
      this.scratchLength = Math.max(length, 2 * this.scratchLength);
      this.scratch = this.exports.newFloats(this.scratchLength);
    }
    return this.scratch;
  }

  /** Copies `values` into a borrowed array. */
  lend(values: ArrayLike<number>): Pointer {
    const pointer = this.borrow(values.length);
    this.floats(pointer).set(values);
    return pointer;
  }

  /** Of the run that was last settled: each goal negated, then the end. */
  score(): number[] {
    return Array.from(this.floats(this.exports.scoreOfRun(), this.problem.goals.length + 1));
  }

  /** Of the run that was last settled. */
  batches(): Batches {
    return this.floats(this.exports.entriesOfRun(), this.exports.entryCount() * BATCH).slice();
  }

  private putAmounts({ offsets, stocks, quantities }: Amounts): Pointer {
    return this.exports.newLists(this.putInts(offsets), this.putInts(stocks), this.putFloats(quantities));
  }
}
