import type { Problem } from "../compile/flows/problem.js";
import type { Model } from "../model/model.js";
import type { Bound, Diagnosis, Launch, Outcome, Result, Status } from "../model/result.js";
import type { Candidate } from "./batches.js";
import type { Score } from "./score.js";
import type { Search } from "./search.js";
import type { Findings } from "./standing.js";
import type { Steps } from "./steps.js";

export interface Limits {
  /** The earlier of the model's and the caller's; Infinity when there is none. */
  horizon: number;
  /** How far a project with no end of its own is planned. Other projects ignore it. */
  maxLaunches: number;
}

/** What a lane needs to search. */
export interface Portfolio<P = unknown> {
  problem: P;
  /** The length of a score. */
  levels: number;
  searches(lane: number, lanes: () => number): Search<P>[];
}

export type Schedule = Pick<Result, "launches" | "stock" | "horizon" | "steady" | "indicators" | "variables">;

/**
 * A model made ready for the search, and the way back from numbers to names. A search reports an
 * unbounded model by offering a candidate whose score starts with -Infinity, and an infeasible one
 * by proving a bound that starts with Infinity.
 */
export interface Job<P = unknown> extends Portfolio<P> {
  /** How many leading levels must be proven for `optimal`. */
  levelsToProve: number;
  /** The project has no end of its own and was given one, so the search's bounds are not the user's. */
  isEndless?: boolean;
  outcome(score: Score): Outcome;
  /** Levels on which nothing is known are -Infinity. */
  bound(bound: Score): Bound;
  /** With no candidate: no launches, and the stock as it starts. */
  decode(candidate: Candidate | undefined): Schedule;
  /** `launches` has passed the checker. */
  encode(launches: readonly Launch[], variables?: Readonly<Record<string, number>>): Candidate | undefined;
  /** The limit, if any, without which this schedule could go on. Its bounds then mean nothing. */
  limitReached(candidate: Candidate, proven: boolean): "launches" | "overflow" | undefined;
  /**
   * Runs after the search, for its first few slices and then while time is left. It reports early,
   * and again whenever it can say it better.
   */
  explain(status: Status, best: Candidate | undefined, report: (diagnosis: Diagnosis) => void): Steps;
}

/** All that a worker needs to build the portfolio for itself. */
export type Brief = { kind: "classic"; problem: Problem } | { kind: "plan"; model: Model; limits: Limits };

export interface Prepared {
  job: Job;
  brief: Brief;
  /** What is known before the search begins. */
  known: Findings[];
}
