import type { Problem } from "../compile/flows/problem.js";
import type { Batches, Candidate } from "../run/batches.js";
import type { Steps } from "../run/steps.js";
import { Simulator } from "./simulator.js";

/** Turns a proposed schedule into one that the core vouches for. */
export class Replayer {
  private readonly engine: Simulator;
  private readonly noScore: number[];
  private work = 0;

  constructor(problem: Problem) {
    this.engine = new Simulator(problem);
    this.noScore = new Array<number>(problem.goals.length + 1).fill(Infinity);
  }

  /** Drops needless launches and scores the rest. Undefined when invalid, or with too many repeats to write out. */
  tidy(batches: Batches): Candidate | undefined {
    for (const steps = this.tidyInPasses(batches); ; ) {
      const { done, value } = steps.next();
      if (done) return value;
      this.work += value as number;
    }
  }

  /** The same for a long schedule, in slices. */
  *tidyInPasses(batches: Batches): Steps<Candidate | undefined> {
    const { engine } = this;
    yield engine.inject({ batches, score: this.noScore });
    engine.exports.tidyInjected();
    yield* engine.steps();
    return engine.best();
  }

  /** The work of `tidy` since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }
}
