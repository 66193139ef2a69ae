import type { Indicators } from "../model/result.js";

/** The first thing wrong with a schedule. */
export interface Fault {
  /** The cycle of the launch at fault, or the one in which a rule of a plan is broken. */
  cycle: number;
  /** Absent when a plan's rule is broken by no launch in particular. */
  process?: string;
  /**
   * `stock insufficient`, `unknown process`, `cycle goes back`, `ends after the horizon`, `overflow`,
   * or the rule of a plan that is broken.
   */
  reason: string;
  /** What was short, or the figures that break the rule. */
  detail: string;
  /** The position of the entry at fault in `launches`, from 0. */
  entry?: number;
  /** The line at fault in a log, from 1. */
  line?: number;
}

export interface Verdict {
  valid: boolean;
  fault?: Fault;
  /** Every stock: once all launches have finished, or as it stands at the fault. */
  stock: Record<string, number>;
  /** The cycle at which the last launch finishes, or the one in which the fault shows. */
  end: number;
  /** For a valid plan: the value of each goal other than `"time"`, in order. */
  objectives?: number[];
  /** For a valid plan. */
  indicators?: Indicators;
  /** For a valid plan that has variables: the value of each. */
  variables?: Record<string, number>;
}

export interface CheckOptions {
  /** Every launch must finish by this cycle. When the model has one too, the earlier holds. */
  horizon?: number;
  /** The value of each of a plan's variables, as in a result. */
  variables?: Record<string, number>;
}
