import { Ints, Longs, newInts, newLongs } from "../../common/memory";
import { Form, UNLIMITED } from "../../tasks/form";
import { Solution } from "../../tasks/solution";

export enum Freedom {
  /** Its mode and its times are open. */
  Free,
  /** It has the mode of the reference and keeps its turn on each resource, but may shift in time. */
  Kept,
  /** It is just as in the reference. */
  Frozen,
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
  /** The objective to minimise. It and those before it stay within their limits. */
  level: i32 = 0;
  limits: Longs;
  isWhole: bool = true;

  constructor(form: Form) {
    const count = form.tasks.length;
    this.reference = new Solution(form);
    this.order = newInts(count);
    this.freedom = newInts(count);
    this.reachFrom = newInts(count).fill(i32.MIN_VALUE);
    this.reachTo = newInts(count).fill(i32.MAX_VALUE);
    this.limits = newLongs(form.objectives.length).fill(UNLIMITED);
    for (let task = 0; task < count; task++) this.order[task] = task;
  }
}
