// What a page carries for its viewer to draw. An `x` is a place on the folded time axis.

import type { Calendar } from "../../model/plan.js";

/** From cycle `from`, the same `period` cycles happen `times` times. Only the first are drawn. */
export interface Fold {
  from: number;
  period: number;
  times: number;
}

/** Holds `y[i]` from `x[i]` until the next `x`. */
export interface Series {
  x: number[];
  y: number[];
  /** Whether points were left out to save room. */
  thinned: boolean;
}

export interface Task {
  name: string;
  duration: number;
  colour: number;
  family?: string;
  /** The cycles of its duration in which it does not work. */
  paused?: number;
  mode?: string;
  resources?: string;
  due?: number;
}

/** `count` launches at `cycle` that hold `held` units. This piece of them fills `units` from `level` up. */
export type Bar = [
  x0: number,
  x1: number,
  level: number,
  units: number,
  task: number,
  cycle: number,
  count: number,
  held: number,
];

/** Where a resource is off shift or unavailable, or where only some of its units are `away`. */
export type Closed = [x0: number, x1: number, away?: number];

/** It fills `units` from `level` up. */
export interface Mark {
  kind: "setup" | "batch" | "pause";
  x0: number;
  x1: number;
  level: number;
  units: number;
  tip?: [heading: string, figures: string];
}

export interface Row {
  name: string;
  /** The units that fill the row's height. */
  peak: number;
  bars: Bar[];
  /** The units in use, in place of bars that are too many to draw. */
  load?: Series & { colour?: number };
  closed?: Closed[];
  marks?: Mark[];
  /** The place of the process's due date. */
  due?: number;
}

export interface Gantt {
  tasks: Task[];
  byProcess: Row[];
  byResource: Row[];
}

export interface Level {
  name: string;
  final: number;
  kind: "goal" | "stock" | "tool";
  series: Series;
  /** Its capacity and floor. */
  limits: number[];
}

export interface Search {
  label: string;
  seconds: number[];
  best: (number | null)[];
  bound: (number | null)[];
}

export interface ChartData {
  end: number;
  folds: Fold[];
  calendar?: Calendar;
  gantt: Gantt;
  levels: Level[];
  search?: Search;
}

export const COLOURS = 12;
