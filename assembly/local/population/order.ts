// Activity lists from times.

import { copy, Ints, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Individual } from "./individual";
import { modes, tasks } from "./modes";
import { hasLags, Links, predecessors } from "./network";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

const slots = newInts(DIGIT_MASK + 2);
let sorted = newInts(0);
let keys = newInts(0);
/** Whether the times of a schedule may disagree with the order that a list must keep. */
let mayOvertake = false;

export function prepareOrders(): void {
  sorted = newInts(tasks);
  keys = newInts(tasks);
  mayOvertake = hasLags;
  for (let mode = 0; mode < modes.length; mode++) if (modes[mode].isSkip) mayOvertake = true;
}

/** Sorts `order` by the starts or the ends of a forward schedule. */
export function sortByTimes(order: Ints, schedule: Individual, times: Ints): void {
  copy<i32>(keys, times, tasks);
  sortByKeys(order, schedule, predecessors);
}

/** Turns the list round for a pass in the other direction, whose links are given: the last to end comes first. */
export function turnRound(schedule: Individual, links: Links): void {
  const ends = schedule.ends;
  const makespan = schedule.makespan;
  for (let task = 0; task < tasks; task++) keys[task] = makespan - ends[task];
  schedule.order.reverse();
  spend(2 * tasks);
  sortByKeys(schedule.order, schedule, links);
}

/** A stable radix sort by ranks from 0 to `largest`. Ties keep their order of precedence. */
export function sortTasks(order: Ints, ranks: Ints, largest: i32): void {
  for (let shift = 0; shift < 32 && largest >> shift > 0; shift += DIGIT_BITS) {
    sortByDigit(order, ranks, shift, min(largest >> shift, DIGIT_MASK) + 1);
  }
}

function sortByKeys(order: Ints, schedule: Individual, links: Links): void {
  if (mayOvertake) {
    for (let at = 0; at < tasks; at++) {
      const task = order[at];
      keys[task] = links.latest(task, keys, schedule.modeOf(task).isSkip ? 0 : keys[task]);
    }
    spend(5 * tasks + links.sources.length);
  }
  sortTasks(order, keys, schedule.makespan);
}

function sortByDigit(order: Ints, ranks: Ints, shift: i32, digits: i32): void {
  const count = tasks;
  const target = sorted;
  memory.fill(changetype<usize>(slots), 0, (digits + 1) << 2);
  for (let task = 0; task < count; task++) slots[((ranks[task] >> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 0, total = 0; digit < digits; digit++) {
    total += slots[digit];
    slots[digit] = total;
  }
  for (let at = 0; at < count; at++) {
    const task = order[at];
    const digit = (ranks[task] >> shift) & DIGIT_MASK;
    const slot = slots[digit];
    target[slot] = task;
    slots[digit] = slot + 1;
  }
  copy<i32>(order, target, count);
  spend(30 + 4 * count + digits);
}
