// Drops the optional tasks of an injected schedule that it can do without, the last first.

import { Floats, Longs, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { beginSlice, sliceIsOver, workDone } from "../../common/work";
import { Form, NONE } from "../form";
import { incumbent, injections, offerUnlessWorse, open } from "../incumbent";
import { Solution } from "../solution";
import { Removal } from "./removal";

export { newFloats, newInts } from "../../common/memory";
export { best, bound, inject } from "../incumbent";

let form!: Form;
let removal!: Removal;
let schedule!: Solution;
/** The optional tasks that run, by start. The first `untried` are left in this pass. */
let candidates!: Longs;
let untried = 0;
/** Dropping one task can free another that has been tried. */
let needsPass = false;
let seenInjections = 0;

export function load(flat: Floats, seed: u32, _lane: i32, _lanes: i32): void {
  form = open(flat, seed);
  schedule = new Solution(form);
  removal = new Removal(form, schedule);
  candidates = newLongs(form.tasks.length);
}

export function step(work: i32): i32 {
  beginSlice(work);
  if (seenInjections !== injections) {
    seenInjections = injections;
    schedule.copyFrom(incumbent);
    removal.prepare();
    beginPass();
  }
  if (untried === 0 && needsPass) beginPass();
  if (untried === 0) return -1;
  while (untried > 0 && !sliceIsOver()) tryToDrop(<i32>candidates[--untried]);
  return workDone();
}

function beginPass(): void {
  needsPass = false;
  untried = 0;
  for (let task = 0; task < form.tasks.length; task++) {
    if (!form.tasks[task].isOptional || schedule.modes[task] === NONE) continue;
    candidates[untried++] = keyOf(schedule.starts[task], task);
  }
  sortLongs(candidates, untried);
}

function tryToDrop(task: i32): void {
  const mode = schedule.modes[task];
  schedule.modes[task] = NONE;
  if (removal.isHarmless(form.tasks[task].modes[mode]) && offerUnlessWorse(schedule)) needsPass = true;
  else schedule.modes[task] = mode;
}
