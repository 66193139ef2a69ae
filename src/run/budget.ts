import { isPlan } from "../model/is-plan.js";
import type { Model } from "../model/model.js";
import { BATCH, type Candidate, TIMES, totalLaunches } from "./batches.js";
import type { SolveOptions } from "./options.js";
import { SLICE, WORK_PER_SECOND } from "./steps.js";

const DEFAULT_MAX_LAUNCHES = 10_000_000;
/** However short the time, an endless project shows a few whole rounds. */
const FEWEST_LAUNCHES = 100;
/** The part of the time in which an endless project's launches must be written. */
const WRITING_SHARE = 0.6;
/** A schedule that takes more of the time than this to write is not going to be written in time. */
const MOST_WRITING_SHARE = 0.8;
/** Enough to prepare, or to explain, any model of ordinary size. */
const LEAST_WORK_AROUND = 20 * SLICE;
/** To name an entry and write it as JSON. A plan's has resources and indicators too. */
const SECONDS_PER_ENTRY = { classic: 2e-6, plan: 5e-6 };
/** To list the final stock, of which a process brings one or two. */
const SECONDS_PER_PROCESS = 6e-6;

/** To work out a plan's indicators, for each of its processes. */
const INDICATOR_SECONDS = { classic: 0, plan: 8e-6 };

/** To check an entry, one that repeats on top of that, and to read a process. */
const CHECK_SECONDS_PER_ENTRY = { classic: 2e-6, plan: 6e-6 };
const CHECK_SECONDS_PER_REPEAT = 12e-6;
const CHECK_SECONDS_PER_PROCESS = 8e-6;
/** Time is kept for the check only if it takes no more than this share. */
const MOST_CHECKING_SHARE = 0.1;

/** A better schedule is worth being this late for: so many seconds, and a share of the time allowed. */
const LEAST_GRACE = 0.02;
const GRACE_SHARE = 0.05;

/** The time of one call to `solve`, from the moment it was made. */
export class Budget {
  readonly seconds: number;
  /** How far an endless project is planned, and which limit that comes from. */
  readonly launches: number;
  readonly launchLimit: "launches" | "deadline";
  private readonly maxLaunches: number;
  readonly processCount: number;
  private readonly secondsPerEntry: number;
  private readonly indicatorSeconds: number;
  private readonly checkSecondsPerEntry: number;
  private readonly prices = new WeakMap<Candidate, number>();

  constructor(
    private readonly options: SolveOptions,
    private readonly start: number,
    model: Model,
  ) {
    this.processCount = model.processes.length;
    const kind = isPlan(model) ? "plan" : "classic";
    this.secondsPerEntry = SECONDS_PER_ENTRY[kind];
    this.indicatorSeconds = INDICATOR_SECONDS[kind] * this.processCount;
    this.checkSecondsPerEntry = CHECK_SECONDS_PER_ENTRY[kind];
    this.seconds = options.seconds ?? (options.work === undefined ? 1 : Infinity);
    this.maxLaunches = options.maxLaunches ?? DEFAULT_MAX_LAUNCHES;
    const { launchesPerSecond } = options;
    const writable = launchesPerSecond
      ? roundDown(WRITING_SHARE * this.seconds * launchesPerSecond)
      : Infinity;
    this.launches = Math.min(this.maxLaunches, Math.max(FEWEST_LAUNCHES, writable));
    this.launchLimit = this.launches < this.maxLaunches ? "deadline" : "launches";
  }

  get elapsed(): number {
    return (performance.now() - this.start) / 1000;
  }

  get isHalfSpent(): boolean {
    return this.elapsed >= this.seconds / 2 || this.isInterrupted;
  }

  get isInterrupted(): boolean {
    return this.options.signal?.aborted ?? false;
  }

  /** A rule for stopping the steps before or after the search, which is told the work of each. */
  watch(): (work: number) => boolean {
    let done = 0;
    return (work) => {
      done += work;
      return done > LEAST_WORK_AROUND && (this.isInterrupted || this.left() <= work / WORK_PER_SECOND);
    };
  }

  /** The seconds left for searching, once enough are kept to hand over `best`. */
  left(best?: Candidate): number {
    if (best && !this.prices.has(best))
      this.prices.set(best, this.secondsToWrite(best) + this.secondsKeptToCheck(best));
    const price = (best && this.prices.get(best)) ?? 0;
    return this.seconds - this.elapsed - price - SECONDS_PER_PROCESS * this.processCount;
  }

  /** Whether the schedule has so many entries that it could not be handed over in time. */
  isTooLong({ batches }: Candidate): boolean {
    const seconds = (this.secondsPerEntry * batches.length) / BATCH;
    return seconds > Math.max(0, this.left()) + LEAST_GRACE + GRACE_SHARE * this.seconds;
  }

  hasTimeToCheck(best: Candidate): boolean {
    const seconds = this.secondsToCheck(best);
    if (this.isInterrupted) return seconds <= LEAST_GRACE;
    return seconds <= Math.max(0, this.left(best) + this.secondsKeptToCheck(best)) + LEAST_GRACE;
  }

  private secondsKeptToCheck(best: Candidate): number {
    const seconds = this.secondsToCheck(best);
    return seconds <= MOST_CHECKING_SHARE * this.seconds ? seconds : 0;
  }

  private secondsToCheck({ batches }: Candidate): number {
    let seconds = CHECK_SECONDS_PER_PROCESS * this.processCount;
    for (let at = 0; at < batches.length; at += BATCH) {
      seconds += this.checkSecondsPerEntry + (batches[at + TIMES] > 1 ? CHECK_SECONDS_PER_REPEAT : 0);
    }
    return seconds;
  }

  private secondsToWrite({ batches }: Candidate): number {
    const launches = totalLaunches(batches);
    const asLog = launches / (this.options.launchesPerSecond ?? Infinity);
    const fits = launches <= this.maxLaunches && asLog <= MOST_WRITING_SHARE * this.seconds;
    return (fits ? asLog : 0) + this.indicatorSeconds + (this.secondsPerEntry * batches.length) / BATCH;
  }
}

/** To two digits, so that a few milliseconds more or less rarely change the plan. */
function roundDown(value: number): number {
  if (value === Infinity) return value;
  let unit = 1;
  while (value >= 100 * unit) unit *= 10;
  return Math.floor(value / unit) * unit;
}
