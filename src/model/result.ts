/**
 * `count` launches at `cycle`. With `every` and `times` they happen `times` times in all, `every`
 * cycles apart. Within one cycle, entries apply in array order.
 */
export interface Launch {
  cycle: number;
  process: string;
  count: number;
  every?: number;
  times?: number;
  /** The mode taken, for a process that has modes. */
  mode?: string;
  /** The resources picked, for a process that uses some. */
  resources?: string[];
  /** The cycles from launch to end, where they are not the delay. */
  duration?: number;
}

export type Status = "optimal" | "feasible" | "infeasible" | "unbounded" | "unknown";

export type StopReason =
  "proven" | "gap" | "stall" | "deadline" | "work" | "launches" | "overflow" | "interrupted";

/** How good a schedule is. */
export interface Outcome {
  /** The final quantity of each goal stock. */
  goals: Record<string, number>;
  /** The value of each of a plan's goals other than `"time"`, in order. */
  objectives?: number[];
  /** The cycle at which the last launch finishes. */
  end: number;
}

/** No schedule ranks above this. A figure is null until those ranked before it are proven. */
export interface Bound {
  goals: Record<string, number | null>;
  objectives?: (number | null)[];
  end: number | null;
}

/** The repeating part of a schedule. Rates are of the first goal stock. */
export interface SteadyState {
  period: number;
  goalPerCycle: number;
  /** No pattern that can repeat for ever gives more per cycle. */
  goalPerCycleBound: number | null;
  /** The stock of which one more would raise that bound most. */
  bottleneck: string | null;
}

/** Why there is no schedule, or why it makes no goal stock. */
export interface Diagnosis {
  message: string;
  /** The processes responsible. */
  processes: string[];
  /** For an infeasible plan: constraints that cannot all hold. */
  conflict?: string[];
}

export interface Indicators {
  cost: number;
  flowTime: number;
  tardiness: number;
  /** These three are given where a goal names them. */
  earliness?: number;
  lateCount?: number;
  maxTardiness?: number;
  /** `utilisation` is work over the unit-cycles available before the schedule's end. */
  resources: { name: string; utilisation: number; cost: number; tasks: number }[];
  /** The processes with a due date that end past it, and by how many cycles at worst. */
  lateness: { process: string; cycles: number }[];
}

export interface Result extends Outcome {
  version: 1;
  status: Status;
  stopReason: StopReason;
  bound: Bound;
  /** The cycle by which every launch had to finish, where one was given or chosen. */
  horizon?: number;
  steady?: SteadyState;
  diagnosis?: Diagnosis;
  /** For a plan. */
  indicators?: Indicators;
  /** The value of each of a plan's variables. */
  variables?: Record<string, number>;
  /** The final quantity of every stock. */
  stock: Record<string, number>;
  launches: Launch[];
}

/** Whether the result holds a schedule, be it an empty one. */
export function hasSchedule({ status }: Pick<Result, "status">): boolean {
  return status === "optimal" || status === "feasible";
}

/** The number of lines that these entries take in a log. */
export function countLaunches(launches: readonly Pick<Launch, "count" | "times">[]): number {
  return launches.reduce((sum, { count = 1, times = 1 }) => sum + count * times, 0);
}
