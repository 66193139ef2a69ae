import { spend } from "../../../common/work";
import { Reservoir } from "../../../tasks/form";
import { anchor, backward } from "../direction";
import { NEVER, Profile } from "./profile";
import { Claim, Timeline } from "./timeline";

/**
 * The level of a reservoir. A task waits for stock or room where waiting helps. Where it does not,
 * the task goes ahead, since tasks placed later may make up for it.
 */
export class ReservoirTimeline extends Timeline {
  /** What the tasks add in all, in their chosen modes. A backward pass begins there. */
  balance: i64 = 0;
  private level: Profile;

  constructor(
    public reservoir: Reservoir,
    users: i32,
  ) {
    super();
    this.level = new Profile(users + reservoir.changes.length);
  }

  reset(): void {
    const changes = this.reservoir.changes;
    let opening = this.reservoir.initial;
    if (backward) {
      let due = 0;
      for (; due < changes.length && changes[due].cycle <= anchor; due++) opening += changes[due].quantity;
      this.level.reset(opening + this.balance);
      while (due-- > 0) this.level.add(anchor - max(0, changes[due].cycle), NEVER, -changes[due].quantity);
    } else {
      this.level.reset(opening);
      for (let i = 0; i < changes.length; i++)
        this.level.add(max(0, changes[i].cycle), NEVER, changes[i].quantity);
    }
  }

  fit(claim: Claim, start: i32, length: i32): i32 {
    const takes = backward ? claim.gives : claim.takes;
    const gives = backward ? claim.takes : claim.gives;
    const least = this.reservoir.min;
    const most = this.reservoir.max;
    if (gives > takes)
      start = this.staysWithin(start + length, i64.MIN_VALUE, most - (gives - takes)) - length;
    if (takes > gives) start = this.staysWithin(start, least + (takes - gives), i64.MAX_VALUE);
    return takes > 0 && gives > 0 ? this.firstStretch(start, length, least + takes) : start;
  }

  take(claim: Claim, start: i32, end: i32): void {
    const takes = backward ? claim.gives : claim.takes;
    const gives = backward ? claim.takes : claim.gives;
    if (takes > 0) this.level.add(start, NEVER, -takes);
    if (gives > 0) this.level.add(end, NEVER, gives);
  }

  faults(): f64 {
    let excess: f64 = 0;
    for (let step = 0; step < this.level.steps; step++) {
      const level = this.level.levels[step];
      excess += <f64>max(0, max(this.reservoir.min - level, level - this.reservoir.max));
    }
    spend(4 * this.level.steps);
    return excess;
  }

  /** The first cycle from `time` on after which the level stays within the limits, or `time` if there is none. */
  private staysWithin(time: i32, least: i64, most: i64): i32 {
    const times = this.level.times;
    const levels = this.level.levels;
    const steps = this.level.steps;
    let step = steps;
    while (times[step] > time && levels[step - 1] >= least && levels[step - 1] <= most) step--;
    spend(15 + 2 * (steps - step));
    return step === steps ? time : max(time, times[step]);
  }

  /** The first start from `start` on of `length` cycles at `least` or more, or `start` if the level ends lower. */
  private firstStretch(start: i32, length: i32, least: i64): i32 {
    const times = this.level.times;
    const levels = this.level.levels;
    const first = this.level.stepAt(start);
    let found = start;
    let step = first;
    for (; times[step] - found < length && found !== NEVER; step++)
      if (levels[step] < least) found = times[step + 1];
    spend(25 + 3 * (step - first));
    return found === NEVER ? start : found;
  }
}
