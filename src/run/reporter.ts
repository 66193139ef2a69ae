import type { Budget } from "./budget.js";
import type { Job } from "./job.js";
import type { Progress, SolveOptions } from "./options.js";
import type { Findings, Standing } from "./standing.js";

const PROGRESS_EVERY_SECONDS = 0.1;

/** Calls the caller's listeners when there is news. */
export class Reporter {
  private told: Findings;
  private nextProgress = PROGRESS_EVERY_SECONDS;

  constructor(
    private readonly job: Job,
    private readonly standing: Standing,
    private readonly budget: Budget,
    private readonly options: SolveOptions,
  ) {
    this.told = { bound: standing.bound };
  }

  update(): void {
    const { job, options, told } = this;
    const { best, bound, isUnbounded } = this.standing;
    if (isUnbounded) return;
    if (best !== told.best || bound !== told.bound) this.told = { best, bound };
    if (best && best !== told.best) {
      options.onSolution?.({
        ...this.progress(),
        // Named only when asked for: most listeners want just the figures.
        get launches() {
          return job.decode(best).launches;
        },
      });
    }
    if (bound !== told.bound && !job.isEndless) options.onBound?.(this.progress());
    if (options.onProgress && this.budget.elapsed >= this.nextProgress) {
      this.nextProgress = this.budget.elapsed + PROGRESS_EVERY_SECONDS;
      options.onProgress(this.progress());
    }
  }

  private progress(): Progress {
    const { job, standing } = this;
    return {
      seconds: this.budget.elapsed,
      best: standing.best ? job.outcome(standing.best.score) : null,
      bound: job.bound(job.isEndless ? standing.noBound : standing.shownBound),
      gap: job.isEndless ? null : standing.gap,
    };
  }
}
