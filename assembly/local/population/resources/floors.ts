// Keeps a pass linear in the number of tasks. Once a task has searched a long way for room, later tasks
// with the same bottleneck begin their search near where it ended. A list in order of start loses nothing.

import { newFloats, newInts } from "../../../common/memory";
import { Form } from "../../../tasks/form";
import { modeCount, modes, TaskMode } from "../modes";
import { NEVER } from "./profile";

/** How far back a task may go, in tasks' worth of work on its bottleneck. */
const LOOK_BACK = 512.0;

/** By resource, and one more for the modes that hold none. */
let floors = newInts(0);
let reaches = newInts(0);

export function prepareFloors(form: Form): void {
  const none = form.resources.length;
  const loads = newFloats(none + 1);
  const users = newFloats(none + 1);
  for (let index = 0; index < modes.length; index++) {
    const mode = modes[index];
    const share = 1.0 / modeCount(mode.task);
    for (let i = 0; i < mode.source.demands.length; i++) {
      const demand = mode.source.demands[i];
      const capacity = <f64>form.resources[demand.resource].capacity;
      loads[demand.resource] += (share * mode.duration * <f64>demand.units) / capacity;
      users[demand.resource] += share;
    }
  }
  for (let index = 0; index < modes.length; index++) {
    const mode = modes[index];
    mode.bottleneck = none;
    for (let i = 0; i < mode.source.demands.length; i++) {
      const resource = mode.source.demands[i].resource;
      if (loads[resource] > loads[mode.bottleneck]) mode.bottleneck = resource;
    }
  }
  floors = newInts(none + 1);
  reaches = newInts(none + 1);
  for (let i = 0; i <= none; i++) {
    reaches[i] = users[i] > LOOK_BACK ? <i32>ceil((LOOK_BACK * loads[i]) / users[i]) : NEVER;
  }
}

export function clearFloors(): void {
  floors.fill(0);
}

export function floorOf(mode: TaskMode): i32 {
  return floors[mode.bottleneck];
}

/** The task was ready at `ready`, and found room at `start`. */
export function raiseFloor(mode: TaskMode, ready: i32, start: i32): void {
  const floor = start - reaches[mode.bottleneck];
  if (floor > ready) floors[mode.bottleneck] = max(floor, floorOf(mode));
}
