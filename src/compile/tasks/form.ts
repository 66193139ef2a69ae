// The compiled form of a model whose launches can be named one by one. It has no names, and says
// each rule in one way, however the model put it. assembly/tasks/form.ts is its twin in the core.
//
// Every number is whole. Times lie within `MAX_TIME` of 0, a quantity is below 2^53, and no sum of a
// reservoir, a condition or an objective can reach 2^62.

export const MAX_TIME = 2 ** 29;
/** In place of an index. */
export const NONE = -1;

export interface Tasks {
  /** Every task ends by this cycle. */
  horizon: number;
  /** Where the precedences have no cycle, each task comes after its predecessors. */
  tasks: Task[];
  precedences: Precedence[];
  resources: Resource[];
  calendars: Calendar[];
  reservoirs: Reservoir[];
  variables: Limits[];
  conditions: Condition[];
  /** Each has lists of tasks, of equal length. No two positions start in opposite orders in two lists. */
  sameOrders: number[][][];
  /** Minimised, the first before the rest. The last is always the makespan alone. */
  objectives: Objective[];
}

/** Both ends are included, and either may be infinite. */
export interface Limits {
  min: number;
  max: number;
}

/** One launch. It runs in one of its modes or, if it is optional, not at all. */
export interface Task {
  isOptional: boolean;
  earliestStart: number;
  latestStart: number;
  latestEnd: number;
  /** Its flow time is its end less this. */
  release: number;
  due: number;
  /** Both are 0 without a due date. */
  lateWeight: number;
  earlyWeight: number;
  /** Tasks of one family have the same number here, also those with none. */
  family: number;
  /**
   * The nearest earlier task that could swap places with this one in any schedule, or `NONE`. A search
   * may, but need not, require that it runs whenever this one does, and starts no later.
   */
  twin: number;
  /** For an optional task: the last required one that is a launch of the same process, with the same modes, or `NONE`. */
  peer: number;
  /** Never empty. */
  modes: Mode[];
}

/** One way to run a task, with every resource picked. It takes no time and holds nothing, or always takes some. */
export interface Mode {
  duration: number;
  /** The length may be chosen up to this. */
  maxDuration: number;
  /** It starts in working time, and ends as soon as it has had `duration` cycles of it. Handovers do not count. */
  pauses: boolean;
  /** The breaks of all its resources, or `NONE`. Unless it pauses, it runs across none of them. */
  calendar: number;
  cost: number;
  /** For each cycle of work beyond `duration`, on resources that do not batch. The rest is in `cost`. */
  costPerExtraCycle: number;
  /** Held from start to end, pauses included. No resource is there twice, and the units fit. */
  demands: { resource: number; units: number }[];
  /** Taken at the start and given at the end. */
  flows: { reservoir: number; takes: number; gives: number }[];
}

/** When both run, the start or end of `after` is at least `lag` past that of `before`. A maximum lag is one backwards. */
export interface Precedence {
  before: number;
  after: number;
  fromEnd: boolean;
  toEnd: boolean;
  lag: number;
}

/** One task at a time. Its capacity and every demand on it are 1. */
export const MACHINE = 0;
/** Any tasks whose units fit. */
export const POOL = 1;
/** Tasks that overlap start together, end together, are of one family and fit. */
export const BATCH = 2;

export interface Resource {
  kind: typeof MACHINE | typeof POOL | typeof BATCH;
  capacity: number;
  /** It stays held for so many cycles after each task or batch, also past the horizon. A set-up may overlap them. */
  gap: number;
  /** Its own breaks, or `NONE`. No set-up, with the first cycle of what follows it, runs across one. */
  calendar: number;
  /** For a batch resource: paid for each cycle of each batch. */
  costPerCycle: number;
  /** For a pool: units that are away. Sorted, and no two overlap. */
  absences: { from: number; to: number; units: number }[];
  /** Limits on the units times the cycles of work inside an interval. Pauses are not work. */
  workloads: ({ from: number; to: number } & Limits)[];
  /** Never on a pool. */
  setups?: Setups;
}

/** A set-up lies just before each task or batch, after the end of the one before and after cycle 0. */
export interface Setups {
  /** By a task's family: its row and column, or `NONE` if no such task comes here. */
  rows: number[];
  /** The row before the first task, or `NONE` if that needs no set-up. */
  initial: number;
  delays: number[][];
  costs: number[][];
}

/** Breaks, sorted and apart. An empty one is a handover: it takes no time, but cannot be run across. */
export type Calendar = { from: number; to: number }[];

/** At the end of every cycle from 0 on, its level is within its limits. */
export interface Reservoir extends Limits {
  initial: number;
  /** Sorted by cycle. Some may lie past the horizon. */
  changes: { cycle: number; quantity: number }[];
}

/** The value of variable `index`. */
export const VARIABLE = 0;
/** 1 if task `index` runs in its mode `mode`. */
export const IN_MODE = 1;
/** 1 if task `index` runs. */
export const RUNS = 2;
/** Like `END`: that time of task `index`, or 0 if it does not run. */
export const START = 3;
export const END = 4;
/** 1 if the earlier condition `index` holds. */
export const HOLDS = 5;

export interface Term {
  kind: typeof VARIABLE | typeof IN_MODE | typeof RUNS | typeof START | typeof END | typeof HOLDS;
  index: number;
  /** 0 for the kinds that have none. */
  mode: number;
  weight: number;
}

/** It holds when the sum of its terms is within its limits. Budgets, choices and logic are all said so. */
export interface Condition extends Limits {
  terms: Term[];
  /** Otherwise it only serves later conditions. */
  isRequired: boolean;
}

/** A constant, a weight for each measure, which is never negative, and terms. */
export interface Objective {
  constant: number;
  makespan: number;
  cost: number;
  flowTime: number;
  tardiness: number;
  earliness: number;
  lateCount: number;
  maxTardiness: number;
  terms: Term[];
}
