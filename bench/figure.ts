import type { Solver } from "./solver.js";
import type { Workbench } from "./workbench.js";

/** One measurement. */
export interface Figure {
  name: string;
  /** NaN where it cannot be measured, as memory outside Linux. */
  value: number;
  unit: string;
  atLeast?: number;
  atMost?: number;
}

export interface Setting {
  workbench: Workbench;
  /** How often each thing is timed. */
  rounds: number;
  /** The length of the long log. */
  launches: number;
  /** Each peer's launches a second on the cyclic project, measured on the first call. */
  peerSpeeds(): Promise<{ peer: Solver; perSecond: number; megabytes: number }[]>;
}

export type Section = (setting: Setting) => Promise<Figure[]>;

/** Undefined when there is no target, or no value. */
export function meetsTarget({ value, atLeast, atMost }: Figure): boolean | undefined {
  if ((atLeast ?? atMost) === undefined || Number.isNaN(value)) return undefined;
  return value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
}
