import { copy, Ints, newInts, newLongs, reserve } from "../../../common/memory";
import { randomUnit } from "../../../common/random";
import { keyOf, sortLongs } from "../../../common/sort";
import { spend } from "../../../common/work";
import { NO_LINK } from "./node";
import { operations, target } from "./shop";

/** The greatest factors by which a thrift differs from 1 at first, and from its parent's later. */
const THRIFT_SPREAD = 6.0;
const THRIFT_STEP = 1.6;
const MOST_THRIFT = 16.0;

let keys = newLongs(0);

/** Machine sequences that are kept aside. They may miss deadlines. */
export class Schedule {
  /** Each task after its predecessors. Every machine takes its tasks in this order. */
  order: Ints = newInts(operations.length);
  /** By task. */
  modes: Ints = newInts(operations.length);
  starts: Ints = newInts(operations.length);
  makespan: i32 = i32.MAX_VALUE;
  /** The most by which a task ends after its deadline. */
  lateness: i32 = 0;
  /** What the search that found it charged for longer modes. Children inherit it, so the fittest value spreads. */
  thrift: f32 = 1;

  /** Its longest path. That is within the target only if it keeps the deadlines too. */
  get cost(): i32 {
    return max(this.makespan, target + this.lateness);
  }

  copyFrom(other: Schedule): void {
    copy<i32>(this.order, other.order, operations.length);
    copy<i32>(this.modes, other.modes, operations.length);
    copy<i32>(this.starts, other.starts, operations.length);
    this.makespan = other.makespan;
    this.lateness = other.lateness;
    this.thrift = other.thrift;
    spend(operations.length);
  }

  drawThrift(): void {
    this.thrift = <f32>randomFactor(THRIFT_SPREAD);
  }

  inheritThrift(parent: Schedule): void {
    this.thrift = <f32>min(parent.thrift * randomFactor(THRIFT_STEP), MOST_THRIFT);
  }

  /** How far apart the starts are. A task in another mode counts as a twentieth of the makespan more. */
  distanceTo(other: Schedule): f64 {
    let sum: i64 = 0;
    for (let task = 0; task < operations.length; task++) {
      sum += abs(this.starts[task] - other.starts[task]);
      if (this.modes[task] !== other.modes[task]) sum += this.makespan / 20;
    }
    spend(2 * operations.length);
    return <f64>sum;
  }

  /** Sorts by start, but keeps a task after a predecessor that a negative lag lets it overtake. */
  sortByStart(): void {
    keys = reserve<i64>(keys, operations.length);
    for (let task = 0; task < operations.length; task++) {
      let rank = this.starts[task];
      for (let link = operations[task].head.links; link !== NO_LINK; link = link.next) {
        rank = max(rank, <i32>(keys[link.source.operation.index] >> 32));
      }
      keys[task] = keyOf(rank, task);
    }
    sortLongs(keys, operations.length);
    for (let at = 0; at < operations.length; at++) this.order[at] = <i32>keys[at];
    spend(7 * operations.length * (32 - clz(operations.length)));
  }
}

/** From 1 / `most` to `most`, evenly on a log scale. */
function randomFactor(most: f64): f64 {
  return most ** (2 * randomUnit() - 1);
}
