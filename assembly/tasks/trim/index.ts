// Drops the optional tasks of an injected schedule that it can do without, the last first.

import { Floats, Ints, Longs, newLongs } from "../../common/memory";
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
/** By task: whether it and its twins have been tried in this pass. */
let isPeerTried!: StaticArray<bool>;
let seenInjections = 0;

export function load(flat: Floats, seed: u32, _lane: i32, _lanes: i32): void {
  form = open(flat, seed);
  schedule = new Solution(form);
  removal = new Removal(form, schedule);
  candidates = newLongs(form.tasks.length);
  isPeerTried = new StaticArray<bool>(form.tasks.length);
}

export function step(work: i32): i32 {
  beginSlice(work);
  if (seenInjections !== injections) {
    seenInjections = injections;
    schedule.copyFrom(incumbent);
    removal.isStale = true;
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
  isPeerTried.fill(false);
  for (let task = 0; task < form.tasks.length; task++) {
    if (!form.tasks[task].isOptional || schedule.modes[task] === NONE) continue;
    candidates[untried++] = keyOf(schedule.starts[task], task);
  }
  sortLongs(candidates, untried);
}

/** If the task's own launch is needed, that of a required peer may not be. The two then change places. */
function tryToDrop(task: i32): void {
  const last = form.tasks[task].peer;
  if (drops(task) || last === NONE || isPeerTried[last]) return;
  isPeerTried[last] = true;
  for (let peer = last; peer !== NONE; peer = form.tasks[peer].twin) {
    swap(task, peer);
    if (drops(task)) return;
    swap(task, peer);
  }
}

function drops(task: i32): bool {
  const mode = schedule.modes[task];
  schedule.modes[task] = NONE;
  const isSpare = removal.isHarmless(form.tasks[task].modes[mode]) && offerUnlessWorse(schedule);
  if (isSpare) needsPass = true;
  else schedule.modes[task] = mode;
  return isSpare;
}

function swap(a: i32, b: i32): void {
  swapIn(schedule.modes, a, b);
  swapIn(schedule.starts, a, b);
  swapIn(schedule.ends, a, b);
  removal.isStale = true;
}

function swapIn(values: Ints, a: i32, b: i32): void {
  const first = values[a];
  values[a] = values[b];
  values[b] = first;
}
