// The problem as the engine sees it. Resources are stocks that recipes borrow, and the free room in a
// buffer is a stock too. Its other side is src/compile/periodic/factory.ts.

import { Floats, MAX_EXACT, newFloats } from "../common/memory";
import { Calendar } from "./calendar";

/** No sum goes past this, so all of them are exact. */
export const MOST_EXACT = <f64>MAX_EXACT;

export enum Kind {
  Material,
  /** Every recipe gives back what it takes. */
  Tool,
  /** A tool that an entry holds whole, however few launches it has. */
  BatchTool,
  /** A maker of the buffer's stock takes room when it starts, and a user gives room when it starts. */
  Room,
  /** Counts launches, for a limit on them. */
  Counter,
}

/** The moments of an entry at which stocks change. */
export enum Moment {
  Launch,
  /** The cycle after its last launch. */
  Vacated,
  End,
  /** When its tools have had their gap. */
  Rested,
}

/** At most `most` unit-cycles of work from `from` to `to`, which lie within `every`, and in each repeat. */
export class Workload {
  /** The repeat that the timetable has reached, by its first cycle, and the work in it so far. */
  start: f64 = 0;
  used: f64 = 0;

  constructor(
    readonly from: f64,
    readonly to: f64,
    readonly every: f64,
    readonly most: f64,
  ) {}
}

/** Square tables over a tool's families. */
export class Setups {
  constructor(
    readonly families: i32,
    /** -1 for none. */
    readonly initial: i32,
    readonly delays: Floats,
    readonly costs: Floats,
  ) {}
}

export class Stock {
  initial: f64 = 0;
  /** The least that is left at the end. */
  required: f64 = 0;
  kind: Kind = Kind.Material;
  isTool: bool = false;
  /** No recipe gives any of it. */
  isSupply: bool = true;
  /** The most that a launch takes and gives back. */
  mostBorrowed: f64 = 0;
  /** A goal counts it. */
  isValued: bool = false;
  costPerCycle: f64 = 0;
  gap: f64 = 0;
  calendar: Calendar | null = null;
  /** The same for tools with the same shifts; -1 for none. */
  shiftsId: i32 = -1;
  workloads: Workload[] = [];
  setups: Setups | null = null;
  flows: Flow[] = [];

  constructor(readonly id: i32) {}
}

/** What a launch of a recipe does to a stock. */
export class Flow {
  /** What an entry of any count holds of a tool; 0 where each launch takes its own. */
  heldWhole: f64 = 0;
  givesAt: Moment = Moment.End;

  constructor(
    readonly recipe: Recipe,
    readonly stock: Stock,
    readonly takes: f64,
    readonly gives: f64,
    /** The recipe's family, on a tool with set-ups. */
    readonly family: i32,
  ) {}

  get gain(): f64 {
    return this.gives - this.takes;
  }

  /** For `times` rounds in a row of `count` launches. Each round uses what the last gave back. */
  taken(count: f64, times: f64): f64 {
    if (this.heldWhole > 0) return this.heldWhole;
    return count * (this.takes + (this.takes > this.gives ? (times - 1) * (this.takes - this.gives) : 0));
  }

  given(count: f64, times: f64): f64 {
    return this.taken(count, times) + count * times * this.gain;
  }
}

export class Recipe {
  delay: f64 = 0;
  /** At least 1, so that nothing depends on the order within a cycle. */
  span: f64 = 1;
  pauses: bool = false;
  /** For each launch, and for each batch. */
  cost: f64 = 0;
  batchCost: f64 = 0;
  /** The longest of its tools' gaps. */
  gap: f64 = 0;
  /** The most launches that its tools allow at once. */
  width: f64 = Infinity;
  isBatch: bool = false;
  /** It takes more than one unit of tools, which seldom fall free together. */
  isWide: bool = false;
  hasSetups: bool = false;
  vacates: bool = false;
  flows: Flow[] = [];
  /** Its tools with a calendar, a workload or set-ups. */
  timed: Flow[] = [];

  constructor(readonly id: i32) {}
}

/** A level of the score: constant + end * the end + cost * the cost - gains * the final stock. */
export class Goal {
  constant: f64 = 0;
  end: f64 = 0;
  cost: f64 = 0;
  gains: Floats = newFloats(0);
}

export class Factory {
  horizon: f64 = Infinity;
  /** Shifts and workloads all repeat after so many cycles; 1 when there are none. */
  calendarPeriod: f64 = 1;
  /** Nothing that the model allows has been left out, so that a bound on this is a bound on the model. */
  isComplete: bool = true;
  stocks: Stock[] = [];
  recipes: Recipe[] = [];
  goals: Goal[] = [];
  flowCount: i32 = 0;
}

export const factory = new Factory();
