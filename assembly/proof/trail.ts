// The bounds of whole-number variables, with the history of why each was raised.
//
// Variable `v` has two views: `2v` is its value and `2v + 1` its negation. So every bound is a lower
// bound, and a literal is a pair of numbers that says "view >= bound". Variable 0 is the constant 0.

import { Ints, newInts, reserve } from "../common/memory";

export const ZERO = 0;
export const NO_ENTRY = -1;
/** The first numbers of `literals` belong to the nogoods. Other reasons are stacked above them. */
export const NOGOOD_SPACE = 1 << 20;

/** One raised bound. */
export class Entry {
  view: i32;
  oldBound: i32;
  bound: i32;
  /** The entry that raised the view before. */
  previous: i32;
  level: i32;
  /** The part of `literals` that implies the bound. */
  reasonStart: i32;
  reasonEnd: i32;
  /** Whether a weaker bound follows from a first literal that is weaker by as much. */
  isLinear: bool;
}

/** By view. */
export let lows = newInts(0);
export let literals = newInts(0);
export let entries = 0;
export let level = 0;
/** Whether the last entry left its variable without a value. */
export let failed = false;

let trail = new StaticArray<Entry | null>(0);
/** By view: the entry that raised it last. */
let latest = newInts(0);
/** By level: how many entries, and how many literals, there were before its decision. */
let levelEntries = newInts(0);
let levelLiterals = newInts(0);
let reasonStart = NOGOOD_SPACE;
let reasonEnd = NOGOOD_SPACE;

export function prepareTrail(bounds: Ints): void {
  lows = bounds;
  literals = newInts(NOGOOD_SPACE + (1 << 16));
  latest = newInts(bounds.length);
  for (let view = 0; view < bounds.length; view++) latest[view] = NO_ENTRY;
}

export function high(view: i32): i32 {
  return -lows[view ^ 1];
}

export function entryAt(index: i32): Entry {
  return changetype<Entry>(trail[index]);
}

/** The entry that made a literal true, unless it was true before any decision. */
export function entryFor(view: i32, bound: i32): i32 {
  let index = latest[view];
  while (index !== NO_ENTRY && entryAt(index).oldBound >= bound) index = entryAt(index).previous;
  return index !== NO_ENTRY && entryAt(index).level > 0 ? index : NO_ENTRY;
}

/** Adds a true literal to the reason for the next `deduce`. */
export function because(view: i32, bound: i32): void {
  if (reasonEnd + 2 > literals.length) literals = reserve<i32>(literals, reasonEnd + 2);
  literals[reasonEnd] = view;
  literals[reasonEnd + 1] = bound;
  reasonEnd += 2;
}

export function deduce(view: i32, bound: i32, isLinear: bool): void {
  raise(view, bound, reasonStart, reasonEnd).isLinear = isLinear;
  reasonStart = reasonEnd;
}

/** Raises a bound for the reason that stands in `literals` from `start` until `end`. */
export function raise(view: i32, bound: i32, start: i32, end: i32): Entry {
  if (entries === trail.length) trail = reserve<Entry | null>(trail, entries + 1);
  if (!trail[entries]) trail[entries] = new Entry();
  const entry = entryAt(entries);
  entry.view = view;
  entry.oldBound = lows[view];
  entry.bound = bound;
  entry.previous = latest[view];
  entry.level = level;
  entry.reasonStart = start;
  entry.reasonEnd = end;
  entry.isLinear = false;
  latest[view] = entries++;
  lows[view] = bound;
  failed = bound > high(view);
  return entry;
}

export function decide(view: i32, bound: i32): void {
  level++;
  levelEntries = reserve<i32>(levelEntries, level + 1);
  levelLiterals = reserve<i32>(levelLiterals, level + 1);
  levelEntries[level] = entries;
  levelLiterals[level] = reasonEnd;
  raise(view, bound, 0, 0);
}

/** Takes back every level above `target`. */
export function undoTo(target: i32): void {
  if (target >= level) return;
  while (entries > levelEntries[target + 1]) {
    const entry = entryAt(--entries);
    lows[entry.view] = entry.oldBound;
    latest[entry.view] = entry.previous;
  }
  reasonEnd = target > 0 ? levelLiterals[target + 1] : NOGOOD_SPACE;
  reasonStart = reasonEnd;
  level = target;
  failed = false;
}
