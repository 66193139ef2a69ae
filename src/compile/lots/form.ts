// The lots form: a plan whose processes have counts, in a few primitives and without names.

/** Later than any launch: the cycle of a demand for a final quantity. */
export const FOREVER = 2 ** 53;

/** A quantity over time that must be at least 0 at the end of every cycle. */
export interface Level {
  initial: number;
  /** Gains that happen whatever is launched, in time order. Losses are demands. */
  rises: { cycle: number; quantity: number }[];
  /** What launches may add in all before a quantity could stop being exact. */
  headroom: number;
  /** Launches that take no time give to it, so their order within a cycle matters. */
  ordered: boolean;
  /** It may be below 0 within a cycle. */
  soft: boolean;
  makers: Maker[];
}

/** A way that raises a level for good. */
interface Maker {
  way: number;
  gain: number;
  /** Cycles from the launch to the gain; -Infinity for an effect of a task's first launch. */
  lead: number;
}

/** A launch changes the level by `during` for `span` cycles, and by `after` from then on. */
export interface Effect {
  level: number;
  during: number;
  after: number;
  span: number;
  /** The search may count on this gain while it supplies the launch itself. */
  advance: boolean;
}

/** `level` holds the work still allowed in `length` cycles from `from`, and in each repeat. */
export interface Quota {
  level: number;
  from: number;
  length: number;
  every: number;
}

/** When a resource may work. Lists of intervals are sorted pairs of from and to. */
export interface Calendar {
  closed: number[];
  /** 0 when there are no shifts. */
  every: number;
  /** A shift that runs over the end of a repeat is listed on both sides, at its full length. */
  shifts: number[];
  quotas: Quota[];
}

/** A resource that a launch may pick. Resource `r` has calendar `r`. */
export interface Option {
  resource: number;
  hold: Effect;
  /** By objective: what it costs more than the cheapest of its list. */
  costs: number[];
  /** The costs as one number. */
  price: number;
  /** It can be picked only while each flag is unset or has this value, and picking sets them. */
  claims: { flag: number; value: number }[];
}

/** `count` different options, which come cheapest first. */
export interface Pick {
  count: number;
  options: Option[];
}

/** The claim on a flag that launches share: all of them pick its resource, or none does. */
export const SHARED = 1;

/** A task in one of its modes. */
export interface Way {
  task: number;
  delay: number;
  /** The window for its start. */
  earliest: number;
  latest: number;
  /** Starting earlier can do harm, as when its results overfill a buffer. */
  slides: boolean;
  /** No more launches can be running at once. */
  parallel: number;
  /** By objective, with the cheapest picks; the terms of `Objective` come on top. */
  costs: number[];
  effects: Effect[];
  picks: Pick[];
  /** The flags that it shares. */
  shared: number[];
}

/** Every launch of one task ends `lag` cycles before any of the other starts. */
export interface Link {
  task: number;
  lag: number;
  /** The later task cannot run without the earlier. */
  needed: boolean;
}

export interface Task {
  least: number;
  most: number;
  /** Not a process, but a loss of 1 a run at a fixed cycle, after that cycle's launches. */
  isDemand: boolean;
  /** Flow time counts from this cycle. */
  origin: number;
  due: number;
  lateWeight: number;
  /** It owns the ways from `firstWay` up to `endWay`. */
  firstWay: number;
  endWay: number;
  /** What running at all does, at `FOREVER`. */
  once: Effect[];
  before: Link[];
  after: Link[];
}

/** To be minimised: the launches' costs, and these weights on the end, flow time and lateness. */
export interface Objective {
  constant: number;
  end: number;
  flow: number;
  late: number;
}

export interface Lots {
  levels: Level[];
  calendars: Calendar[];
  ways: Way[];
  /** The processes in the model's order, then the demands. */
  tasks: Task[];
  /** The last is the end. */
  objectives: Objective[];
  /** The processes, each after those it depends on. */
  order: number[];
  flagCount: number;
  /** From this cycle on, nothing changes by itself but calendars that repeat. */
  settled: number;
  /** After `settled`, waiting longer than this opens nothing new. */
  patience: number;
  /** No launch is added beyond this many, unless its task must run. */
  maxLaunches: number;
}
