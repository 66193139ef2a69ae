// When each task may run, and by when a backward pass should have it end.

import { Ints, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Form } from "../../tasks/form";
import { duesLead } from "./goals";
import { Individual } from "./individual";
import { tasks } from "./modes";
import { NEVER } from "./resources/profile";

export let horizon = 0;
/** By task. A limit that says no more than the horizon is `NEVER`, and so is a due date that does not lead. */
export let releases = newInts(0);
export let latestStarts = newInts(0);
export let latestEnds = newInts(0);
export let dues = newInts(0);

let hasDates = false;
let mirroredEnds = newInts(0);

export function prepareWindows(form: Form): void {
  horizon = form.horizon;
  releases = newInts(tasks);
  latestStarts = newInts(tasks);
  latestEnds = newInts(tasks);
  dues = newInts(tasks);
  mirroredEnds = newInts(tasks);
  for (let task = 0; task < tasks; task++) {
    const source = form.tasks[task];
    releases[task] = max(0, source.earliestStart);
    latestStarts[task] = source.latestStart < horizon ? source.latestStart : NEVER;
    latestEnds[task] = source.latestEnd < horizon ? source.latestEnd : NEVER;
    dues[task] = duesLead && source.lateWeight > 0 ? source.due : NEVER;
    if (min(dues[task], min(latestStarts[task], latestEnds[task])) !== NEVER) hasDates = true;
  }
}

/** The cycles by which a task misses its window. */
export function overrun(task: i32, start: i32, end: i32): i32 {
  return max(0, max(start - max(-1, latestStarts[task]), end - max(-1, latestEnds[task])));
}

/** The end that keeps a task of this length within its window. */
export function deadlineOf(task: i32, length: i32): i32 {
  return latestStarts[task] === NEVER ? latestEnds[task] : min(latestEnds[task], latestStarts[task] + length);
}

/** The releases of a backward pass from the end of `guide`: no task ends too late, or later than it is late there. */
export function backwardReleases(guide: Individual): Ints {
  if (!hasDates) return mirroredEnds;
  for (let task = 0; task < tasks; task++) {
    const end = guide.ends[task];
    const wanted = min(deadlineOf(task, end - guide.starts[task]), max(end, dues[task]));
    mirroredEnds[task] = max(0, guide.makespan - max(0, wanted));
  }
  spend(5 * tasks);
  return mirroredEnds;
}
