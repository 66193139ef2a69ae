// The modes of all tasks in one list. Leaving an optional task out is one more mode, its last.

import { newInts } from "../../common/memory";
import { randomBelow } from "../../common/random";
import { Form, Mode, NONE } from "../../tasks/form";
import { Sequence } from "./resources/sequence";
import { Claim } from "./resources/timeline";
import { WorkingTime } from "./resources/working-time";

const NO_CLAIMS = new StaticArray<Claim>(0);

/** A mode, with what each part of the search has worked out about it. */
export class TaskMode {
  duration: i32;
  /** The addresses between which its demands on the grid lie. */
  firstDemand: i32 = 0;
  lastDemand: i32 = 0;
  /** Whether the grid alone decides where it fits. */
  isOnGrid: bool = true;
  isSkip: bool;
  /** Its busiest resource. */
  bottleneck: i32 = 0;
  /** Whatever it needs that is not on the grid. */
  claims: StaticArray<Claim> = NO_CLAIMS;
  workingTime: WorkingTime | null = null;
  batchResource: Sequence | null = null;
  /** What it adds to the first objective that depends on the choice of modes. */
  price: i64 = 0;
  /** Its cost in shadow prices: without the delay to the longest path, and with it. */
  burden: f64 = 0;
  effort: f64 = 0;

  /** `index` counts within the task, and is `NONE` for leaving it out. */
  constructor(
    public source: Mode,
    public task: i32,
    public index: i32,
  ) {
    this.duration = source.duration;
    this.isSkip = index === NONE;
  }
}

export let tasks = 0;
export let modes = new StaticArray<TaskMode>(0);
/** By task: its modes are `firstMode[task]` up to `firstMode[task + 1]`. */
export let firstMode = newInts(0);
/** The tasks with more than one mode. */
export let flexibleTasks = newInts(0);

export function loadModes(form: Form): void {
  tasks = form.tasks.length;
  firstMode = newInts(tasks + 1);
  let flexible = 0;
  for (let task = 0; task < tasks; task++) {
    const source = form.tasks[task];
    firstMode[task + 1] = firstMode[task] + source.modes.length + (source.isOptional ? 1 : 0);
    if (modeCount(task) > 1) flexible++;
  }
  modes = new StaticArray<TaskMode>(firstMode[tasks]);
  flexibleTasks = newInts(flexible);
  const nothing = emptyMode();
  for (let task = 0, listed = 0; task < tasks; task++) {
    const sources = form.tasks[task].modes;
    for (let i = 0; i < sources.length; i++) modes[firstMode[task] + i] = new TaskMode(sources[i], task, i);
    if (form.tasks[task].isOptional) modes[firstMode[task + 1] - 1] = new TaskMode(nothing, task, NONE);
    if (modeCount(task) > 1) flexibleTasks[listed++] = task;
  }
}

export function modeCount(task: i32): i32 {
  return firstMode[task + 1] - firstMode[task];
}

/** The mode that leaves the task out, or `NONE` if it must run. */
export function skipMode(task: i32): i32 {
  const last = firstMode[task + 1] - 1;
  return modes[last].isSkip ? last : NONE;
}

/** Any other mode of the same task, which must have one. */
export function otherMode(mode: i32): i32 {
  const task = modes[mode].task;
  const other = firstMode[task] + randomBelow(modeCount(task) - 1);
  return other < mode ? other : other + 1;
}

function emptyMode(): Mode {
  const mode = new Mode();
  mode.calendar = NONE;
  mode.demands = [];
  mode.flows = [];
  return mode;
}
