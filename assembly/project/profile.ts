import { Longs, newLongs } from "../common/memory";
import { spend } from "../common/work";
import { NEVER } from "./project";

/** The level of one resource over time, as steps: for any durations and quantities, and for storage. */
export class Profile {
  /** Step `i` holds `levels[i]` from `times[i]` until `times[i + 1]`. */
  private times: Longs;
  private levels: Longs;
  private steps: i32 = 0;

  constructor(users: i32) {
    this.times = newLongs(2 * users + 2);
    this.levels = newLongs(2 * users + 2);
  }

  reset(level: i64): void {
    this.steps = 1;
    this.levels[0] = level;
    this.times[1] = NEVER;
  }

  /** The first start from `start` on that leaves no level negative. The last level must cover `need`. */
  fit(start: i64, duration: i64, need: i64, result: i64): i64 {
    const times = this.times;
    const levels = this.levels;
    const first = this.stepAt(start);
    let step = first;
    if (need > result) {
      // What is not given back must be there to spare for ever after.
      step = this.steps;
      while (step > first && levels[step - 1] >= need - result) step--;
      start = max(start, times[step]);
      spend(this.steps - step);
    }
    for (; times[step] < start + duration; step++) if (levels[step] < need) start = times[step + 1];
    spend(20 + 2 * (step - first));
    return start;
  }

  take(start: i64, duration: i64, need: i64, result: i64): void {
    const levels = this.levels;
    const first = this.split(start);
    const last = this.split(start + duration);
    for (let step = first; step < last; step++) levels[step] -= need;
    if (result !== need) for (let step = last; step < this.steps; step++) levels[step] += result - need;
    spend(40 + 2 * (this.steps - first));
  }

  private stepAt(time: i64): i32 {
    const times = this.times;
    let step = 0;
    for (let left = this.steps; left > 1; left -= left >> 1) {
      const middle = step + (left >> 1);
      step = select(middle, step, times[middle] <= time);
    }
    return step;
  }

  /** The step that begins at `time`, made if need be. */
  private split(time: i64): i32 {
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
}
