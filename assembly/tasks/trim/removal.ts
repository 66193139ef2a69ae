// The rules that dropping a task from a valid schedule can break.

import { Longs, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { termValue } from "../evaluate";
import { Form, Mode, NONE, Setups, TermKind, Workload } from "../form";
import { Solution } from "../solution";

export class Removal {
  /** The starts and ends of the tasks, by cycle. Each carries twice its task, and 1 more for an end. */
  private events: Longs;
  private holds: StaticArray<bool>;
  /** To be set when the schedule's times change. */
  isStale: bool = true;

  constructor(
    private form: Form,
    private schedule: Solution,
  ) {
    this.events = newLongs(2 * form.tasks.length);
    this.holds = new StaticArray<bool>(form.conditions.length);
  }

  private sortEvents(): void {
    this.isStale = false;
    for (let task = 0; task < this.form.tasks.length; task++) {
      this.events[2 * task] = keyOf(this.schedule.starts[task], 2 * task);
      this.events[2 * task + 1] = keyOf(this.schedule.ends[task], 2 * task + 1);
    }
    sortLongs(this.events, this.events.length);
    spend(100 * this.events.length);
  }

  /** Whether the schedule is still valid, now that a task in this mode has been taken out. */
  isHarmless(dropped: Mode): bool {
    if (!this.keepsConditions()) return false;
    if (this.isStale) this.sortEvents();
    for (let i = 0; i < dropped.flows.length; i++) {
      if (!this.keepsLevel(dropped.flows[i].reservoir)) return false;
    }
    for (let i = 0; i < dropped.demands.length; i++) {
      const index = dropped.demands[i].resource;
      const resource = this.form.resources[index];
      const setups = resource.setups;
      if (setups && !this.keepsSetups(index, setups)) return false;
      for (let at = 0; at < resource.workloads.length; at++) {
        const workload = resource.workloads[at];
        if (workload.min > 0 && this.workIn(index, workload) < workload.min) return false;
      }
    }
    return true;
  }

  private keepsConditions(): bool {
    for (let index = 0; index < this.holds.length; index++) {
      const condition = this.form.conditions[index];
      let sum: i64 = 0;
      for (let i = 0; i < condition.terms.length; i++) {
        const term = condition.terms[i];
        sum +=
          term.weight *
          (term.kind === TermKind.Holds ? <i64>this.holds[term.index] : termValue(term, this.schedule));
      }
      spend(10 + 10 * condition.terms.length);
      this.holds[index] = condition.min <= sum && sum <= condition.max;
      if (condition.isRequired && !this.holds[index]) return false;
    }
    return true;
  }

  private keepsLevel(index: i32): bool {
    const reservoir = this.form.reservoirs[index];
    const changes = reservoir.changes;
    let level = reservoir.initial;
    spend(20 * (this.events.length + changes.length));
    for (let cycle = 0, event = 0, change = 0; cycle < i32.MAX_VALUE; ) {
      while (this.cycleOf(event) <= cycle) level += this.flowOf(<i32>this.events[event++], index);
      while (change < changes.length && changes[change].cycle <= cycle) level += changes[change++].quantity;
      if (level < reservoir.min || level > reservoir.max) return false;
      cycle = min(this.cycleOf(event), change < changes.length ? changes[change].cycle : i32.MAX_VALUE);
    }
    return true;
  }

  private cycleOf(event: i32): i32 {
    return event < this.events.length ? <i32>(this.events[event] >> 32) : i32.MAX_VALUE;
  }

  private flowOf(event: i32, reservoir: i32): i64 {
    const mode = this.modeOf(event >> 1);
    if (!mode) return 0;
    for (let i = 0; i < mode.flows.length; i++) {
      if (mode.flows[i].reservoir === reservoir)
        return event & 1 ? mode.flows[i].gives : -mode.flows[i].takes;
    }
    return 0;
  }

  private keepsSetups(resource: i32, setups: Setups): bool {
    const calendar = this.form.resources[resource].calendar;
    spend(20 * this.events.length);
    for (let at = 0, row = setups.initial, freeFrom = 0; at < this.events.length; at++) {
      const task = <i32>this.events[at] >> 1;
      const start = this.schedule.starts[task];
      if (this.events[at] & 1 || start < freeFrom || this.unitsOf(task, resource) === 0) continue;
      const next = setups.rows[this.form.tasks[task].family];
      const begin = start - setups.delay(row, next);
      if (begin < freeFrom) return false;
      if (calendar !== NONE && this.form.calendars[calendar].earliestFit(begin, start - begin + 1) > begin)
        return false;
      row = next;
      freeFrom = this.schedule.ends[task];
    }
    return true;
  }

  private workIn(resource: i32, workload: Workload): i64 {
    let work: i64 = 0;
    spend(20 * this.form.tasks.length);
    for (let task = 0; task < this.form.tasks.length; task++) {
      const units = this.unitsOf(task, resource);
      const from = max(workload.from, this.schedule.starts[task]);
      const to = min(workload.to, this.schedule.ends[task]);
      if (units === 0 || from >= to) continue;
      const mode = this.modeOf(task)!;
      const calendar = mode.pauses ? this.form.calendars[mode.calendar] : null;
      work += units * (calendar ? calendar.workUntil(to) - calendar.workUntil(from) : to - from);
    }
    return work;
  }

  private unitsOf(task: i32, resource: i32): i64 {
    const mode = this.modeOf(task);
    if (!mode) return 0;
    for (let i = 0; i < mode.demands.length; i++) {
      if (mode.demands[i].resource === resource) return mode.demands[i].units;
    }
    return 0;
  }

  private modeOf(task: i32): Mode | null {
    const mode = this.schedule.modes[task];
    return mode === NONE ? null : this.form.tasks[task].modes[mode];
  }
}
