import type { Candidate } from "../batches.js";
import type { Search, SearchContext } from "../search.js";
import type { Steps } from "../steps.js";

/** A search that is watched, so that work can be shared out by how it fares. */
export class Contender {
  work = 0;
  private ownGoal = Infinity;
  private context?: SearchContext;

  constructor(private readonly search: Search["run"]) {}

  /** No other search has made more of the first goal. */
  get isLeading(): boolean {
    return this.ownGoal <= (this.context?.best()?.score[0] ?? -Infinity);
  }

  readonly run = (context: SearchContext): Steps => this.watch(context);

  private *watch(context: SearchContext): Steps {
    this.context = context;
    const offer = (candidate: Candidate): void => {
      this.ownGoal = Math.min(this.ownGoal, candidate.score[0]);
      context.offer(candidate);
    };
    for (const step of this.search({ ...context, offer })) {
      if (typeof step === "number") this.work += step;
      yield step;
    }
  }
}

/** A search whose share is asked for anew after every step. */
export function withShare(shareNow: () => number, after: number, run: Search["run"]): Search {
  return {
    get share(): number {
      return shareNow();
    },
    after,
    run,
  };
}
