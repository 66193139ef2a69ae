// On a machine, a task starts only when all that are known to be before it can have been done, one after the
// other: the detectable precedences of Vilím (2004), with order literals to say which tasks those are.

import { Ints, Longs, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Box } from "../engine/audit";
import { Propagator } from "../engine/constraint";
import { from } from "../engine/literal";
import { post, watchLow } from "../engine/post";
import { because, Entry, isTrue, low, trail, wasTrue } from "../engine/trail";

/** With negated ends for starts and the orders reversed, it serves for successors too. An entry notes the task, and a cycle. */
export class Predecessors extends Propagator {
  /** The tasks, from the latest earliest start down, and by task that start. */
  private sorted: Ints;
  private earliest: Ints;

  /** All the tasks run. `orders` has a row for each, with the literals that each other task is before it. */
  constructor(
    private starts: Longs,
    private lengths: Ints,
    private orders: Longs,
  ) {
    super();
    this.sorted = newInts(starts.length);
    this.earliest = newInts(starts.length);
    this.isSlow = this.isCostly = true;
    for (let task = 0; task < starts.length; task++) {
      this.sorted[task] = task;
      watchLow(starts[task], this);
    }
    post(this);
  }

  propagate(): void {
    this.sort();
    const count = this.starts.length;
    const sorted = this.sorted;
    const earliest = this.earliest;
    for (let task = 0; task < count; task++) {
      let start = earliest[task];
      let opening = 0;
      for (let at = 0, work = 0; at < count; at++) {
        const other = sorted[at];
        if (!isTrue(this.orders[task * count + other])) continue;
        work += this.lengths[other];
        if (earliest[other] + work <= start) continue;
        start = earliest[other] + work;
        opening = earliest[other];
      }
      if (start > earliest[task]) this.deduceLazily(from(this.starts[task], start), task, opening);
    }
    spend(20 + 15 * count + 3 * count * count);
  }

  private sort(): void {
    const sorted = this.sorted;
    for (let at = 0; at < sorted.length; at++) {
      const task = sorted[at];
      const start = low(this.starts[task]);
      let place = at;
      for (; place > 0 && this.earliest[sorted[place - 1]] < start; place--)
        sorted[place] = sorted[place - 1];
      sorted[place] = task;
      this.earliest[task] = start;
    }
  }

  /** The predecessors that could not start before the noted cycle. For a weaker bound, an earlier cycle will do. */
  explain(entry: Entry, bound: i32): void {
    const count = this.starts.length;
    const index = trail.indexOf(entry);
    const opening = <i32>entry.second;
    for (let other = 0; other < count; other++) {
      const order = this.orders[<i32>entry.first * count + other];
      if (!wasTrue(order, index) || !wasTrue(from(this.starts[other], opening), index)) continue;
      because(order);
      because(from(this.starts[other], opening - (entry.bound - bound)));
    }
    spend(20 + 20 * count);
  }

  refutes(box: Box): bool {
    const count = this.starts.length;
    for (let task = 0; task < count; task++) {
      for (let first = 0; first < count; first++) {
        for (let opening = box.low(this.starts[first]), end = opening, other = 0; other < count; other++) {
          if (!box.implies(this.orders[task * count + other]) || box.low(this.starts[other]) < opening)
            continue;
          end += this.lengths[other];
          if (end > box.high(this.starts[task])) return true;
        }
      }
    }
    return false;
  }
}
