import { spend } from "../../../common/work";
import { NONE, Resource, ResourceKind } from "../../../tasks/form";
import { backward } from "../direction";
import { Claim, Timeline } from "./timeline";
import { WorkingTime } from "./working-time";

/** A resource with set-ups or batches. A task joins its last batch or goes after it, never into an earlier gap. */
export class Sequence extends Timeline {
  /** Of the last task or batch. Both are 0 before the first. */
  start: i32 = 0;
  end: i32 = 0;
  private family: i32 = NONE;
  private units: i64 = 0;

  constructor(
    private resource: Resource,
    private workingTime: WorkingTime | null,
  ) {
    super();
  }

  reset(): void {
    this.start = 0;
    this.end = 0;
    this.family = NONE;
  }

  fit(claim: Claim, start: i32, length: i32): i32 {
    spend(20);
    if (start === this.start && start + length === this.end && this.hasRoomFor(claim)) return start;
    const setup = this.setupBefore(claim.family);
    start = max(start, this.end + max(setup, this.family === NONE ? 0 : this.resource.gap));
    const workingTime = this.workingTime;
    if (!workingTime || setup === 0 || backward) return start;
    return workingTime.earliestFit(start - setup, setup + 1) + setup;
  }

  take(claim: Claim, start: i32, end: i32): void {
    this.units = start < this.end ? this.units + claim.takes : claim.takes;
    this.start = start;
    this.end = end;
    this.family = claim.family;
  }

  private hasRoomFor(claim: Claim): bool {
    const resource = this.resource;
    if (resource.kind !== ResourceKind.Batch || claim.family !== this.family) return false;
    return this.units + claim.takes <= resource.capacity;
  }

  private setupBefore(family: i32): i32 {
    const setups = this.resource.setups;
    if (!setups) return 0;
    const row = setups.rows[family];
    if (this.family === NONE) return backward ? 0 : setups.delay(setups.initial, row);
    const last = setups.rows[this.family];
    return backward ? setups.delay(row, last) : setups.delay(last, row);
  }
}
