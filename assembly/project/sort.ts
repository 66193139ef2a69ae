import { copy, Ints, Longs, newInts } from "../common/memory";
import { spend } from "../common/work";
import { tasks } from "./project";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

const slots = newInts(DIGIT_MASK + 2);
let sorted = newInts(0);

export function prepareSort(): void {
  sorted = newInts(tasks);
}

/** A stable radix sort of the tasks by keys from 0 to `largest`. Ties keep their order of precedence. */
export function sortTasks(order: Ints, keys: Longs, largest: i64): void {
  for (let shift: i64 = 0; largest >> shift > 0; shift += DIGIT_BITS) {
    sortByDigit(order, keys, shift, <i32>min<i64>(largest >> shift, DIGIT_MASK) + 1);
  }
}

function sortByDigit(order: Ints, keys: Longs, shift: i64, digits: i32): void {
  const count = tasks;
  const target = sorted;
  memory.fill(changetype<usize>(slots), 0, (digits + 1) << 2);
  for (let task = 0; task < count; task++) slots[(<i32>(keys[task] >> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 0, total = 0; digit < digits; digit++) {
    total += slots[digit];
    slots[digit] = total;
  }
  for (let at = 0; at < count; at++) {
    const task = order[at];
    const digit = <i32>(keys[task] >> shift) & DIGIT_MASK;
    const slot = slots[digit];
    target[slot] = task;
    slots[digit] = slot + 1;
  }
  copy<i32>(order, target, count);
  spend(30 + 4 * count + digits);
}

export function reverseTasks(order: Ints): void {
  for (let low = 0, high = tasks - 1; low < high; low++, high--) {
    const task = order[low];
    order[low] = order[high];
    order[high] = task;
  }
}
