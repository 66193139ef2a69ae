// The entries of the schedule being built, and what committing one does to the state.

import { Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { chargeQuotas } from "./calendar";
import {
  Effect,
  FOREVER,
  launchCost,
  levels,
  lineOf,
  Option,
  objectives,
  Task,
  tasks,
  Way,
  ways,
} from "./plan";
import {
  addTally,
  addToLevel,
  COSTS,
  END,
  ENDS,
  ENTRIES,
  FIRST_START,
  FLAGS,
  GAINED,
  LAST_END,
  LAUNCHES,
  OVERRUN,
  PICKS,
  RUNS,
  runsOf,
  SHORTFALL,
  setDip,
  setTally,
  shortfallOf,
  tallies,
} from "./state";

/** The value of a shared flag whose resource is picked, and of one whose resource is not. */
export const PICKED: f64 = 1;
const PASSED: f64 = -1;

// By entry.
export let entryWays: Ints = newInts(64);
export let entryStarts: Floats = newFloats(64);
export let entryCounts: Floats = newFloats(64);
/** Where the entry's options begin in `picked`. */
export let entryPicks: Ints = newInts(64);
/** The way's `levelBits`, at hand for a search through all entries. */
export let entryLevels: Ints = newInts(64);
/** A demand has no end: it is -Infinity. */
export let entryEnds: Floats = newFloats(64);
export let picked = new StaticArray<Option | null>(64);

export function entryCount(): i32 {
  return <i32>tallies[ENTRIES];
}

/** Where the options of the next entry go. There is room for those of `way`. */
export function nextPicks(way: Way): i32 {
  const first = <i32>tallies[PICKS];
  if (first + way.pickCount > picked.length) picked = reserve<Option | null>(picked, first + way.pickCount);
  return first;
}

export function optionAt(slot: i32): Option {
  return changetype<Option>(picked[slot]);
}

/** Adds launches as the last of their cycle, with the options at `nextPicks`. Nothing is checked. */
export function commit(index: i32, start: f64, count: f64): void {
  const way = ways[index];
  const entry = entryCount();
  if (entry === entryWays.length) {
    entryWays = reserve<i32>(entryWays, entry + 1);
    entryPicks = reserve<i32>(entryPicks, entry + 1);
    entryLevels = reserve<i32>(entryLevels, entry + 1);
    entryEnds = reserve<f64>(entryEnds, entry + 1);
    entryStarts = reserve<f64>(entryStarts, entry + 1);
    entryCounts = reserve<f64>(entryCounts, entry + 1);
  }
  entryWays[entry] = index;
  entryStarts[entry] = start;
  entryEnds[entry] = tasks[way.task].isDemand ? -Infinity : start + way.delay;
  entryLevels[entry] = way.levelBits;
  entryCounts[entry] = count;
  entryPicks[entry] = nextPicks(way);
  addTally(ENTRIES, 1);
  addTally(PICKS, way.pickCount);
  if (runsOf(way.task) === 0 || start < tallies[FIRST_START + way.task]) {
    setTally(FIRST_START + way.task, start);
  }
  setTally(LAST_END + way.task, max(tallies[LAST_END + way.task], start + way.delay));
  if (!tasks[way.task].isDemand) setTally(END, max(tallies[END], start + way.delay));
  claimFlags(way, entryPicks[entry]);
  account(entry, count);
  spend(123);
}

/** Books `count` launches of an entry; a negative count takes them back. */
export function account(entry: i32, count: f64): void {
  const way = ways[entryWays[entry]];
  const start = entryStarts[entry];
  const task = tasks[way.task];
  if (runsOf(way.task) === 0) applyOnce(task, 1);
  const shortfall = shortfallOf(way.task);
  addTally(RUNS + way.task, count);
  addTally(SHORTFALL, shortfallOf(way.task) - shortfall);
  if (runsOf(way.task) === 0) applyOnce(task, -1);
  for (let i = 0; i < way.effects.length; i++) apply(way.effects[i], start, count);
  if (task.isDemand) return;
  for (let slot = entryPicks[entry]; slot < entryPicks[entry] + way.pickCount; slot++) {
    const option = optionAt(slot);
    apply(option.hold, start, count);
    chargeQuotas(option, start, way.delay, count);
    for (let rank = 0; rank < objectives.length; rank++) addTally(COSTS + rank, count * option.costs[rank]);
  }
  for (let rank = 0; rank < objectives.length; rank++) {
    addTally(COSTS + rank, count * launchCost(way, rank, start + way.delay));
  }
  addTally(LAUNCHES, count);
  addTally(ENDS, count * (start + way.delay));
  addTally(OVERRUN, count * max(0, start - way.latest));
}

/** The end of the schedule without one of its entries; -1 leaves none out. */
export function endWithout(skipped: i32): f64 {
  let end: f64 = 0;
  for (let entry = 0, size = entryCount(); entry < size; entry++) {
    if (entryEnds[entry] > end && entry !== skipped && entryCounts[entry] > 0) end = entryEnds[entry];
  }
  spend(2 * entryCount());
  return end;
}

export function objectiveValue(rank: i32, end: f64): f64 {
  return objectives[rank].constant + tallies[COSTS + rank] + objectives[rank].end * end;
}

/** How many more launches of the way leave every quantity exact. */
export function exactRoom(way: Way): f64 {
  let room: f64 = Infinity;
  for (let i = 0; i < way.effects.length; i++) {
    const effect = way.effects[i];
    const headroom = levels[effect.level].headroom - tallies[GAINED + effect.level];
    if (effect.after > 0) room = min(room, floor(headroom / effect.after));
  }
  return room;
}

/** What must be there when `count` launches that take no time follow one another. */
export function grossNeed(effect: Effect, count: f64): f64 {
  return -effect.during - (count - 1) * min(0, effect.after);
}

export function shift(effect: Effect, start: f64, count: f64): void {
  const turn = effect.during === effect.after ? start : start + effect.span;
  addToLevel(effect.level, start, turn, count * effect.during);
  addToLevel(effect.level, turn, Infinity, count * effect.after);
}

function apply(effect: Effect, start: f64, count: f64): void {
  const line = lineOf(effect.level);
  if (effect.after > 0) addTally(GAINED + effect.level, count * effect.after);
  if (!levels[effect.level].ordered || count < 0) {
    shift(effect, start, count);
    return;
  }
  const need = effect.span === 0 ? grossNeed(effect, count) : -effect.during * count;
  const low = line.valueAt(start) - max(line.dipAt(start), need);
  shift(effect, start, count);
  setDip(effect.level, start, line.valueAt(start) - low);
}

function applyOnce(task: Task, sign: f64): void {
  for (let i = 0; i < task.once.length; i++) shift(task.once[i], FOREVER, sign);
}

export function claimFlags(way: Way, first: i32): void {
  for (let slot = first; slot < first + way.pickCount; slot++) {
    const claims = optionAt(slot).claims;
    for (let i = 0; i < claims.length; i++) setTally(FLAGS + claims[i].flag, claims[i].value);
  }
  for (let i = 0; i < way.shared.length; i++) {
    const flag = FLAGS + <i32>way.shared[i];
    if (tallies[flag] === 0) setTally(flag, PASSED);
  }
}
