import { spend } from "../../../common/work";
import { Resource } from "../../../tasks/form";
import { anchor, backward } from "../direction";
import { Profile } from "./profile";
import { Claim, Timeline } from "./timeline";

/** The free units of a pool or a machine, for any times and quantities. */
export class PoolTimeline extends Timeline {
  private free: Profile;
  /** The absences entered so far. */
  private absent: i32 = 0;

  constructor(
    private resource: Resource,
    users: i32,
  ) {
    super();
    this.free = new Profile(users + resource.absences.length);
  }

  reset(): void {
    this.free.reset(this.resource.capacity);
    this.absent = 0;
  }

  fit(claim: Claim, start: i32, length: i32): i32 {
    const times = this.free.times;
    const levels = this.free.levels;
    const units = claim.takes;
    const held = length + this.resource.gap;
    this.enterAbsences(start + held);
    const first = this.free.stepAt(start);
    let step = first;
    for (; times[step] < start + held; step++) if (levels[step] < units) start = times[step + 1];
    spend(25 + 3 * (step - first));
    return start;
  }

  take(claim: Claim, start: i32, end: i32): void {
    this.free.add(start, end + this.resource.gap, -claim.takes);
  }

  /** Those that begin before `until`. Later ones would have to make way for every new step. */
  private enterAbsences(until: i32): void {
    const absences = this.resource.absences;
    for (; this.absent < absences.length; this.absent++) {
      const absence = absences[backward ? absences.length - 1 - this.absent : this.absent];
      const from = max(0, backward ? anchor - absence.to : absence.from);
      const to = backward ? anchor - absence.from : absence.to;
      if (from >= until) return;
      if (from < to) this.free.add(from, to, -absence.units);
    }
  }
}
