// The first slot that the tasks placed so far leave for a mode.

import { spend } from "../../common/work";
import { Form } from "../../tasks/form";
import { TaskMode } from "./modes";
import { prepareClaims, timelines } from "./resources/claims";
import { clearFloors, floorOf, prepareFloors } from "./resources/floors";
import { clearGrid, fitOnGrid, prepareGrid, takeFromGrid } from "./resources/grid";
import { longestSpan } from "./resources/span";
import { WorkingTime } from "./resources/working-time";

/** No task is placed that would end after this cycle. */
export let span = 0;
/** The end of the slot last found. It is past `span` if there was none. */
export let slotEnd = 0;

export function preparePlacing(form: Form): void {
  span = longestSpan(form);
  prepareGrid(form, span);
  prepareClaims(form);
  prepareFloors(form);
}

/** Removes every task. None ended after `end`. */
export function clearResources(end: i32): void {
  clearGrid(end);
  clearFloors();
  for (let i = 0; i < timelines.length; i++) timelines[i].reset();
  spend(10 * timelines.length);
}

/** The first start from `ready` on at which the mode fits, and ends no earlier than `earliestEnd`. */
export function findSlot(mode: TaskMode, ready: i32, earliestEnd: i32): i32 {
  ready = max(ready, floorOf(mode));
  if (!mode.isOnGrid) return findAnySlot(mode, ready, earliestEnd);
  const start = fitOnGrid(mode, min(max(ready, earliestEnd - mode.duration), span + 1), mode.duration);
  slotEnd = start + mode.duration;
  return start;
}

export function occupy(mode: TaskMode, start: i32, end: i32): void {
  takeFromGrid(mode, start, end);
  if (mode.isOnGrid) return;
  const claims = mode.claims;
  for (let i = 0; i < claims.length; i++) claims[i].timeline.take(claims[i], start, end);
}

/** After a forward pass: how far it breaks the limits of reservoirs and workloads. */
export function resourceFaults(): f64 {
  let faults: f64 = 0;
  for (let i = 0; i < timelines.length; i++) faults += timelines[i].faults();
  return faults;
}

function findAnySlot(mode: TaskMode, ready: i32, earliestEnd: i32): i32 {
  const workingTime = mode.workingTime;
  if (workingTime && mode.source.pauses) return findPausingSlot(mode, workingTime, ready, earliestEnd);
  const batch = mode.batchResource;
  if (
    batch &&
    batch.start >= ready &&
    batch.end >= earliestEnd &&
    fitsExactly(mode, batch.start, batch.end)
  ) {
    slotEnd = batch.end;
    return batch.start;
  }
  let start = max(ready, earliestEnd - mode.duration);
  for (let tried = -1; start !== tried && start <= span; ) {
    tried = start;
    start = fitUnbroken(mode, start, mode.duration);
  }
  slotEnd = min(start, span + 1) + mode.duration;
  return start;
}

function fitsExactly(mode: TaskMode, start: i32, end: i32): bool {
  const length = end - start;
  if (length < mode.duration || length > mode.source.maxDuration) return false;
  return fitUnbroken(mode, start, length) === start;
}

function findPausingSlot(mode: TaskMode, workingTime: WorkingTime, ready: i32, earliestEnd: i32): i32 {
  const work = mode.duration;
  let start = max(ready, workingTime.workingCycle(workingTime.workUntil(earliestEnd - 1) + 1 - work));
  while (start <= span) {
    const done = workingTime.workUntil(start);
    start = workingTime.workingCycle(done);
    slotEnd = workingTime.workingCycle(done + work - 1) + 1;
    if (slotEnd > span) break;
    const later = fitResources(mode, start, slotEnd - start);
    if (later === start) return start;
    // A later start may have fewer pauses, and fit a shorter gap. Only its work is sure to be in the way.
    const sure = slotEnd - start > work ? fitResources(mode, start, work) : later;
    start = sure > start ? sure : min(later, start + work);
  }
  slotEnd = span + 1;
  return start;
}

function fitUnbroken(mode: TaskMode, start: i32, length: i32): i32 {
  const workingTime = mode.workingTime;
  return fitResources(mode, workingTime ? workingTime.earliestFit(start, length) : start, length);
}

/** Asks each resource once. The task fits only if none of them moves it. */
function fitResources(mode: TaskMode, start: i32, length: i32): i32 {
  const claims = mode.claims;
  if (start <= span) start = fitOnGrid(mode, start, length);
  for (let i = 0; i < claims.length && start <= span; i++)
    start = claims[i].timeline.fit(claims[i], start, length);
  spend(10);
  return start;
}
