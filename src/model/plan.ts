// What a plan can say beyond a classic config. Every field is optional.

/** The cycles from `from` up to, but not including, `to`. */
export interface Interval {
  from: number;
  to: number;
}

/** Both ends are included; `min` defaults to 0 and `max` to no limit. */
export interface Range {
  min?: number;
  max?: number;
}

/** A stock's level in a cycle is what it holds after all of that cycle's arrivals and launches. */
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
  /** Who or what is held from a launch's start to its end. No resource is in two of its lists. */
  uses?: Use[];
  /** Each launch takes one of these. */
  modes?: Mode[];
}

/** A mode's `delay` replaces that of its process; everything else is added to the process's. */
export interface Mode {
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

/** A worker, a machine, or a pool of alike ones. A launch that takes no time holds nothing. */
export interface Resource {
  name: string;
  /** Units in the pool. Default 1. */
  capacity?: number;
  /** No launch holds it during any of these. */
  unavailable?: Interval[];
  /** It works only inside `windows`, which repeat `every` cycles from cycle 0. Touching ones join. */
  shifts?: { every: number; windows: Interval[] };
  /** At most `max` unit-cycles of work inside the interval, and inside each repeat of it. */
  workload?: (Interval & { max: number; every?: number })[];
  /** Cycles for which a unit rests after a launch. Rest is not work, and may fall outside shifts. */
  gap?: number;
  /** Per unit and cycle of work. */
  costPerCycle?: number;
}

export type Constraint =
  /** Every launch of `after` starts at least `lag` (default 0) cycles after every `before` ends. */
  | { kind: "precedence"; before: string; after: string; lag?: number }
  /** At most one launch of these processes is running in any cycle. */
  | { kind: "noOverlap"; processes: string[] }
  /** The number of these processes that are launched at all is within the range. */
  | ({ kind: "choose"; processes: string[] } & Range)
  /** If `process` is launched at all, so is `requires`. */
  | { kind: "implies"; process: string; requires: string }
  /** All launches of these processes pick the same resources out of `among`. */
  | { kind: "sameResource"; processes: string[]; among: string[] }
  /** No resource of `among` is picked by two different ones of these processes. */
  | { kind: "distinctResource"; processes: string[]; among: string[] };

/**
 * `makespan` is the schedule's end; `cost` that of launches and resources; `flowTime` the sum over
 * launches of end minus `earliestStart`; `tardiness` the weighted cycles past due dates.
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
