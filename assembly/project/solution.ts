import { copy, Ints, Longs, newInts, newLongs } from "../common/memory";
import { spend } from "../common/work";
import { durations, NEVER, tasks } from "./project";

/** A solution that breaks a budget or runs out of storage costs this, plus how badly it does. */
export const INFEASIBLE: i64 = NEVER / 2;

export class Solution {
  /** Every task after its predecessors. Once scheduled, in order of start. */
  order: Ints = newInts(tasks);
  /** By task. */
  modes: Ints = newInts(tasks);
  /** By task. */
  starts: Longs = newLongs(tasks);
  /** The end of the last task. */
  cost: i64 = NEVER;

  copyFrom(other: Solution): void {
    copy<i32>(this.order, other.order, tasks);
    copy<i32>(this.modes, other.modes, tasks);
    copy<i64>(this.starts, other.starts, tasks);
    this.cost = other.cost;
    spend(30 + tasks);
  }

  isFeasible(): bool {
    return this.cost < INFEASIBLE;
  }

  durationOf(task: i32): i64 {
    return durations[this.modes[task]];
  }

  /** How far the tasks start from where they do in `other`, summed. A change of mode counts too. */
  distanceTo(other: Solution): f64 {
    const starts = this.starts;
    const otherStarts = other.starts;
    let distance: i64 = 0;
    for (let task = 0; task < tasks; task++) distance += abs(starts[task] - otherStarts[task]);
    spend(tasks);
    if (durations.length === tasks) return <f64>distance;
    for (let task = 0; task < tasks; task++) {
      if (this.modes[task] !== other.modes[task]) distance += this.durationOf(task) + other.durationOf(task);
    }
    spend(2 * tasks);
    return <f64>distance;
  }
}
