import { Ints, newInts } from "../../../common/memory";
import { NONE } from "../../../tasks/form";

/** A queue of tasks by time, in constant time for each. Tasks of nearly one time come in any order. */
export class Buckets {
  private firsts: Ints;
  /** By task: the next in its bucket. */
  private nexts: Ints;
  private current: i32 = 0;
  private perUnit: f32 = 0;

  constructor(tasks: i32) {
    this.firsts = newInts(tasks).fill(NONE);
    this.nexts = newInts(tasks);
  }

  /** The queue must be empty. Times are told apart from 0 to `span`. */
  reset(span: i32): void {
    this.current = 0;
    this.perUnit = <f32>this.firsts.length / <f32>max(1, span);
  }

  @inline push(task: i32, time: i32): void {
    const wanted = <i32>(<f32>time * this.perUnit);
    const bucket = max(this.current, min(wanted, this.firsts.length - 1));
    this.nexts[task] = this.firsts[bucket];
    this.firsts[bucket] = task;
  }

  /** The queue must not be empty. */
  @inline pop(): i32 {
    const firsts = this.firsts;
    let bucket = this.current;
    while (firsts[bucket] === NONE) bucket++;
    const task = firsts[bucket];
    firsts[bucket] = this.nexts[task];
    this.current = bucket;
    return task;
  }
}
