// A nogood is a set of literals that cannot all be true. Its first two are watched.

import { Ints, newInts, reserve } from "../common/memory";
import { spend } from "../common/work";
import { slotOf, slots } from "./slots";
import { Entry, failed, high, literals, lows, NOGOOD_SPACE, raise } from "./trail";

/** In `literals`, a nogood is its length and its glue, and then its literals. */
const HEADER = 2;
const GLUE = 1;
/** Glue is the number of levels that a learnt nogood spanned. Those with little are worth keeping. */
const MOST_GLUE = 63;
/** A watch is the watched bound, the nogood, and a literal that settles it when false. */
const WATCH = 4;

export let nogoods = 0;

let used = 0;
/** By slot. */
let watches = new StaticArray<Ints>(0);
let watchEnds = newInts(0);
const glueCounts = newInts(MOST_GLUE + 1);

export function prepareNogoods(): void {
  const empty = newInts(0);
  watches = new StaticArray<Ints>(slots);
  watchEnds = newInts(slots);
  for (let slot = 0; slot < slots; slot++) watches[slot] = empty;
}

/** Whether the longest possible nogood might no longer fit. */
export function isCrowded(): bool {
  return used + HEADER + 2 * lows.length > NOGOOD_SPACE;
}

/** Stores a nogood of which all literals but the first are true, the second the latest, and applies it. */
export function learn(source: Ints, length: i32, glue: i32): void {
  const nogood = used;
  literals[nogood] = length;
  literals[nogood + GLUE] = min(glue, MOST_GLUE);
  for (let at = 0; at < length; at++) literals[nogood + HEADER + at] = source[at];
  if (length > 2) keep(nogood);
  refuteFirst(nogood);
}

/** Stores a nogood of the model, before any decision. */
export function forbid(source: Ints, start: i32, end: i32): void {
  if (failed) return;
  const length = writeOpenLiterals(source, start, end);
  literals[used + GLUE] = 0;
  if (length > 2) keep(used);
  else if (length === 2) refuteFirst(used);
  else if (length === 0) raise(0, 1, 0, 0);
}

/** Drops the worse half of the learnt nogoods, and what is settled of the rest. Call before any decision. */
export function forgetNogoods(): void {
  const end = used;
  const mostGlue = medianGlue();
  memory.fill(changetype<usize>(watchEnds), 0, slots << 2);
  used = 0;
  nogoods = 0;
  for (let nogood = 0, next = 0; nogood < end; nogood = next) {
    const glue = literals[nogood + GLUE];
    next = nogood + HEADER + literals[nogood];
    if (glue > 0 && (glue > mostGlue || (glue === mostGlue && nogood < end / 2))) continue;
    if (writeOpenLiterals(literals, nogood + HEADER, next) <= 2) continue;
    literals[used + GLUE] = glue;
    keep(used);
  }
  spend(2 * end + slots);
}

export function propagateNogoods(entry: Entry): void {
  const last = slotOf(entry.view, entry.bound);
  for (let slot = slotOf(entry.view, entry.oldBound + 1); slot <= last && !failed; slot++) {
    if (watchEnds[slot] > 0) visitWatches(slot, entry);
  }
}

function visitWatches(slot: i32, entry: Entry): void {
  const list = watches[slot];
  let end = watchEnds[slot];
  spend(10 + end);
  for (let at = 0; at < end && !failed; ) {
    const stays = list[at] > entry.bound || high(list[at + 2]) < list[at + 3];
    if (stays || !moveWatch(list, at, entry.view)) {
      at += WATCH;
    } else {
      end -= WATCH;
      for (let field = 0; field < WATCH; field++) list[at + field] = list[end + field];
    }
  }
  watchEnds[slot] = end;
}

/** The watched literal on `view` is true. Watches another if there is one, or else refutes the first. */
function moveWatch(list: Ints, watch: i32, view: i32): bool {
  const pool = literals;
  const nogood = list[watch + 1];
  const first = nogood + HEADER;
  const end = first + pool[nogood];
  if (pool[first] === view) swapLiterals(first, first + 2);
  list[watch + 2] = pool[first];
  list[watch + 3] = pool[first + 1];
  spend(15);
  if (high(pool[first]) < pool[first + 1]) return false;
  let open = first + 4;
  while (open < end && lows[pool[open]] >= pool[open + 1]) open += 2;
  spend(20 + open - first);
  if (open >= end) {
    refuteFirst(nogood);
    return false;
  }
  swapLiterals(first + 2, open);
  addWatch(nogood, first + 2, first);
  return true;
}

function refuteFirst(nogood: i32): void {
  const first = nogood + HEADER;
  raise(literals[first] ^ 1, 1 - literals[first + 1], first + 2, first + literals[nogood]);
}

/** Writes the undecided literals as the next nogood and gives its length, or -1 if one is false. */
function writeOpenLiterals(source: Ints, start: i32, end: i32): i32 {
  let length = 0;
  for (let at = start; at < end; at += 2) {
    const view = source[at];
    const bound = source[at + 1];
    if (high(view) < bound) return -1;
    if (lows[view] >= bound) continue;
    literals[used + HEADER + length++] = view;
    literals[used + HEADER + length++] = bound;
  }
  literals[used] = length;
  return length;
}

function keep(nogood: i32): void {
  const first = nogood + HEADER;
  addWatch(nogood, first, first + 2);
  addWatch(nogood, first + 2, first);
  used = first + literals[nogood];
  if (literals[nogood + GLUE] > 0) nogoods++;
}

function addWatch(nogood: i32, watched: i32, other: i32): void {
  const slot = slotOf(literals[watched], literals[watched + 1]);
  const at = watchEnds[slot];
  if (at === watches[slot].length) watches[slot] = reserve<i32>(watches[slot], at + 2 * WATCH);
  const list = watches[slot];
  list[at] = literals[watched + 1];
  list[at + 1] = nogood;
  list[at + 2] = literals[other];
  list[at + 3] = literals[other + 1];
  watchEnds[slot] = at + WATCH;
}

function swapLiterals(a: i32, b: i32): void {
  const pool = literals;
  const view = pool[a];
  const bound = pool[a + 1];
  pool[a] = pool[b];
  pool[a + 1] = pool[b + 1];
  pool[b] = view;
  pool[b + 1] = bound;
}

function medianGlue(): i32 {
  for (let glue = 0; glue <= MOST_GLUE; glue++) glueCounts[glue] = 0;
  for (let nogood = 0; nogood < used; nogood += HEADER + literals[nogood])
    glueCounts[literals[nogood + GLUE]]++;
  let glue = 1;
  for (let count = glueCounts[1]; 2 * count < nogoods; count += glueCounts[glue]) glue++;
  return glue;
}
