import { Ints, Longs, newInts, newLongs } from "../../../common/memory";
import { spend } from "../../../common/work";

export const NEVER = i32.MAX_VALUE;

/** A level over time, from cycle 0 on: step `i` holds `levels[i]` from `times[i]` until `times[i + 1]`. */
export class Profile {
  times: Ints;
  levels: Longs;
  steps: i32 = 0;

  /** It has room for so many calls of `add`. */
  constructor(changes: i32) {
    this.times = newInts(2 * changes + 2);
    this.levels = newLongs(2 * changes + 2);
  }

  reset(level: i64): void {
    this.steps = 1;
    this.levels[0] = level;
    this.times[1] = NEVER;
  }

  /** `to` is later than `from`, and may be `NEVER`. */
  add(from: i32, to: i32, quantity: i64): void {
    const levels = this.levels;
    const first = this.split(from);
    const last = to === NEVER ? this.steps : this.split(to);
    for (let step = first; step < last; step++) levels[step] += quantity;
    spend(60 + 2 * (this.steps - first));
    if (last < this.steps) this.mergeIfLevel(last);
    if (first > 0) this.mergeIfLevel(first);
  }

  stepAt(time: i32): i32 {
    const times = this.times;
    let step = 0;
    for (let left = this.steps; left > 1; left -= left >> 1) {
      const middle = step + (left >> 1);
      step = select(middle, step, times[middle] <= time);
    }
    return step;
  }

  /** The step that begins at `time`, made if need be. */
  private split(time: i32): i32 {
    const times = this.times;
    const levels = this.levels;
    const step = this.stepAt(time);
    if (times[step] === time) return step;
    for (let at = this.steps++; at > step; at--) {
      times[at + 1] = times[at];
      levels[at] = levels[at - 1];
    }
    times[step + 1] = time;
    return step + 1;
  }

  /** Tasks that follow each other on a machine thus make one step, which a search passes at once. */
  private mergeIfLevel(step: i32): void {
    const times = this.times;
    const levels = this.levels;
    if (levels[step] !== levels[step - 1]) return;
    for (const steps = --this.steps; step <= steps; step++) {
      times[step] = times[step + 1];
      levels[step] = levels[step + 1];
    }
  }
}
