import type { Problem } from "../compile/flows/problem.js";
import { BATCH, type Batches } from "../run/batches.js";
import { SLICE, type Steps } from "../run/steps.js";
import { FlowEngine } from "./flow-engine.js";

/** A state's sleeping processes are the bits of one word. */
export const MAX_EXACT_PROCESSES = 64;

const PAUSES = ["outOfWork", "found", "refuted", "gaveUp"] as const;

/** The core's depth-first search through every schedule that no other dominates. */
export class ExactSearch {
  private readonly engine: FlowEngine;

  constructor(problem: Problem, leadTimes?: Float64Array) {
    this.engine = new FlowEngine(problem, leadTimes);
  }

  /** Starts anew, among the schedules that end by `end`. */
  begin(end: number): void {
    this.engine.exports.beginExact(end);
  }

  /** Goes on for a slice. `target` holds the goal quantities to beat, and may only rise between calls. */
  *advance(target: readonly number[]): Steps<(typeof PAUSES)[number]> {
    const { exports } = this.engine;
    exports.setExactTarget(this.engine.lend(target));
    const pause = PAUSES[exports.exactUntil(SLICE)];
    yield exports.takeWork() + 100;
    return pause;
  }

  /** The schedule last found. */
  get batches(): Batches {
    const { exports } = this.engine;
    return this.engine.floats(exports.exactEntries(), exports.exactEntryCount() * BATCH).slice();
  }
}
