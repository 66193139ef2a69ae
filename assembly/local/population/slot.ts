// The slot of the task in hand, and changes of mode that get it a better one.

import { spend } from "../../common/work";
import { switchMode } from "./budgets";
import { appeals } from "./effort";
import { pricesLead } from "./goals";
import { Individual } from "./individual";
import { firstMode, modes, TaskMode } from "./modes";
import { findSlot, slotEnd } from "./place";

export class Slot {
  /** What its release and its predecessors allow. */
  ready: i32 = 0;
  earliestEnd: i32 = 0;
  start: i32 = 0;
  end: i32 = 0;
}

/** Changes to the mode that ends first, among those that the budgets allow. A task in need takes any of them. */
export function takeQuickestMode(schedule: Individual, task: i32, slot: Slot, isInNeed: bool): void {
  const given = schedule.modeOf(task);
  for (let index = firstMode[task]; index < firstMode[task + 1]; index++) {
    const mode = modes[index];
    spend(10);
    if (mode === given || slot.ready + mode.duration >= slot.end) continue;
    if (!isInNeed && ((pricesLead && mode.price > given.price) || !appeals(given, mode))) continue;
    tryMode(schedule, index, slot, slot.end - 1);
  }
}

/** Spends a task's slack on a mode that is cheaper, or leaves more to the others. */
export function takeLighterMode(schedule: Individual, task: i32, slot: Slot, latestEnd: i32): void {
  for (let index = firstMode[task]; index < firstMode[task + 1]; index++) {
    const mode = modes[index];
    const given = schedule.modeOf(task);
    spend(10);
    const isLighter = mode.price === given.price ? mode.burden < given.burden : mode.price < given.price;
    if (isLighter && slot.ready + mode.duration <= latestEnd) tryMode(schedule, index, slot, latestEnd);
  }
}

function tryMode(schedule: Individual, index: i32, slot: Slot, latestEnd: i32): void {
  const mode = modes[index];
  if (mode.isSkip || !haveSameFlows(mode, schedule.modeOf(mode.task))) return;
  const start = findSlot(mode, slot.ready, slot.earliestEnd);
  spend(15);
  if (slotEnd > latestEnd || !switchMode(schedule.modes, index)) return;
  slot.start = start;
  slot.end = slotEnd;
}

/** Other flows could leave a later task of the list without the stock that it counts on. */
function haveSameFlows(mode: TaskMode, other: TaskMode): bool {
  const flows = mode.source.flows;
  const others = other.source.flows;
  if (flows.length !== others.length) return false;
  for (let i = 0; i < flows.length; i++) {
    if (flows[i].reservoir !== others[i].reservoir) return false;
    if (flows[i].takes !== others[i].takes || flows[i].gives !== others[i].gives) return false;
  }
  return true;
}
