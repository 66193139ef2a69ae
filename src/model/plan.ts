// What a plan can say beyond a classic config. Every field is optional.
//
// Every number is whole, weights and costs too, and only a change's quantity may be negative.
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
  /** Each launch adds `weight` (default 1) to the tardiness for every cycle that it ends late. */
  due?: { cycle: number; weight?: number };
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

/** A mode's `delay` replaces that of its process; everything else is added to the process's. */
export interface Mode extends Commented {
  name: string;
  delay?: number;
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
  /** Units in the pool, at least 1. Default 1. */
  capacity?: number;
  /** No launch holds it during any of these. */
  unavailable?: Interval[];
  /**
   * It works only inside `windows`, which lie within 0 to `every` and repeat `every` cycles from
   * cycle 0. Those that touch or overlap join, also from one repeat to the next. No launch pauses.
   */
  shifts?: { every: number; windows: Interval[] };
  /**
   * At most `max` unit-cycles of work inside the interval, and inside each later repeat of it;
   * `every` is at least its length. A launch that is partly inside counts for that part.
   */
  workload?: (Interval & { max: number; every?: number })[];
  /**
   * Cycles for which a unit rests after a launch. Rest is not work and costs nothing. It may fall
   * outside shifts, in `unavailable` and past the horizon, and does not move the schedule's end.
   */
  gap?: number;
  /** Per unit and cycle of work. */
  costPerCycle?: number;
}

/** No constraint names a process or a resource twice. */
export type Constraint = Commented & ConstraintRule;

type ConstraintRule =
  /**
   * Every launch of `after` starts at least `lag` (default 0) cycles after every `before` ends. It
   * holds when either does not run, and says nothing of the order within a cycle.
   */
  | { kind: "precedence"; before: string; after: string; lag?: number }
  /** At most one launch of these processes is running in any cycle. One of no delay never is. */
  | { kind: "noOverlap"; processes: string[] }
  /** The number of these processes that are launched at all is within the range. */
  | ({ kind: "choose"; processes: string[] } & Range)
  /** If `process` is launched at all, so is `requires`. */
  | { kind: "implies"; process: string; requires: string }
  /** All launches of these processes pick the same set, be it empty, out of `among`. */
  | { kind: "sameResource"; processes: string[]; among: string[] }
  /** No resource of `among` is picked by two different ones of these processes. */
  | { kind: "distinctResource"; processes: string[]; among: string[] };

/**
 * `makespan` is the schedule's end; `cost` that of launches and resources; `flowTime` the sum over
 * launches of end minus `earliestStart` (or 0); `tardiness` the weighted cycles past due dates.
 */
export type Measure = "makespan" | "cost" | "flowTime" | "tardiness";

export type Term = { maximize: string; weight?: number } | { minimize: Measure; weight?: number };

/** A weighted sum is minimised: its stock terms count negatively. Weights default to 1. */
export type Objective = { minimize: Measure } | { weighted: Term[] };

/** Turns cycles into real times: cycle 0 is `start` (ISO 8601). */
export interface Calendar {
  start: string;
  cycleMinutes: number;
}
