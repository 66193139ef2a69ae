import { base64 } from "../wasm/generated/release/check.js";
import { Instance, type Pointer } from "../wasm/instance.js";
import { type Cause, cycleGoesBack, endsTooLate, insufficient, MAX_EXACT, overflow } from "./faults.js";
import type { Recipes } from "./recipes.js";
import type { Verdict } from "./verdict.js";

interface Exports {
  setUp(...recipes: [Pointer, Pointer, Pointer, Pointer, levels: Pointer, horizon: number]): void;
  launch(cycle: number, process: number, count: number, place: number): number;
  replay(cycles: Pointer, processes: Pointer, size: number, firstPlace: number): number;
  advance(cycle: number): number;
  jump(cycles: number, places: number): void;
  present(): number;
  busyUntil(): number;
  failure(): Pointer;
}

/** Replays launches one after another and stops at the first fault, after which it takes no more. */
export class Ledger {
  readonly horizon: number;
  failure: Verdict | undefined;
  private readonly core = new Instance<Exports>(base64);
  private readonly stockLevels: Pointer;
  private lines = { room: 0, cycles: 0, processes: 0 };

  /** `placeField` names what the `place` of a launch counts. */
  constructor(
    private readonly recipes: Recipes,
    horizon: number,
    private readonly placeField: "entry" | "line",
  ) {
    const { core } = this;
    this.horizon = Math.min(horizon, MAX_EXACT);
    this.stockLevels = core.putFloats(recipes.initial);
    core.exports.setUp(
      core.putFloats(recipes.delays),
      core.putInts(recipes.bounds),
      core.putInts(recipes.stocks),
      core.putFloats(recipes.quantities),
      this.stockLevels,
      this.horizon,
    );
  }

  /** By stock. The view lasts until the next launch. */
  get levels(): Float64Array {
    return this.core.floats(this.stockLevels);
  }

  /** The cycle by which everything now under way has finished. */
  get busyUntil(): number {
    return this.core.exports.busyUntil();
  }

  /** Returns false at a fault. */
  launch(cycle: number, process: number, count: number, place: number): boolean {
    return this.core.exports.launch(cycle, process, count, place) !== 0 || this.noteFault();
  }

  /** Makes one launch for each line. Returns how many passed: fewer at a fault, or at a process that is none. */
  launchLines(cycles: Float64Array, processes: Int32Array, firstPlace: number): number {
    const { core } = this;
    if (cycles.length > this.lines.room) {
      const room = 2 * cycles.length;
      this.lines = { room, cycles: core.exports.newFloats(room), processes: core.exports.newInts(room) };
    }
    core.floats(this.lines.cycles, cycles.length).set(cycles);
    core.ints(this.lines.processes, cycles.length).set(processes);
    const passed = core.exports.replay(this.lines.cycles, this.lines.processes, cycles.length, firstPlace);
    if (passed < cycles.length && processes[passed] < this.recipes.delays.length) this.noteFault();
    return passed;
  }

  /** Moves the present, and everything under way, ahead. The caller answers for the levels. */
  jump(cycles: number, places: number): void {
    this.core.exports.jump(cycles, places);
  }

  /** Ends the replay at a launch that names no process of the model. An overflow on the way comes first. */
  reject(cycle: number, name: string, place: number, cause: Cause): false {
    const { advance, present } = this.core.exports;
    return cycle < present() || advance(cycle) ? this.record(cycle, name, place, cause) : this.noteFault();
  }

  /** Lets everything under way finish. */
  close(): Verdict {
    const end = this.busyUntil;
    if (!this.failure && !this.core.exports.advance(end)) this.noteFault();
    return this.failure ?? { valid: true, stock: this.recipes.named(this.levels), end };
  }

  private noteFault(): false {
    const { exports } = this.core;
    const { delays, stocks, quantities, stockNames, processNames } = this.recipes;
    const [reason, cycle, process, count, place, item] = this.core.floats(exports.failure());
    const causes: (() => Cause)[] = [
      () => cycleGoesBack(exports.present()),
      () => endsTooLate(cycle + delays[process], this.horizon),
      () => insufficient(stockNames[stocks[item]], quantities[item] * count, this.levels[stocks[item]]),
      () => overflow(stockNames[stocks[item]]),
    ];
    return this.record(cycle, processNames[process], place, causes[reason]());
  }

  private record(cycle: number, process: string, place: number, cause: Cause): false {
    this.failure = {
      valid: false,
      fault: { cycle, process, ...cause, [this.placeField]: place },
      stock: this.recipes.named(this.levels),
      end: this.core.exports.present(),
    };
    return false;
  }
}
