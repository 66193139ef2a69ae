import { deriveSeed, interleave } from "./interleave.js";
import type { Portfolio } from "./job.js";
import { type Findings, Standing } from "./standing.js";
import { type Steps, WORK_PER_SECOND } from "./steps.js";

// Lanes share findings at checkpoints of work, not of time, so what a lane does depends on the seed
// alone and a longer run only adds to a shorter one. A lane reads what the others knew a few
// checkpoints ago: it then has to wait only for one that is far behind.
const FIRST_CHECKPOINT = 0.2 * WORK_PER_SECOND;
const CHECKPOINT_GROWTH = 1.25;
const LAG = 2;

export interface Report extends Findings {
  lane: number;
  checkpoint: number;
  /** The lane has stopped, so this stands for every later checkpoint too. */
  isLast: boolean;
}

export interface LaneSetup {
  lane: number;
  lanes: number;
  seed: number;
  /** The lane stops after this much work. */
  work: number;
  /** Lane 0 may do this much before the others start, so no checkpoint comes sooner. */
  soloWork: number;
}

interface LaneOutput {
  report(report: Report): void;
  warn(message: string): void;
}

/** One thread's searches, and its side of the exchange with the others. */
export class Lane {
  readonly standing: Standing;
  work = 0;
  /** What the first search to fail threw. */
  failure?: unknown;
  private checkpoint = 0;
  /** By lane: the reports that have not been read, oldest first. */
  private readonly inbox: Report[][] = [];
  private onReport?: () => void;

  constructor(
    private readonly portfolio: Portfolio,
    private readonly setup: LaneSetup,
    private readonly output: LaneOutput,
  ) {
    this.standing = new Standing(portfolio.levels);
  }

  receive(report: Report): void {
    this.reportsOf(report.lane).push(report);
    this.onReport?.();
  }

  /** Ends when the problem is settled, the work is used up or no search is left. */
  *search(): Steps {
    let nextCheckpoint = Math.max(FIRST_CHECKPOINT, this.setup.soloWork);
    for (const step of this.searches()) {
      if (typeof step === "number") this.work += step;
      if (this.standing.isSettled || this.work >= this.setup.work) break;
      yield step;
      for (; this.work >= nextCheckpoint; nextCheckpoint *= CHECKPOINT_GROWTH) {
        this.publish(false);
        yield* this.read(this.checkpoint++ - LAG);
      }
    }
    this.publish(true);
  }

  /** Takes in what the other lanes knew at `checkpoint`, waiting for those that are not there yet. */
  *read(checkpoint: number): Steps {
    if (checkpoint < 0) return;
    const others = Array.from({ length: this.setup.lanes }, (_, lane) => this.reportsOf(lane));
    others.splice(this.setup.lane, 1);
    const isThere = (report: Report): boolean => report.isLast || report.checkpoint >= checkpoint;
    while (!others.every((reports) => reports.some(isThere))) {
      yield new Promise<void>((resolve) => {
        this.onReport = resolve;
      });
    }
    for (const reports of others) {
      while (reports.length > 0 && reports[0].checkpoint <= checkpoint) {
        this.standing.absorb(reports[0]);
        if (reports[0].isLast) break;
        reports.shift();
      }
    }
  }

  private reportsOf(lane: number): Report[] {
    this.inbox[lane] ??= [];
    return this.inbox[lane];
  }

  private searches(): Steps {
    const { standing, portfolio } = this;
    const { lane, seed } = this.setup;
    const lanes = (): number => this.setup.lanes;
    const warn = (error: unknown): void => {
      this.failure ??= error;
      this.output.warn(`A search failed and was left out: ${describe(error)}`);
    };
    const context = standing.contextFor(portfolio.problem, {
      seed: deriveSeed(seed, lane),
      lane,
      lanes,
      warn,
    });
    return interleave(portfolio.searches(lane, lanes), context);
  }

  private publish(isLast: boolean): void {
    const { best, bound, fault } = this.standing;
    this.output.report({ lane: this.setup.lane, checkpoint: this.checkpoint, isLast, best, bound, fault });
  }
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
