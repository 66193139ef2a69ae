import type { Problem } from "../compile/flows/problem.js";
import { BATCH, type Batches, type Candidate } from "../run/batches.js";
import { finish, type Steps } from "../run/steps.js";
import { FlowEngine } from "./flow-engine.js";

/** Dropping a launch can free a stock and so make another needless, but long chains of that are rare. */
const MAX_PASSES = 30;
/** For each entry, beside what the core counts: the copies in and out. */
const PASS_WORK = 10;

/** Turns a proposed schedule into one that the core vouches for. */
export class Replayer {
  private readonly engine: FlowEngine;

  constructor(problem: Problem) {
    this.engine = new FlowEngine(problem);
  }

  /** Drops needless launches and scores the rest. Undefined when invalid. No entry may repeat. */
  tidy(batches: Batches): Candidate | undefined {
    return finish(this.tidyInPasses(batches));
  }

  /** The same for a long schedule, with a pause before each pass. */
  *tidyInPasses(batches: Batches): Steps<Candidate | undefined> {
    const { engine } = this;
    for (let pass = 1; ; pass++) {
      yield (PASS_WORK * batches.length) / BATCH;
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
