import { BATCH, type Batches, type Candidate } from "./batches.js";
import { FlowEngine } from "./flow-engine.js";
import type { Problem } from "./problem.js";

/** Dropping a launch can free a stock and so make another needless, but long chains of that are rare. */
const MAX_PASSES = 30;

/** Turns a proposed schedule into one that the core vouches for. */
export class Replayer {
  private readonly engine: FlowEngine;

  constructor(problem: Problem) {
    this.engine = new FlowEngine(problem);
  }

  /** Drops needless launches and scores the rest. Undefined when invalid. No entry may repeat. */
  tidy(batches: Batches): Candidate | undefined {
    const { engine } = this;
    for (let pass = 1; ; pass++) {
      if (!engine.exports.replay(engine.lend(batches), batches.length / BATCH)) return undefined;
      const hasDropped = engine.exports.settle(true);
      batches = engine.batches();
      if (!hasDropped || pass === MAX_PASSES) break;
    }
    const score = engine.score();
    if (score.includes(Infinity)) return undefined;
    return { batches, score, nearsOverflow: Boolean(engine.exports.nearsOverflow()) };
  }

  /** The work done since the last call. */
  takeWork(): number {
    return this.engine.exports.takeWork();
  }
}
