// Good schedules that are kept apart from each other, so that the search does not settle too soon.

import { randomBelow } from "../../../common/random";
import { Schedule } from "../graph/schedule";

export class Population {
  private members: Schedule[] = [];
  private count: i32 = 0;
  private size: i32 = 0;

  clear(size: i32): void {
    this.size = size;
    this.count = 0;
  }

  get isFull(): bool {
    return this.count === this.size;
  }

  /** Any member but `other`. */
  pick(other: Schedule | null): Schedule {
    let member = this.members[randomBelow(this.count)];
    while (member === other) member = this.members[randomBelow(this.count)];
    return member;
  }

  meanDistance(): f64 {
    let total: f64 = 0;
    for (let i = 1; i < this.count; i++) total += this.members[i].distanceTo(this.members[i - 1]);
    return total / (this.count - 1);
  }

  /** The schedule competes with the members within `spacing` of it, or else with the worst one. */
  admit(schedule: Schedule, spacing: f64): void {
    if (!this.isFull) {
      if (this.members.length === this.count) this.members.push(new Schedule());
      this.members[this.count++].copyFrom(schedule);
      return;
    }
    let rival: Schedule | null = null;
    for (let i = 0; i < this.count; i++) {
      const member = this.members[i];
      if (schedule.distanceTo(member) > spacing) continue;
      if (member.cost < schedule.cost) return;
      if (!rival || member.cost > rival.cost) rival = member;
    }
    const loser = rival ? rival : this.worst();
    if (loser.cost >= schedule.cost) loser.copyFrom(schedule);
  }

  /** Of several equally bad members, any. */
  private worst(): Schedule {
    const first = randomBelow(this.count);
    let worst = this.members[first];
    for (let i = 1; i < this.count; i++) {
      const member = this.members[(first + i) % this.count];
      if (member.cost > worst.cost) worst = member;
    }
    return worst;
  }
}
