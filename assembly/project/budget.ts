// What the chosen modes leave of each resource once every task has ended.

import { copy, Ints, newInts, newLongs } from "../common/memory";
import { randomBelow } from "../common/random";
import { spend } from "../common/work";
import { capacities, firstMode, modeCount, needs, resources, results, tasks, uses } from "./project";

/** Random changes of mode tried in one repair, for each task that has a choice. */
const REPAIR_TRIES = 8;

export let balances = newLongs(0);
/** How far the balances are below zero, summed. */
export let deficit: i64 = 0;
/** The tasks with more than one mode. */
export let flexibleTasks = newInts(0);

export function prepareBudget(): void {
  balances = newLongs(resources);
  copy<i64>(balances, capacities, resources);
  let count = 0;
  for (let task = 0; task < tasks; task++) if (modeCount(task) > 1) count++;
  flexibleTasks = newInts(count);
  for (let task = 0; task < tasks; task++) if (modeCount(task) > 1) flexibleTasks[--count] = task;
}

/** Sets the balances for `modes`, and changes modes at random while that lowers the deficit. */
export function balanceModes(modes: Ints): void {
  copy<i64>(balances, capacities, resources);
  deficit = 0;
  for (let task = 0; task < tasks; task++) charge(modes[task], 1);
  for (let tries = REPAIR_TRIES * flexibleTasks.length; tries > 0 && deficit > 0; tries--) {
    const task = randomFlexibleTask();
    switchMode(modes, task, otherMode(task, modes[task]));
  }
}

/** Takes the mode unless that raises the deficit. */
export function switchMode(modes: Ints, task: i32, mode: i32): bool {
  const before = deficit;
  charge(modes[task], -1);
  charge(mode, 1);
  if (deficit <= before) {
    modes[task] = mode;
    return true;
  }
  charge(mode, -1);
  charge(modes[task], 1);
  return false;
}

export function randomFlexibleTask(): i32 {
  return flexibleTasks[randomBelow(flexibleTasks.length)];
}

export function otherMode(task: i32, mode: i32): i32 {
  const other = firstMode[task] + randomBelow(modeCount(task) - 1);
  return other < mode ? other : other + 1;
}

function charge(mode: i32, times: i64): void {
  for (let use = uses.offsets[mode]; use < uses.offsets[mode + 1]; use++) {
    const before = balances[uses.items[use]];
    const after = before + times * (results[use] - needs[use]);
    balances[uses.items[use]] = after;
    deficit += min<i64>(before, 0) - min<i64>(after, 0);
  }
  spend(8 + 3 * (uses.offsets[mode + 1] - uses.offsets[mode]));
}
