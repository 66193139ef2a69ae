// The best schedule known, which sets the target, and its exchange with the other engines.

import { copy } from "../../../common/memory";
import { spend } from "../../../common/work";
import { incumbent, injections, offer } from "../../../tasks/incumbent";
import { Solution } from "../../../tasks/solution";
import { loadGraph, saveWindow } from "./graph";
import { earliestEnd } from "./paths";
import { Schedule } from "./schedule";
import { calendarAt, form, operations, setTarget, target } from "./shop";

/** Until one keeps all deadlines, this is the one that comes nearest. */
export let best!: Schedule;

let scratch!: Schedule;
let solution!: Solution;
let isUnoffered = false;
let injectionsSeen = 0;

export function prepareRecord(): void {
  best = new Schedule();
  scratch = new Schedule();
  solution = new Solution(form);
}

/** True if the schedule has met the target, which is then lowered. */
export function keepIfBest(schedule: Schedule): bool {
  if (schedule.cost < best.cost) best.copyFrom(schedule);
  if (schedule.cost > target) return false;
  setTarget(schedule.makespan - 1);
  isUnoffered = true;
  return true;
}

/** The same for the graph, whose window must be all of it. */
export function keepGraphIfBest(): void {
  saveWindow(scratch);
  keepIfBest(scratch);
}

export function offerBest(): void {
  if (!isUnoffered) return;
  isUnoffered = false;
  for (let task = 0; task < operations.length; task++) {
    const mode = form.tasks[task].modes[best.modes[task]];
    const calendar = calendarAt(mode.calendar);
    const start = best.starts[task];
    solution.modes[task] = best.modes[task];
    solution.starts[task] = start;
    solution.ends[task] =
      calendar && mode.duration > 0 ? earliestEnd(calendar, mode, start) : start + mode.duration;
  }
  spend(8 * operations.length);
  offer(solution);
}

/** Takes over the sequences of another engine's schedule, if one has come. This overwrites the graph. */
export function adoptIncumbent(): void {
  if (injections === injectionsSeen) return;
  injectionsSeen = injections;
  copy<i32>(scratch.modes, incumbent.modes, operations.length);
  copy<i32>(scratch.starts, incumbent.starts, operations.length);
  scratch.sortByStart();
  loadGraph(scratch);
  keepGraphIfBest();
}
