// What a plan can say beyond a classic config. Every field is optional.
//
// Every number is whole, weights and costs too, and is not negative unless its field says so.
// Schedules rank by the goals in the order listed, and then by the earlier end. `"time"` asks for
// no launch here, not even alone: only `runs`, `final`, `choose` and the like make a process run.

export interface Commented {
  /** A note for people. It has no effect. */
  comment?: string;
}

/** The cycles from `from` up to, but not including, `to`. Never empty. */
export interface Interval {
  from: number;
  to: number;
}

/** Both ends are included; `min` defaults to 0 and `max` to no limit. */
export interface Range {
  min?: number;
  max?: number;
}

/**
 * A stock's level in a cycle is what it holds after all of that cycle's arrivals, launches and
 * changes. The rules hold from cycle 0 on, for ever. Within a cycle it only has to stay at or above 0.
 */
export interface StockRules {
  /** The level never exceeds this. */
  capacity?: number;
  /** The level never falls below this. */
  floor?: number;
  /**
   * Deliveries (positive) come before the launches of their cycle and withdrawals (negative) after
   * them. They all happen, also past the schedule's end or the horizon.
   */
  changes?: { cycle: number; quantity: number }[];
  /** The least quantity left once every launch has finished and every change has happened. */
  final?: number;
}

/** The rules on times bind each launch that there is; they do not ask for one. */
export interface ProcessRules {
  /** How many launches the schedule holds, over all modes. Default: any number. */
  runs?: Range;
  earliestStart?: number;
  latestEnd?: number;
  /** Every launch starts at exactly this cycle. */
  fixedStart?: number;
  /**
   * Each launch adds `weight` to the tardiness for every cycle that it ends late, and `earlyWeight`
   * to the earliness for every cycle that it ends early. Both default to 1. `cycle` may be negative.
   */
  due?: { cycle: number; weight?: number; earlyWeight?: number };
  /** The solver picks each launch's length, from the delay to this. */
  maxDelay?: number | "none";
  /**
   * A launch starts in working time, holds its resources throughout, and ends once `delay` cycles
   * have passed in which all of them work. Only those cycles cost and count as work.
   */
  pauses?: boolean;
  /** For set-ups and batches. */
  family?: string;
  /** Per launch. */
  cost?: number;
  /**
   * Who or what is held from a launch's start to its end. No resource is in two of its lists, those
   * of the mode taken included. The launches of one entry all pick the same.
   */
  uses?: Use[];
  /** Each launch takes one of these. Never empty. */
  modes?: Mode[];
}

/** A mode's `delay` and `maxDelay` replace those of its process; everything else is added to it. */
export interface Mode extends Commented {
  name: string;
  delay?: number;
  maxDelay?: number | "none";
  needs?: { stock: string; quantity: number }[];
  results?: { stock: string; quantity: number }[];
  uses?: Use[];
  cost?: number;
}

/** Picks `count` (default 1) different resources and holds `units` (default 1) of each. */
export interface Use {
  from: string[];
  count?: number;
  units?: number;
}

/**
 * A worker, a machine, or a pool of alike ones. A launch that takes no time picks like any other,
 * but holds nothing, needs no shift and is followed by no rest.
 */
export interface Resource extends Commented {
  name: string;
  /** Units in the pool. Default 1. */
  capacity?: number;
  /**
   * Breaks: nothing works on it during any of these. An empty one is a handover, across which nothing
   * runs that does not pause. With `units` it is no break: so many units are away, and those add up.
   */
  unavailable?: (Interval & { units?: number })[];
  /**
   * It works only inside `windows`, which lie within 0 to `every` and repeat `every` cycles from
   * cycle 0. Those that touch or overlap join, also from one repeat to the next.
   */
  shifts?: { every: number; windows: Interval[] };
  /**
   * From `min` to `max` unit-cycles of work inside the interval, and inside each later repeat of it;
   * `every` is at least its length. A launch that is partly inside counts for that part. `min` binds
   * the first interval and each repeat that ends by the model's `horizon`.
   */
  workload?: (Interval & { min?: number; max: number; every?: number })[];
  /**
   * Cycles for which a unit rests after a launch. Rest is not work and costs nothing. It may fall
   * outside shifts, in `unavailable` and past the horizon, and does not move the schedule's end.
   */
  gap?: number;
  /** Per unit and cycle of work. */
  costPerCycle?: number;
  /** For capacity 1 or a batch resource. Every process that can use it has one of its families. */
  setups?: Setups;
  /**
   * Launches that overlap on it start together, end together and are of one family. Their units fit
   * its capacity, and `costPerCycle` is paid once for the batch.
   */
  batch?: boolean;
}

/**
 * A set-up takes the cycles just before each launch or batch, depends on the one directly before it,
 * and lies in the stretch of this resource's working time in which that launch starts. It holds
 * nothing else, is not work, and may overlap the rest after the launch before.
 */
export interface Setups {
  families: string[];
  /** Square, like `cost`: the row is the family before, and the column the one after. Default: zeros. */
  delay?: number[][];
  cost?: number[][];
  /** Without it, the first launch needs no set-up. */
  initial?: string;
}

/** A whole number that the solver chooses. Both ends may be negative. */
export interface Variable extends Commented {
  name: string;
  min: number;
  max: number;
}

/**
 * `weight` (default 1; may be negative) times a variable, a stock's final quantity or a process's
 * number of launches, or a time of a process that runs at most once, which is 0 when it does not run.
 */
export type LinearTerm = { weight?: number } & (
  | { variable: string }
  | { stock: string }
  | { runs: string }
  | { start: string }
  | { end: string }
  | { duration: string }
);

/** A constraint that can stand inside logic. */
export type Condition = Commented & ConditionRule;

type ConditionRule =
  /**
   * For every launch of each, the time `to` (default `"start"`) of `after`, less the time `from`
   * (default `"end"`) of `before`, is from `lag` (default 0) to `maxLag`. Both may be negative. It
   * holds when either does not run, and says nothing of the order within a cycle.
   */
  | {
      kind: "precedence";
      before: string;
      after: string;
      from?: "start" | "end";
      to?: "start" | "end";
      lag?: number;
      maxLag?: number;
    }
  /** The sum is from `min` to `max`. Both may be negative, and neither has a default. */
  | { kind: "linear"; terms: LinearTerm[]; min?: number; max?: number }
  | { kind: "atLeast"; count: number; of: Condition[] }
  | { kind: "not"; constraint: Condition }
  /** Without `else`, it holds whenever `condition` does not. */
  | { kind: "if"; condition: Condition; then: Condition; else?: Condition };

/** No constraint names a process or a resource twice. */
export type Constraint = Commented & ConstraintRule;

type ConstraintRule =
  | ConditionRule
  /** At most one launch of these processes is running in any cycle. One of no delay never is. */
  | { kind: "noOverlap"; processes: string[] }
  /** The number of these processes that are launched at all is within the range. */
  | ({ kind: "choose"; processes: string[] } & Range)
  /** If `process` is launched at all, so is `requires`. */
  | { kind: "implies"; process: string; requires: string }
  /** All launches of these processes pick the same set, be it empty, out of `among`. */
  | { kind: "sameResource"; processes: string[]; among: string[] }
  /** No resource of `among` is picked by two different ones of these processes. */
  | { kind: "distinctResource"; processes: string[]; among: string[] }
  /**
   * Lists of equal length, of processes that run at most once. No two positions start in one order in
   * one list and in the other order in another. Equal starts fit both orders.
   */
  | { kind: "sameOrder"; sequences: string[][] };

/**
 * `makespan` is the schedule's end; `cost` that of launches and resources; `flowTime` the sum over
 * launches of end minus `earliestStart` (or 0); `tardiness` the weighted cycles past due dates, and
 * `earliness` before them; `lateCount` the sum of the weights of late launches; `maxTardiness` the most
 * weighted cycles that one launch is late.
 */
export type Measure =
  "makespan" | "cost" | "flowTime" | "tardiness" | "earliness" | "lateCount" | "maxTardiness";

export type Term = { maximize: string; weight?: number } | { minimize: Measure; weight?: number };

/** A weighted sum is minimised: its stock terms count negatively. Weights default to 1. */
export type Objective = { minimize: Measure } | { weighted: Term[] } | { linear: LinearTerm[] };

/** Turns cycles into real times: cycle 0 is `start` (ISO 8601). */
export interface Calendar {
  start: string;
  cycleMinutes: number;
}
