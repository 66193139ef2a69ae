// Heads and tails by the critical path method, over the tasks that must run.

import { Ints, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Form, NONE, Task } from "../../tasks/form";
import { Buckets } from "../engine/buckets";

/** Where lags form cycles, the passes stop here. They give true bounds at any point. */
const MOST_PASSES = 6;

export class Windows {
  /** By task: the earliest start and end. */
  starts: Ints;
  ends: Ints;
  /** By task: the least time from its start, and from its end, to the end of the schedule. */
  startTails: Ints;
  tails: Ints;
  /** By task: indices of precedences. */
  private incoming: Buckets = new Buckets();
  private outgoing: Buckets = new Buckets();

  constructor(
    private form: Form,
    hasCycles: bool,
  ) {
    const count = form.tasks.length;
    this.starts = newInts(count);
    this.ends = newInts(count);
    this.startTails = newInts(count);
    this.tails = newInts(count);
    this.incoming.cover(count);
    this.outgoing.cover(count);
    for (let i = 0; i < form.precedences.length; i++) {
      const link = form.precedences[i];
      if (form.tasks[link.before].isOptional || form.tasks[link.after].isOptional) continue;
      this.incoming.add(link.after, i);
      this.outgoing.add(link.before, i);
    }
    for (let pass = hasCycles ? MOST_PASSES : 1; pass > 0; pass--) {
      for (let task = 0; task < count; task++) this.pushHead(task);
      for (let task = count - 1; task >= 0; task--) this.pushTail(task);
      spend(60 * count + 40 * form.precedences.length);
    }
  }

  private pushHead(index: i32): void {
    const task = this.form.tasks[index];
    this.raise(this.starts, index, task.earliestStart);
    for (let i = 0; i < this.incoming.ends[index]; i++) {
      const link = this.form.precedences[this.incoming.lists[index][i]];
      this.raise(
        link.toEnd ? this.ends : this.starts,
        index,
        (link.fromEnd ? this.ends : this.starts)[link.before] + link.lag,
      );
    }
    this.raise(this.ends, index, this.earliestEnd(task, this.starts[index]));
  }

  private pushTail(index: i32): void {
    for (let i = 0; i < this.outgoing.ends[index]; i++) {
      const link = this.form.precedences[this.outgoing.lists[index][i]];
      const tail = (link.toEnd ? this.tails : this.startTails)[link.after] + link.lag;
      this.raise(link.fromEnd ? this.tails : this.startTails, index, tail);
    }
    this.raise(this.startTails, index, this.tails[index] + shortestOf(this.form.tasks[index]));
  }

  private earliestEnd(task: Task, start: i32): i32 {
    let earliest = i32.MAX_VALUE;
    for (let i = 0; i < task.modes.length; i++) {
      const mode = task.modes[i];
      let end = start + mode.duration;
      if (mode.calendar !== NONE && mode.duration > 0) {
        const calendar = this.form.calendars[mode.calendar];
        end = mode.pauses
          ? calendar.endAfterPauses(start, mode.duration)
          : calendar.earliestFit(start, mode.duration) + mode.duration;
      }
      earliest = min(earliest, end);
    }
    return earliest;
  }

  /** Past the horizon there is no schedule anyway. */
  private raise(times: Ints, task: i32, time: i32): void {
    times[task] = max(times[task], min(time, this.form.horizon + 1));
  }
}

export function shortestOf(task: Task): i32 {
  let shortest = i32.MAX_VALUE;
  for (let mode = 0; mode < task.modes.length; mode++) shortest = min(shortest, task.modes[mode].duration);
  return shortest;
}
