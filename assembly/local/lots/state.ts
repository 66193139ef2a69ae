// What a partial schedule has changed: timelines and plain tallies, with a journal to undo them.

import { copy, Floats, newFloats, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { flagCount, levels, lineOf, objectives, tasks, ways } from "./plan";

export const END = 0;
export const LAUNCHES = 1;
export const ENTRIES = 2;
export const PICKS = 3;
/** Cycles by which launches start past their windows. */
export const OVERRUN = 4;
/** The sum of the launches' ends. */
export const ENDS = 5;
/** How many required lots have failed. */
export const MISSES = 6;
/** A sum of hashes that is the same for the same launches in any order. */
export const SIGNATURE = 7;
/** The last cycle at which a gain has been advanced. */
export const PROMISED = 8;
/** The sum of `shortfallOf` over the tasks. */
export const SHORTFALL = 9;
/** By objective. */
export const COSTS = 10;
/** By task. `FIRST_START` means nothing until the task has run. */
export let RUNS = 0;
export let FIRST_START = 0;
export let LAST_END = 0;
/** By task: the launches that a gene has counted as its own. */
export let COUNTED = 0;
/** By level: all that launches have added to it. */
export let GAINED = 0;
/** By way: where the search for its next start begins. */
export let CURSORS = 0;
/** By flag: 0 until claimed. */
export let FLAGS = 0;

/** Shortfalls are whole numbers, so that their sum comes back to exactly 0. */
export const WHOLE_TASK: f64 = <f64>(1 << 30);

export let tallies: Floats = newFloats(0);
let blank: Floats = newFloats(0);

const TALLY = -1;
const DIP = -2;
const RECORD = 4;
let journal: Floats = newFloats(1024);
let journalSize = 0;

export function createState(): void {
  RUNS = COSTS + objectives.length;
  FIRST_START = RUNS + tasks.length;
  LAST_END = FIRST_START + tasks.length;
  COUNTED = LAST_END + tasks.length;
  GAINED = COUNTED + tasks.length;
  CURSORS = GAINED + levels.length;
  FLAGS = CURSORS + ways.length;
  tallies = newFloats(FLAGS + flagCount);
  blank = newFloats(tallies.length);
  for (let task = 0; task < tasks.length; task++) blank[SHORTFALL] += shortfallOf(task);
}

/** The part of its least runs that a task lacks, in units of `WHOLE_TASK`. */
export function shortfallOf(task: i32): f64 {
  const least = tasks[task].least;
  return runsOf(task) < least ? ceil((WHOLE_TASK * (least - runsOf(task))) / least) : 0;
}

export function resetState(): void {
  copy<f64>(tallies, blank, blank.length);
  for (let level = 0; level < levels.length; level++) lineOf(level).reset();
  journalSize = 0;
  spend(77 + (blank.length >> 1));
}

export function runsOf(task: i32): f64 {
  return tallies[RUNS + task];
}

export function setTally(index: i32, value: f64): void {
  if (value === tallies[index]) return;
  record(TALLY, index, tallies[index], 0);
  tallies[index] = value;
}

export function addTally(index: i32, amount: f64): void {
  setTally(index, tallies[index] + amount);
}

export function addToLevel(level: i32, from: f64, to: f64, amount: f64): void {
  if (amount === 0 || from >= to) return;
  record(level, from, to, amount);
  lineOf(level).add(from, to, amount);
}

export function setDip(level: i32, cycle: f64, dip: f64): void {
  const old = lineOf(level).dipAt(cycle);
  if (dip === old) return;
  record(DIP, level, cycle, old);
  lineOf(level).setDip(cycle, dip);
}

/** A state that `rollBack` can return to. */
export function mark(): i32 {
  return journalSize;
}

export function rollBack(to: i32): void {
  spend(2 * (journalSize - to));
  while (journalSize > to) {
    journalSize -= RECORD;
    const kind = <i32>journal[journalSize];
    const a = journal[journalSize + 1];
    const b = journal[journalSize + 2];
    const c = journal[journalSize + 3];
    if (kind === TALLY) tallies[<i32>a] = b;
    else if (kind === DIP) lineOf(<i32>a).setDip(b, c);
    else lineOf(kind).add(a, b, -c);
  }
}

/** Makes everything so far final, which keeps the journal short. */
export function forgetMarks(): void {
  journalSize = 0;
}

function record(kind: i32, a: f64, b: f64, c: f64): void {
  if (journalSize === journal.length) journal = reserve<f64>(journal, journalSize + RECORD);
  journal[journalSize] = kind;
  journal[journalSize + 1] = a;
  journal[journalSize + 2] = b;
  journal[journalSize + 3] = c;
  journalSize += RECORD;
}
