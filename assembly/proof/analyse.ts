// Traces a failure back to the first point that all of it passes through, and states that as a nogood.

import { newInts, reserve } from "../common/memory";
import { spend } from "../common/work";
import { bump } from "./branch";
import { Entry, entries, entryAt, entryFor, high, literals, lows, NO_ENTRY } from "./trail";

/** The literals of the nogood. Only the first is of the level that failed, and the second is the next latest. */
export let nogood = newInts(0);
export let nogoodLength = 0;
/** The level at which all but the first literal are true. */
export let assertingLevel = 0;
/** How many levels the nogood spans. */
export let glue = 0;

const UNMARKED = i32.MIN_VALUE;
/** How many reasons deep to look for proof that a literal follows from the others. */
const MOST_DEPTH = 3;

/** By entry: the part of its bound that the failure rests on. Valid where `stamps` has this analysis. */
let needed = newInts(0);
let stamps = newInts(0);
let stamp = 0;
/** The marked entries. */
let marked = newInts(0);
let marks = 0;
/** By view: the latest marked entry that is not explained away. */
let holders = newInts(0);

export function prepareAnalysis(): void {
  nogood = newInts(2 * lows.length);
  holders = newInts(lows.length);
}

/** False when the failure rests on no decision. */
export function analyse(): bool {
  needed = reserve<i32>(needed, entries);
  stamps = reserve<i32>(stamps, entries);
  marked = reserve<i32>(marked, entries);
  stamp++;
  marks = 0;
  const failure = entryAt(entries - 1);
  const most = high(failure.view);
  mark(failure.view ^ 1, -most);
  markReason(failure, most + 1);
  if (marks === 0) return false;
  writeNogood(resolve());
  return true;
}

function mark(view: i32, bound: i32): void {
  const index = entryFor(view, bound);
  spend(12);
  if (index === NO_ENTRY) return;
  if (stamps[index] === stamp) {
    needed[index] = max(needed[index], bound);
  } else {
    stamps[index] = stamp;
    needed[index] = bound;
    marked[marks++] = index;
  }
}

function markReason(entry: Entry, bound: i32): void {
  for (let at = entry.reasonStart; at < entry.reasonEnd; at += 2)
    mark(literals[at], reasonBound(entry, at, bound));
}

/** What the reason's literal at `at` must reach for the entry to reach `bound`. */
function reasonBound(entry: Entry, at: i32, bound: i32): i32 {
  return literals[at + 1] - (entry.isLinear && at === entry.reasonStart ? entry.bound - bound : 0);
}

/** Replaces marked entries of the last level by their reasons until one is left, and gives that. */
function resolve(): i32 {
  let index = 0;
  for (let at = 0; at < marks; at++) index = max(index, marked[at]);
  const level = entryAt(index).level;
  for (let open = 0, counted = 0; ; index--) {
    for (; counted < marks; counted++) if (entryAt(marked[counted]).level === level) open++;
    if (stamps[index] !== stamp) continue;
    if (--open === 0) break;
    bump(entryAt(index).view, needed[index]);
    markReason(entryAt(index), needed[index]);
    needed[index] = UNMARKED;
  }
  return index;
}

function writeNogood(last: i32): void {
  for (let at = 0; at < marks; at++) holders[entryAt(marked[at]).view] = NO_ENTRY;
  for (let at = 0; at < marks; at++) {
    const view = entryAt(marked[at]).view;
    if (needed[marked[at]] !== UNMARKED) holders[view] = max(holders[view], marked[at]);
  }
  nogoodLength = 0;
  assertingLevel = 0;
  append(last);
  let levels: u64 = 0;
  for (let at = 0; at < marks; at++) {
    const index = marked[at];
    const entry = entryAt(index);
    if (index === last || holders[entry.view] !== index) continue;
    if (follows(index, needed[index], MOST_DEPTH)) continue;
    append(index);
    levels |= (<u64>1) << entry.level;
    if (entry.level > assertingLevel) makeLastSecond(entry.level);
  }
  glue = <i32>popcnt(levels) + 1;
  spend(20 * marks);
}

/** Whether the entry's reason follows from earlier marked entries. */
function follows(index: i32, bound: i32, depth: i32): bool {
  const entry = entryAt(index);
  if (entry.reasonStart === entry.reasonEnd || depth === 0) return false;
  for (let at = entry.reasonStart; at < entry.reasonEnd; at += 2) {
    const part = reasonBound(entry, at, bound);
    const cause = entryFor(literals[at], part);
    spend(12);
    if (cause !== NO_ENTRY && !isHeld(literals[at], part, index) && !follows(cause, part, depth - 1))
      return false;
  }
  return true;
}

/** Whether a literal of the nogood from before the entry `before` implies this one. */
function isHeld(view: i32, bound: i32, before: i32): bool {
  const holder = holders[view];
  if (holder < 0 || holder >= before || stamps[holder] !== stamp) return false;
  return entryAt(holder).view === view && needed[holder] >= bound;
}

function append(index: i32): void {
  nogood[nogoodLength++] = entryAt(index).view;
  nogood[nogoodLength++] = needed[index];
  bump(entryAt(index).view, needed[index]);
}

function makeLastSecond(level: i32): void {
  assertingLevel = level;
  for (let field = 0; field < 2; field++) {
    const value = nogood[2 + field];
    nogood[2 + field] = nogood[nogoodLength - 2 + field];
    nogood[nogoodLength - 2 + field] = value;
  }
}
