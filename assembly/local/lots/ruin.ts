// Takes launches out of a schedule: some that lie close together, and those that then lack something.

import { Floats, Ints, newFloats, newInts } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { bitOf } from "./genome";
import { Effect, FOREVER, flagCount, lineOf, tasks, Way, ways } from "./plan";
import {
  account,
  claimFlags,
  endWithout,
  entryCount,
  entryCounts,
  entryEnds,
  entryLevels,
  entryPicks,
  entryStarts,
  entryWays,
  optionAt,
} from "./schedule";
import { END, FIRST_START, FLAGS, LAST_END, runsOf, setTally, tallies } from "./state";

const MAX_CHOSEN = 24;
/** A ruin that draws more than this after it is given up. */
const MAX_REMOVED = 96;

/** The entries that have lost launches, and how many. */
export const removedEntries: Ints = newInts(MAX_REMOVED);
export const removedCounts: Floats = newFloats(MAX_REMOVED);
export let removed = 0;

const chosen: Ints = newInts(MAX_CHOSEN + 1);
const distances: Floats = newFloats(MAX_CHOSEN + 1);

export function beginRuin(): void {
  removed = 0;
}

/** Goes with a roll-back of the state. */
export function undoRuin(): void {
  for (let at = 0; at < removed; at++) entryCounts[removedEntries[at]] += removedCounts[at];
}

/**
 * Removes the `size` entries that are nearest to a cycle, give or take `blur`, among those that
 * touch these levels or resources.
 */
export function ruinAround(cycle: f64, blur: f64, levelBits: u32, resourceBits: u32, size: i32): void {
  let found = 0;
  let reach: f64 = Infinity;
  for (let entry = 0, end = entryCount(); entry < end; entry++) {
    const ahead = entryStarts[entry] - cycle;
    const behind = cycle - entryEnds[entry];
    if (ahead >= reach || behind >= reach || entryCounts[entry] === 0) continue;
    spend(8);
    if (!(entryLevels[entry] & levelBits || resourcesOf(entry) & resourceBits)) continue;
    const distance = max(0, max(ahead, behind)) + blur * randomUnit();
    let at = found < size ? found++ : size;
    for (; at > 0 && distances[at - 1] > distance; at--) {
      chosen[at] = chosen[at - 1];
      distances[at] = distances[at - 1];
    }
    chosen[at] = entry;
    distances[at] = distance;
    if (found === size) reach = distances[size - 1];
    spend(8);
  }
  spend(entryCount());
  for (let at = 0; at < found; at++) {
    const count = entryCounts[chosen[at]];
    remove(chosen[at], chance(0.5) ? count : ceil(count * (1 - randomUnit())));
  }
}

export function resourcesOf(entry: i32): u32 {
  let bits: u32 = 0;
  for (let i = 0; i < ways[entryWays[entry]].pickCount; i++)
    bits |= bitOf(optionAt(entryPicks[entry] + i).resource);
  return bits;
}

function remove(entry: i32, count: f64): void {
  account(entry, -count);
  entryCounts[entry] -= count;
  removedEntries[removed] = entry;
  removedCounts[removed++] = count;
  spend(92);
}

/** Whether no level that the removed launches had raised is below 0. With `mends`, its takers go too. */
export function leavesNoDebt(mends: bool): bool {
  for (let at = 0; at < removed; at++) {
    const way = ways[entryWays[removedEntries[at]]];
    if (!areCovered(way.effects, mends) || !areCovered(tasks[way.task].once, mends)) return false;
  }
  return true;
}

function areCovered(effects: StaticArray<Effect>, mends: bool): bool {
  for (let i = 0; i < effects.length; i++) {
    if (effects[i].during <= 0 && effects[i].after <= 0) continue;
    const line = lineOf(effects[i].level);
    for (let point = line.firstDebt(); point >= 0; point = line.firstDebt()) {
      if (!mends || removed === MAX_REMOVED) return false;
      if (!removeTaker(effects[i].level, line.cycle(point), -line.value(point))) return false;
    }
  }
  return true;
}

/** Removes enough of the last entry that lowers the level in this cycle to pay the debt. */
function removeTaker(level: i32, cycle: f64, debt: f64): bool {
  const bits = bitOf(level);
  let last = -1;
  let lastTake: f64 = -1;
  let lastLoss: f64 = 0;
  for (let entry = 0, end = entryCount(); entry < end; entry++) {
    if (!(entryLevels[entry] & bits)) continue;
    const start = entryStarts[entry];
    if (entryCounts[entry] === 0 || start > cycle) continue;
    spend(6);
    const way = ways[entryWays[entry]];
    const effect = effectOn(level, way, cycle);
    if (!effect) continue;
    const loss = cycle < start + effect.span ? -effect.during : -effect.after;
    const take = effect.during < 0 ? start : start + effect.span;
    if (loss <= 0 || take < lastTake || (take === lastTake && randomBelow(2) === 0)) continue;
    last = entry;
    lastTake = take;
    lastLoss = loss;
  }
  spend(entryCount());
  if (last >= 0) remove(last, min(entryCounts[last], ceil(debt / lastLoss)));
  return last >= 0;
}

function effectOn(level: i32, way: Way, cycle: f64): Effect | null {
  for (let i = 0; i < way.effects.length; i++) if (way.effects[i].level === level) return way.effects[i];
  if (cycle < FOREVER) return null;
  const once = tasks[way.task].once;
  for (let i = 0; i < once.length; i++) if (once[i].level === level) return once[i];
  return null;
}

/** Brings up to date the tallies that taking a launch back leaves as they were. */
export function finishRuin(): void {
  let wasLast = false;
  for (let at = 0; at < removed; at++) {
    const way = ways[entryWays[removedEntries[at]]];
    const task = tasks[way.task];
    wasLast = wasLast || entryStarts[removedEntries[at]] + way.delay === tallies[END];
    if (runsOf(way.task) === 0) setTally(LAST_END + way.task, 0);
    else if (task.before.length + task.after.length > 0) findSpan(way.task);
  }
  if (wasLast) setTally(END, endWithout(-1));
  if (flagCount === 0) return;
  for (let flag = 0; flag < flagCount; flag++) setTally(FLAGS + flag, 0);
  for (let entry = 0; entry < entryCount(); entry++) {
    if (entryCounts[entry] > 0) claimFlags(ways[entryWays[entry]], entryPicks[entry]);
  }
  spend(5 * (flagCount + 2 * entryCount()));
}

function findSpan(task: i32): void {
  let first: f64 = Infinity;
  let last: f64 = 0;
  for (let entry = 0; entry < entryCount(); entry++) {
    const way = ways[entryWays[entry]];
    if (way.task !== task || entryCounts[entry] === 0) continue;
    first = min(first, entryStarts[entry]);
    last = max(last, entryStarts[entry] + way.delay);
  }
  setTally(FIRST_START + task, first);
  setTally(LAST_END + task, last);
  spend(3 * entryCount());
}
