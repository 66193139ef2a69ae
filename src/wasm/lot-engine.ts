// The calls of assembly/local/lots.

import type { Candidate } from "../run/batches.js";
import { base64 } from "./generated/release/local-lots.js";
import { Instance, type Pointer } from "./instance.js";

interface Exports {
  load(form: Pointer, seed: number, rebuilds: boolean): void;
  step(work: number): number;
  best(): Pointer;
  inject(entries: Pointer, length: number): void;
  setTarget(score: Pointer): void;
  draft(): void;
  suggest(counts: Pointer): void;
  trim(): void;
  ray(ranks: number): Pointer;
}

export class LotEngine {
  private readonly instance = new Instance<Exports>(base64);
  private readonly core = this.instance.exports;
  private readonly target: Pointer;
  private inbox = { pointer: 0, length: -1 };

  /** It ruins and refills if it `rebuilds`, and otherwise changes the order of its lots. */
  constructor(
    flatForm: Float64Array,
    private readonly levels: number,
    { seed = 0, rebuilds = false } = {},
  ) {
    this.core.load(this.instance.putFloats(flatForm), seed, rebuilds);
    this.target = this.core.newFloats(levels);
  }

  /** Gives the work done. */
  step(work: number): number {
    return this.core.step(work);
  }

  /** The best schedule, if there is a new one. */
  best(): Candidate | undefined {
    const pointer = this.core.best();
    if (!pointer) return undefined;
    const numbers = this.instance.floats(pointer);
    const end = 1 + numbers[0];
    return {
      batches: numbers.slice(1, end),
      score: Array.from(numbers.subarray(end, end + this.levels), (value) => value + 0),
    };
  }

  /** Hands over a valid schedule to go on from. */
  inject(flatEntries: Float64Array): void {
    const { length } = flatEntries;
    if (length > this.inbox.length)
      this.inbox = { pointer: this.core.newFloats(2 * length), length: 2 * length };
    this.instance.floats(this.inbox.pointer).set(flatEntries);
    this.core.inject(this.inbox.pointer, length);
  }

  /** Only schedules that rank before this score are of interest. */
  setTarget(score: readonly number[]): void {
    this.instance.floats(this.target).set(score);
    this.core.setTarget(this.target);
  }

  /** Has it try drafts: those of the plan itself, or those made of launches by way. */
  draft(counts?: Float64Array): void {
    if (counts) this.core.suggest(this.instance.putFloats(counts));
    else this.core.draft();
  }

  /** The injected schedule without the launches that it can spare. */
  trimmed(): Candidate | undefined {
    this.core.trim();
    return this.best();
  }

  /** The processes with which the injected schedule improves without limit on one of its first `ranks` levels. */
  ray(ranks: number): number[] | undefined {
    const pointer = this.core.ray(ranks);
    return pointer ? Array.from(this.instance.ints(pointer)) : undefined;
  }
}
