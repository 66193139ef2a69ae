import { Ints, Longs, newInts, newLongs } from "../../../common/memory";
import { keyOf, sortLongs } from "../../../common/sort";
import { spend } from "../../../common/work";
import { Workload } from "../../../tasks/form";
import { backward } from "../direction";
import { Claim, Timeline } from "./timeline";

/** The work done in the limited intervals of one resource. A backward pass only ranks tasks, and ignores it. */
export class WorkloadTimeline extends Timeline {
  /** Sorted by their first cycles. */
  private limits: StaticArray<Workload>;
  /** By limit: the latest end of it and those before it. */
  private reach: Ints;
  private done: Longs;

  constructor(workloads: StaticArray<Workload>) {
    super();
    const count = workloads.length;
    this.limits = new StaticArray<Workload>(count);
    this.reach = newInts(count);
    this.done = newLongs(count);
    const keys = newLongs(count);
    for (let i = 0; i < count; i++) keys[i] = keyOf(workloads[i].from, i);
    sortLongs(keys, count);
    for (let i = 0; i < count; i++) {
      this.limits[i] = workloads[<i32>keys[i]];
      this.reach[i] = max(this.limits[i].to, i > 0 ? this.reach[i - 1] : 0);
    }
  }

  reset(): void {
    this.done.fill(0);
  }

  fit(claim: Claim, start: i32, length: i32): i32 {
    if (backward) return start;
    for (
      let i = this.firstAfter(start);
      i < this.limits.length && this.limits[i].from < start + length;
      i++
    ) {
      const limit = this.limits[i];
      const allowed = max(0, limit.max - this.done[i]) / claim.takes;
      if (workWithin(limit, claim, start, start + length) <= allowed) continue;
      return cycleOf(claim, workUntil(claim, limit.to) - <i32>allowed);
    }
    return start;
  }

  take(claim: Claim, start: i32, end: i32): void {
    if (backward) return;
    for (let i = this.firstAfter(start); i < this.limits.length && this.limits[i].from < end; i++) {
      this.done[i] += claim.takes * workWithin(this.limits[i], claim, start, end);
    }
  }

  faults(): f64 {
    let excess: f64 = 0;
    for (let i = 0; i < this.limits.length; i++) {
      excess += <f64>max(0, max(this.limits[i].min - this.done[i], this.done[i] - this.limits[i].max));
    }
    spend(5 * this.limits.length);
    return excess;
  }

  /** No limit before this one reaches past `cycle`. */
  private firstAfter(cycle: i32): i32 {
    let low = 0;
    for (let high = this.reach.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.reach[middle] > cycle) high = middle;
      else low = middle + 1;
    }
    spend(25);
    return low;
  }
}

function workWithin(limit: Workload, claim: Claim, start: i32, end: i32): i64 {
  spend(15);
  return max(0, workUntil(claim, min(end, limit.to)) - workUntil(claim, max(start, limit.from)));
}

/** Only a task that pauses has cycles that are not work. */
function workUntil(claim: Claim, cycle: i32): i32 {
  const workingTime = claim.mode.workingTime;
  return workingTime && claim.mode.source.pauses ? workingTime.workUntil(cycle) : cycle;
}

function cycleOf(claim: Claim, work: i32): i32 {
  const workingTime = claim.mode.workingTime;
  return workingTime && claim.mode.source.pauses ? workingTime.workingCycle(work) : work;
}
