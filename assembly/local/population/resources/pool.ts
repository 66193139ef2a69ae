import { spend } from "../../../common/work";
import { Resource } from "../../../tasks/form";
import { anchor, backward } from "../direction";
import { Profile } from "./profile";
import { Claim, Timeline } from "./timeline";

/** The free units of a pool or a machine, for any times and quantities. */
export class PoolTimeline extends Timeline {
  private free: Profile;

  constructor(
    private resource: Resource,
    users: i32,
  ) {
    super();
    this.free = new Profile(users + resource.absences.length);
  }

  reset(): void {
    const absences = this.resource.absences;
    this.free.reset(this.resource.capacity);
    for (let i = 0; i < absences.length; i++) {
      const absence = absences[backward ? absences.length - 1 - i : i];
      const from = max(0, backward ? anchor - absence.to : absence.from);
      const to = backward ? anchor - absence.from : absence.to;
      if (from < to) this.free.add(from, to, -absence.units);
    }
  }

  fit(claim: Claim, start: i32, length: i32): i32 {
    const times = this.free.times;
    const levels = this.free.levels;
    const units = claim.takes;
    const held = length + this.resource.gap;
    const first = this.free.stepAt(start);
    let step = first;
    for (; times[step] < start + held; step++) if (levels[step] < units) start = times[step + 1];
    spend(25 + 3 * (step - first));
    return start;
  }

  take(claim: Claim, start: i32, end: i32): void {
    this.free.add(start, end + this.resource.gap, -claim.takes);
  }
}
