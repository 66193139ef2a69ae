// The tasks form while it is being built. Its parts point at each other, so that tasks and modes
// can still be dropped and reordered; numbering.ts gives them their indices.

import type { Model, Process, Stock } from "../../model/model.js";
import type { Measure } from "../../model/plan.js";
import type { Recipe } from "../recipes.js";
import type { Calendar, Limits, Mode, Reservoir, Resource } from "./form.js";
import type { Sum } from "./sum.js";

/** The model has a rule or a size that the tasks form cannot state. */
export class Unnameable extends Error {
  constructor(
    readonly path: string,
    reason: string,
  ) {
    super(reason);
  }
}

/** Compiling has shown that the tasks have no schedule. */
export class Contradiction extends Error {}

export interface DraftTask {
  /** Gives its windows, due date and family. Several processes that exclude each other may share the task. */
  process: Process;
  isOptional: boolean;
  twin?: DraftTask;
  peer?: DraftTask;
  /** Those that are still possible. With none, it never runs. */
  modes: DraftMode[];
  index: number;
}

export interface DraftMode extends Mode {
  way: number;
  recipe: Recipe;
  /** Indices into the model's resources. */
  picks: Pick[];
  /** Its place among the task's modes before any was dropped. */
  slot: number;
}

export interface Pick {
  resource: number;
  units: number;
}

export interface Link {
  before: DraftTask;
  after: DraftTask;
  fromEnd: boolean;
  toEnd: boolean;
  lag: number;
}

export interface DraftCondition extends Limits {
  sum: Sum;
  isRequired: boolean;
}

export interface DraftObjective {
  measures: Record<Measure, number>;
  sum: Sum;
}

/** A mode that holds a resource. */
export interface Holder {
  task: DraftTask;
  mode: DraftMode;
  units: number;
}

/** A mode that takes or gives a stock. */
export interface Posting {
  task: DraftTask;
  mode: DraftMode;
  takes: number;
  gives: number;
}

export class Draft {
  tasks: DraftTask[] = [];
  /** By the name of a process that some rule or goal speaks of: the tasks that may launch it. */
  readonly tasksOf = new Map<string, DraftTask[]>();
  /** By the number of a stock. Those of one task stand together. */
  readonly postings: Posting[][];
  readonly links: Link[] = [];
  readonly resources: Resource[] = [];
  readonly calendars: Calendar[] = [];
  readonly reservoirs: Reservoir[] = [];
  readonly conditions: DraftCondition[] = [];
  readonly sameOrders: DraftTask[][][] = [];
  readonly objectives: DraftObjective[] = [];
  readonly families = new Map<string | undefined, number>();
  horizon = Infinity;
  /** The form also allows orders of launches that take no time which the stocks do not. */
  isRelaxed = false;

  constructor(
    readonly model: Model,
    readonly stocks: readonly Stock[],
  ) {
    this.postings = stocks.map(() => []);
  }

  launchesOf(process: string): DraftTask[] {
    return this.tasksOf.get(process) ?? [];
  }

  require(sum: Sum, min: number, max: number): void {
    this.conditions.push({ sum, min, max, isRequired: true });
  }

  /** The index of a condition that only serves others. */
  define(sum: Sum, min: number, max: number): number {
    return this.conditions.push({ sum, min, max, isRequired: false }) - 1;
  }
}

export function isLive({ task, mode }: { task: DraftTask; mode: DraftMode }): boolean {
  return task.modes[mode.slot] === mode || task.modes.includes(mode);
}

export function keepModes(task: DraftTask, isKept: (mode: DraftMode) => boolean): void {
  if (!task.modes.every(isKept)) task.modes = task.modes.filter(isKept);
  if (task.modes.length === 0 && !task.isOptional) throw new Contradiction();
}

export function mindsEarliness(objectives: DraftObjective[]): boolean {
  return objectives.some(({ measures }) => measures.earliness > 0);
}
