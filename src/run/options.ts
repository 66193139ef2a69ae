import type { Bound, Launch, Outcome } from "../model/result.js";

export interface Progress {
  /** Seconds since `solve` was called. */
  seconds: number;
  /** Null until a schedule is found. */
  best: Outcome | null;
  bound: Bound;
  /** The relative distance from best to bound on the first goal not yet proven; null when unknown. */
  gap: number | null;
}

export interface SolveOptions {
  /** The time allowed. Default 1, or no limit when `work` is given. */
  seconds?: number;
  /** Every launch finishes by this cycle. */
  horizon?: number;
  /** How far a project with no end and no horizon is planned. Default 10,000,000; Infinity lifts it. */
  maxLaunches?: number;
  /**
   * How fast you will write the launches out. That time is kept free within `seconds`, and a
   * project with no end is planned no further than you can write. Default: no time is kept.
   */
  launchesPerSecond?: number;
  /** Default 1. */
  seed?: number;
  /** Threads to search on, the caller's included. Default: the cores available, within a container's CPU quota. */
  workers?: number;
  /** Steps of search for each worker, about 1e8 to the second. Makes a run repeatable. */
  work?: number;
  /** Stop once the best schedule is within this fraction of the bound. */
  gap?: number;
  /** Stop once the best schedule has not improved for this many seconds. */
  stall?: number;
  /** A valid schedule to improve on. */
  startFrom?: readonly Launch[];
  /** The values of a plan's variables in that schedule. */
  startValues?: Readonly<Record<string, number>>;
  /** Ends the search; `solve` then resolves with its best so far. */
  signal?: AbortSignal;
  /** Called for each better schedule. */
  onSolution?(progress: Progress & { readonly launches: Launch[] }): void;
  /** Called for each better bound. */
  onBound?(progress: Progress): void;
  /** Called about ten times a second. */
  onProgress?(progress: Progress): void;
  /** Called for a likely slip in the model, and when a worker or a search fails. The run goes on. */
  onWarning?(message: string): void;
}
