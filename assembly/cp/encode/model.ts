// What the rules share while a form is encoded, and what the search needs of them afterwards.

import { Longs } from "../../common/memory";
import { Form, NONE, Task } from "../../tasks/form";
import { Solution } from "../../tasks/solution";
import { Ladder } from "../engine/ladder";
import { Literal, Point } from "../engine/literal";
import { isTrue, low } from "../engine/trail";
import { LevelChange } from "../propagators/reservoir";
import { Structure } from "../structure";
import { Goal } from "./goal";
import { Scope } from "./scope";
import { Sum } from "./sum";

export const NO_POINT: Point = -1;

/** A task in the solver. If it does not run, its times are still fixed somehow, but nothing reads them. */
export class Interval {
  start: Point = 0;
  end: Point = 0;
  /** A literal for each mode, and a last one for not running. Just one is true. */
  choices!: Longs;
  presence: Literal = 0;
  /** The limits of its length, over the modes that are left. */
  shortest: i32 = 0;
  longest: i32 = 0;
  isFree: bool = false;
  /** Made when first asked for: the times that are 0 if it does not run, and the cycles that it is late. */
  startOrZero: Point = NO_POINT;
  endOrZero: Point = NO_POINT;
  tardiness: Point = NO_POINT;

  constructor(
    public index: i32,
    public task: Task,
  ) {}

  /** `mode` may be `NONE`. */
  choiceOf(mode: i32): Literal {
    return this.choices[mode === NONE ? this.task.modes.length : mode];
  }

  /** The mode that has been chosen, or `NONE`. */
  chosenMode(): i32 {
    for (let mode = 0; mode < this.task.modes.length; mode++) if (isTrue(this.choices[mode])) return mode;
    return NONE;
  }
}

/** A task that may hold a resource. */
export class Use {
  presence: Literal;

  /** The units are 0 where it does not. */
  constructor(
    public interval: Interval,
    public units: Ladder,
  ) {
    this.presence = units.atLeast(1);
  }

  /** Where it does hold the resource. */
  fewestUnits(): i64 {
    return this.units.least > 0 || this.units.values.length === 1 ? this.units.least : this.units.values[1];
  }
}

export class Model {
  form: Form;
  /** By task. */
  intervals: StaticArray<Interval>;
  /** By resource, in the order of the scope. */
  uses: StaticArray<Array<Use>>;
  /** By reservoir. */
  changes: StaticArray<Array<LevelChange>>;
  /** By variable. */
  variables: Array<Sum> = [];
  /** By condition. */
  holds: Array<Literal> = [];
  /** For pairs of tasks that surely run and cannot overlap: the literal that the lower index is first. */
  orders: Map<i64, Literal> = new Map();
  /** The cost measure, if an objective in the scope has it. */
  cost: Sum | null = null;
  horizon: i32;
  goal!: Goal;

  constructor(
    public structure: Structure,
    public scope: Scope,
  ) {
    const form = structure.form;
    this.form = form;
    this.horizon = form.horizon;
    this.intervals = new StaticArray<Interval>(form.tasks.length);
    this.uses = new StaticArray<Array<Use>>(form.resources.length);
    this.changes = new StaticArray<Array<LevelChange>>(form.reservoirs.length);
    for (let i = 0; i < this.uses.length; i++) this.uses[i] = [];
    for (let i = 0; i < this.changes.length; i++) this.changes[i] = [];
    for (let level = 0; level <= scope.level && !scope.isPartial; level++) {
      const goal = form.objectives[level];
      if (goal.cost > 0) this.cost = new Sum();
      if (!structure.isMakespan(level)) continue;
      this.horizon = <i32>(
        max<i64>(-1, min(<i64>this.horizon, (scope.limits[level] - goal.constant) / goal.makespan))
      );
    }
  }

  /** Call when every variable is fixed. */
  read(solution: Solution): void {
    for (let task = 0; task < this.intervals.length; task++) {
      const interval = this.intervals[task];
      solution.modes[task] = interval.chosenMode();
      solution.starts[task] = low(interval.start);
      solution.ends[task] = low(interval.end);
    }
    for (let i = 0; i < this.variables.length; i++) solution.values[i] = this.variables[i].least();
  }
}
