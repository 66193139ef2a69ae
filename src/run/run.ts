import type { StopReason } from "../model/result.js";
import type { Candidate } from "./batches.js";
import type { Budget } from "./budget.js";
import { Crew, lanesFor } from "./crew.js";
import { drive } from "./drive.js";
import type { Prepared } from "./job.js";
import { describe, Lane, type LaneSetup } from "./lane.js";
import type { SolveOptions } from "./options.js";
import { Reporter } from "./reporter.js";
import { type Findings, Standing } from "./standing.js";
import { SLICE, type Steps, WORK_PER_SECOND } from "./steps.js";

/** Done whatever the budget says, so that even no time at all gives a first schedule. */
const LEAST_WORK = 3 * SLICE;
/** Most small problems are settled before this, and never pay for a thread. */
const WORK_BEFORE_THREADS = 15 * SLICE;
/** Copying a large model to a worker holds this thread up, so a first schedule gets this much more for each process. */
const FIRST_SCHEDULE_WORK = 3000;
/** A worker has to start, and to compile each process, before it is of use. */
const SECONDS_WORTH_A_THREAD = 0.15;
const SECONDS_PER_PROCESS = 4e-5;
/** With the goals proven and `time` not listed: how long an earlier end is still looked for. */
const PATIENCE = 0.2 * WORK_PER_SECOND;

export interface Ending {
  standing: Standing;
  stopReason: StopReason;
}

/** One search of a job: the lane on this thread, the workers, and the rules for stopping. */
export class Run {
  /** Everything found by any lane, as soon as it is heard of. */
  private readonly overall: Standing;
  private readonly setup: LaneSetup;
  private readonly lane: Lane;
  private readonly crew: Crew;
  private readonly reporter: Reporter;
  /** The best schedule before any search, and the last with the seconds at which it came. */
  private readonly given: Findings;
  private improved: { best?: Candidate; at: number } = { at: 0 };
  private hasCalledCrew = false;
  private lastGain: Findings & { work: number } = { bound: [], work: 0 };

  constructor(
    private readonly prepared: Prepared,
    private readonly budget: Budget,
    private readonly options: SolveOptions,
  ) {
    const { job, known } = prepared;
    const onWarning = (message: string): void => options.onWarning?.(message);
    let lanes: number | undefined;
    this.setup = {
      lane: 0,
      // Counting the cores takes a millisecond, and most small problems are settled before anyone asks.
      get lanes(): number {
        lanes ??= lanesFor(budget.processCount, options.workers);
        return lanes;
      },
      seed: options.seed ?? 1,
      work: Math.max(options.work ?? Infinity, LEAST_WORK),
      soloWork: WORK_BEFORE_THREADS + FIRST_SCHEDULE_WORK * budget.processCount,
    };
    this.overall = new Standing(job.levels);
    this.lane = new Lane(job, this.setup, { report: (report) => this.crew.relay(report), warn: onWarning });
    this.crew = new Crew(this.lane, this.setup, {
      onFindings: (found) => this.admit(found),
      onWarning,
    });
    this.reporter = new Reporter(job, this.overall, budget, options);
    for (const findings of known) this.lane.standing.absorb(findings);
    this.overall.absorb(this.lane.standing);
    this.given = { best: this.overall.best, bound: this.overall.bound };
  }

  async search(): Promise<Ending> {
    // When a worker's news arrives depends on the machine, so a repeatable run decides without it.
    const deciding = this.options.work === undefined ? this.overall : this.lane.standing;
    let ending: Ending | undefined;
    const shouldStop = (work: number): boolean => {
      this.admit(this.lane.standing);
      this.reporter.update();
      const [enough, cutShort] = [this.goodEnough(deciding), this.cutShort(work)];
      if (enough) ending = { standing: deciding, stopReason: enough };
      else if (cutShort) ending = { standing: this.overall, stopReason: cutShort };
      return ending !== undefined;
    };
    try {
      if (!this.lane.standing.isSettled) await drive(this.steps(), shouldStop);
      if (!ending) shouldStop(0);
      this.refuseFailure();
      return ending ?? { standing: this.lane.standing, stopReason: "work" };
    } finally {
      this.crew.stop();
    }
  }

  /** When searches have failed and none has found anything, there is no result to give. */
  private refuseFailure(): void {
    const { failure } = this.lane;
    if (failure === undefined || this.overall.best !== this.given.best || this.overall.isSettled) return;
    throw Object.assign(new Error(`the search failed: ${describe(failure)}`, { cause: failure }), {
      name: "SearchError",
    });
  }

  private admit({ best, bound, fault }: Findings): void {
    const isLate = best && this.overall.best && this.budget.isTooLong(best);
    this.overall.absorb({ best: isLate ? undefined : best, bound, fault });
    if (this.overall.best !== this.improved.best)
      this.improved = { best: this.overall.best, at: this.budget.elapsed };
  }

  private *steps(): Steps {
    for (const step of this.lane.search()) {
      yield step;
      if (!this.hasCalledCrew && this.wantsCrew()) yield this.callCrew();
    }
    if (this.hasCalledCrew && !this.lane.standing.isSettled) yield* this.lane.read(Infinity);
  }

  private wantsCrew(): boolean {
    const { work, standing } = this.lane;
    return work >= (standing.best?.batches.length ? WORK_BEFORE_THREADS : this.setup.soloWork);
  }

  private async callCrew(): Promise<void> {
    this.hasCalledCrew = true;
    const worthwhile = SECONDS_WORTH_A_THREAD + SECONDS_PER_PROCESS * this.budget.processCount;
    if (this.budget.left(this.overall.best) < worthwhile) this.crew.dismiss();
    else await this.crew.start(this.prepared.brief);
  }

  private goodEnough(standing: Standing): StopReason | undefined {
    if (standing.isSettled) return "proven";
    const { work } = this.lane;
    const { best, bound } = standing;
    if (best !== this.lastGain.best || bound !== this.lastGain.bound) this.lastGain = { best, bound, work };
    const isProven = standing.provenLevels >= this.prepared.job.levelsToProve;
    if (isProven && work > PATIENCE + 1.5 * this.lastGain.work) return "proven";
    const { gap } = standing;
    return gap !== null && gap <= (this.options.gap ?? 0) ? "gap" : undefined;
  }

  private cutShort(nextWork: number): StopReason | undefined {
    if (this.lane.work < LEAST_WORK) return undefined;
    if (this.budget.isInterrupted) return "interrupted";
    if (this.improved.best && this.budget.elapsed - this.improved.at >= (this.options.stall ?? Infinity))
      return "stall";
    return this.budget.left(this.overall.best) <= nextWork / WORK_PER_SECOND ? "deadline" : undefined;
  }
}
