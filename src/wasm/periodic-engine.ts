// The calls of the periodic engine. Their other side is assembly/periodic/index.ts.

import { base64 } from "./generated/release/periodic.js";
import { Instance, type Pointer } from "./instance.js";

/** An entry of a schedule is the five numbers of a batch, and then the cycles from a launch to its results. */
export const ENTRY = 6;

export interface PeriodicSchedule {
  entries: Float64Array;
  score: number[];
  /** Of a schedule that repeats. Gains are those of the first goal, and `bottleneck` is a stock or -1. */
  steady?: { period: number; gain: number; mostGain: number; bottleneck: number };
}

interface Exports {
  load(factory: Pointer, seed: number): number;
  step(work: number): number;
  improvements(): number;
  failures(): number;
  bound(): number;
  plannedLaunches(): number;
  plannedCycles(): number;
  score(): Pointer;
  steady(): Pointer;
  schedule(): Pointer;
}

export class PeriodicEngine {
  /** There is nothing more to try. */
  isDone = false;
  private readonly core = new Instance<Exports>(base64);
  private improvementsTaken = 0;

  /** Returns the work done, as does `step`. */
  load(flatFactory: Float64Array, seed: number): number {
    return this.core.exports.load(this.core.putFloats(flatFactory), seed);
  }

  step(work: number): number {
    const done = this.core.exports.step(work);
    this.isDone = done < 0;
    return this.isDone ? ~done : done;
  }

  /** On the first level of the score. */
  get bound(): number {
    return this.core.exports.bound();
  }

  /** The random designs that have been tried since the last better schedule. */
  get failures(): number {
    return this.core.exports.failures();
  }

  /** What the linear programme's first solution comes to, once there is one. */
  get plan(): { launches: number; cycles: number } | undefined {
    const launches = this.core.exports.plannedLaunches();
    return launches > 0 ? { launches, cycles: this.core.exports.plannedCycles() } : undefined;
  }

  /** The best schedule, if it has improved since the last call. */
  takeBest(): PeriodicSchedule | undefined {
    const { core } = this;
    if (core.exports.improvements() === this.improvementsTaken) return undefined;
    this.improvementsTaken = core.exports.improvements();
    const numbers = core.floats(core.exports.schedule());
    const entries = numbers.slice(1, 1 + ENTRY * numbers[0]);
    const score = Array.from(core.floats(core.exports.score()));
    const [period, gain, mostGain, bottleneck] = core.floats(core.exports.steady());
    return { entries, score, ...(period > 0 && { steady: { period, gain, mostGain, bottleneck } }) };
  }
}
