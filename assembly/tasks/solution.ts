import { copy, Ints, Longs, newInts, newLongs } from "../common/memory";
import { Form } from "./form";

/** A schedule of the tasks form. */
export class Solution {
  /** By task: an index into its modes, or `NONE` if it does not run. Its times then mean nothing. */
  modes: Ints;
  starts: Ints;
  ends: Ints;
  /** By variable. */
  values: Longs;
  /** By objective. */
  score: Longs;

  constructor(form: Form) {
    this.modes = newInts(form.tasks.length);
    this.starts = newInts(form.tasks.length);
    this.ends = newInts(form.tasks.length);
    this.values = newLongs(form.variables.length);
    this.score = newLongs(form.objectives.length);
  }

  copyFrom(other: Solution): void {
    copy<i32>(this.modes, other.modes, this.modes.length);
    copy<i32>(this.starts, other.starts, this.starts.length);
    copy<i32>(this.ends, other.ends, this.ends.length);
    copy<i64>(this.values, other.values, this.values.length);
    copy<i64>(this.score, other.score, this.score.length);
  }
}

/** Whether score `a` ranks before `b`. */
export function ranksBefore(a: Longs, b: Longs): bool {
  for (let level = 0; level < a.length; level++) {
    if (a[level] !== b[level]) return a[level] < b[level];
  }
  return false;
}
