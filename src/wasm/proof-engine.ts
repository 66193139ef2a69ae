import type { Constraints, Term } from "./constraints.js";
import { base64 } from "./generated/release/proof.js";
import { Instance, type Pointer } from "./instance.js";

interface Exports {
  loadVariables(lows: Pointer): void;
  loadSums(offsets: Pointer, sums: Pointer): void;
  forbid(literals: Pointer, start: number, end: number): void;
  addTimetable(capacity: number, spans: Pointer): void;
  begin(objective: number): void;
  limit(most: number): void;
  advance(work: number): number;
  hasFound(): number;
  isStuck(): number;
  lowerBound(): number;
  solution(): Pointer;
}

/** Minimises one variable, and proves how low it can go. */
export class ProofEngine {
  private readonly core = new Instance<Exports>(base64);

  constructor({ lows, sums, nogoods, timetables }: Constraints, objective: Term) {
    const { core } = this;
    core.exports.loadVariables(core.putInts(lows));
    core.exports.loadSums(core.putInts(offsetsOf(sums)), core.putInts(sums.flat()));
    const literals = core.putInts(nogoods.flat());
    const offsets = offsetsOf(nogoods);
    for (let at = 0; at < nogoods.length; at++) core.exports.forbid(literals, offsets[at], offsets[at + 1]);
    for (const { capacity, spans } of timetables) core.exports.addTimetable(capacity, core.putInts(spans));
    core.exports.begin(objective.view);
  }

  /** No solution within the limit has a lower objective. Infinity when there is none at all. */
  get lowerBound(): number {
    return this.core.exports.lowerBound();
  }

  /** Whether going on would only fill the memory. */
  get isStuck(): boolean {
    return Boolean(this.core.exports.isStuck());
  }

  /** By variable, the values that the last `advance` found, if it did. */
  get solution(): Int32Array | undefined {
    const { core } = this;
    return core.exports.hasFound() ? core.ints(core.exports.solution()).slice() : undefined;
  }

  /** From now on, seeks only solutions with an objective of at most `most`. */
  limit(most: number): void {
    this.core.exports.limit(most);
  }

  /** Tries these values, by variable, first. */
  steer(values: ArrayLike<number>): void {
    this.core.ints(this.core.exports.solution()).set(values);
  }

  /** Searches for about `work` steps, or until there is a solution. Gives the work done. */
  advance(work: number): number {
    return this.core.exports.advance(work);
  }
}

/** Where each list begins once they are all laid end to end, and where the last one ends. */
function offsetsOf(lists: readonly (readonly unknown[])[]): number[] {
  const offsets = [0];
  for (const list of lists) offsets.push(offsets[offsets.length - 1] + list.length);
  return offsets;
}
