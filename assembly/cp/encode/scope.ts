import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Form, NONE, UNLIMITED } from "../../tasks/form";
import { Solution } from "../../tasks/solution";

export enum Freedom {
  /** Its mode and its times are open. */
  Free,
  /** It has the mode of the reference and keeps its turn on each resource, but may shift in time. */
  Kept,
  /** It is just as in the reference. */
  Frozen,
  /** It will be placed later. For now it only stands in conditions, and holds and moves nothing. */
  Pending,
}

/** Which part of a form to encode, and what to minimise. A new one is the whole form. */
export class Scope {
  reference: Solution;
  /** The tasks, such that most precedences point forwards. */
  order: Ints;
  /** By task. */
  freedom: Ints;
  /**
   * By task, a stretch of the reference's time, which includes its own run. On a machine, a task
   * comes before any whose reach lies wholly after its own.
   */
  reachFrom: Ints;
  reachTo: Ints;
  /** The stretch that includes the reach of every free task. */
  openFrom: i32 = i32.MIN_VALUE;
  openTo: i32 = i32.MAX_VALUE;
  /** The objective to minimise. It and those before it stay within their limits. */
  level: i32 = 0;
  limits: Longs;
  isWhole: bool = true;
  /** Whether to add the redundant constraints that pay in a long search. */
  isForProof: bool = false;
  /** Whether some tasks are still to come. What only they could satisfy is left out, and so are the objectives. */
  isPartial: bool = false;
  private keys: Longs;

  constructor(form: Form) {
    const count = form.tasks.length;
    this.reference = new Solution(form);
    this.order = newInts(count);
    this.freedom = newInts(count);
    this.reachFrom = newInts(count).fill(i32.MIN_VALUE);
    this.reachTo = newInts(count).fill(i32.MAX_VALUE);
    this.limits = newLongs(form.objectives.length).fill(UNLIMITED);
    this.keys = newLongs(count);
    for (let task = 0; task < count; task++) this.order[task] = task;
  }

  /** Gives all tasks one freedom, and sorts them by start. One that does not run counts as starting at its `reachFrom`. */
  keepReference(freedom: Freedom): void {
    const reference = this.reference;
    const keys = this.keys;
    let descents = 0;
    for (let place = 0; place < keys.length; place++) {
      const task = this.order[place];
      const runs = reference.modes[task] !== NONE;
      if (runs) this.reachFrom[task] = reference.starts[task];
      this.reachTo[task] = runs ? reference.ends[task] : this.reachFrom[task] + 1;
      this.freedom[task] = freedom;
      keys[place] = keyOf(this.reachFrom[task], task);
      if (place > 0 && keys[place] < keys[place - 1]) descents++;
    }
    if (descents > 0) sortLongs(keys, keys.length);
    for (let place = 0; place < keys.length; place++) this.order[place] = <i32>keys[place];
    this.isWhole = false;
    this.openFrom = i32.MAX_VALUE;
    this.openTo = i32.MIN_VALUE;
    spend((descents > 0 ? 80 : 20) * keys.length);
  }

  setFree(task: i32, reachFrom: i32, reachTo: i32): void {
    this.freedom[task] = Freedom.Free;
    this.reachFrom[task] = min(this.reachFrom[task], reachFrom);
    this.reachTo[task] = max(this.reachTo[task], reachTo);
    this.openFrom = min(this.openFrom, this.reachFrom[task]);
    this.openTo = max(this.openTo, this.reachTo[task]);
  }
}
