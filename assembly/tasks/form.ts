// The tasks form, as src/compile/tasks/form.ts describes it. Every task engine starts from this.

import { Ints, Longs } from "../common/memory";
import { Calendar } from "./calendar";

export const NONE = -1;
/** Stands for an infinite limit. No sum reaches it. */
export const UNLIMITED: i64 = (<i64>1) << 62;

export enum ResourceKind {
  Machine,
  Pool,
  Batch,
}

export enum TermKind {
  Variable,
  InMode,
  Runs,
  Start,
  End,
  Holds,
}

export class Form {
  horizon: i32;
  tasks!: StaticArray<Task>;
  precedences!: StaticArray<Precedence>;
  resources!: StaticArray<Resource>;
  calendars!: StaticArray<Calendar>;
  reservoirs!: StaticArray<Reservoir>;
  variables!: StaticArray<Limits>;
  conditions!: StaticArray<Condition>;
  sameOrders!: StaticArray<StaticArray<Ints>>;
  objectives!: StaticArray<Objective>;
}

export class Limits {
  min: i64;
  max: i64;
}

export class Task {
  isOptional: bool;
  earliestStart: i32;
  latestStart: i32;
  latestEnd: i32;
  release: i32;
  due: i32;
  lateWeight: i64;
  earlyWeight: i64;
  family: i32;
  twin: i32;
  peer: i32;
  modes!: StaticArray<Mode>;
}

export class Mode {
  duration: i32;
  maxDuration: i32;
  pauses: bool;
  calendar: i32;
  cost: i64;
  costPerExtraCycle: i64;
  demands!: StaticArray<Demand>;
  flows!: StaticArray<Flow>;
}

export class Demand {
  resource: i32;
  units: i64;
}

export class Flow {
  reservoir: i32;
  takes: i64;
  gives: i64;
}

export class Precedence {
  before: i32;
  after: i32;
  fromEnd: bool;
  toEnd: bool;
  lag: i32;
}

export class Resource {
  kind: ResourceKind;
  capacity: i64;
  gap: i32;
  calendar: i32;
  costPerCycle: i64;
  absences!: StaticArray<Absence>;
  workloads!: StaticArray<Workload>;
  setups: Setups | null;
}

export class Absence {
  from: i32;
  to: i32;
  units: i64;
}

export class Workload extends Limits {
  from: i32;
  to: i32;
}

export class Setups {
  /** The number of rows, and of columns. */
  size: i32;
  initial: i32;
  rows!: Ints;
  /** Row after row, like `costs`. */
  delays!: Ints;
  costs!: Longs;

  /** From the row `before`, which may be `NONE`, to the row `after`. */
  delay(before: i32, after: i32): i32 {
    return before === NONE ? 0 : this.delays[before * this.size + after];
  }

  cost(before: i32, after: i32): i64 {
    return before === NONE ? 0 : this.costs[before * this.size + after];
  }
}

export class Reservoir extends Limits {
  initial: i64;
  changes!: StaticArray<Change>;
}

export class Change {
  cycle: i32;
  quantity: i64;
}

export class Term {
  kind: TermKind;
  index: i32;
  mode: i32;
  weight: i64;
}

export class Condition extends Limits {
  isRequired: bool;
  terms!: StaticArray<Term>;
}

export class Objective {
  constant: i64;
  makespan: i64;
  cost: i64;
  flowTime: i64;
  tardiness: i64;
  earliness: i64;
  lateCount: i64;
  maxTardiness: i64;
  terms!: StaticArray<Term>;
}
