// Chooses decisions: the literal that took part in most recent failures, on the side of the best solution.

import { newFloats, newInts } from "../common/memory";
import { spend } from "../common/work";
import { slotOf, slots } from "./slots";
import { decide, high, level, lows } from "./trail";

const DECAY = 0.95;
const RESCALE = 1e100;
/** Places of a slot that is not in the heap, which counts from 1. */
const UNSEEN = 0;
const PARKED = -1;

/** By variable: its value in the best solution. */
export let guide = newInts(0);

/** By slot. Only even views have an activity; a literal shares it with its opposite. */
let activities = newFloats(0);
let views = newInts(0);
let bounds = newInts(0);
let places = newInts(0);
let increment: f64 = 1;
let heap = newInts(0);
let heapSize = 0;
/** The slots that left the heap, with the level at which they were settled. */
let parked = newInts(0);
let parkedLevels = newInts(0);
let parkedCount = 0;

export function prepareBranching(): void {
  guide = newInts(lows.length / 2);
  activities = newFloats(slots);
  views = newInts(slots);
  bounds = newInts(slots);
  places = newInts(slots);
  heap = newInts(slots + 1);
  parked = newInts(slots);
  parkedLevels = newInts(slots);
}

export function bump(view: i32, bound: i32): void {
  if (view & 1) bound = 1 - bound;
  view &= ~1;
  const slot = slotOf(view, bound);
  views[slot] = view;
  bounds[slot] = bound;
  activities[slot] += increment;
  if (places[slot] !== PARKED) siftUp(slot, places[slot] === UNSEEN ? ++heapSize : places[slot]);
  spend(20);
}

export function decayActivities(): void {
  increment /= DECAY;
  if (increment < RESCALE) return;
  for (let slot = 0; slot < slots; slot++) activities[slot] /= RESCALE;
  increment /= RESCALE;
}

/** Call after undoing levels. A slot settled for good comes back too: it may stand for another bound by now. */
export function reopenLiterals(): void {
  while (parkedCount > 0 && (level === 0 || parkedLevels[parkedCount - 1] > level))
    siftUp(parked[--parkedCount], ++heapSize);
}

/** Makes a decision. False when every variable has its value. */
export function branch(): bool {
  while (heapSize > 0) {
    const view = views[heap[1]];
    const bound = bounds[heap[1]];
    if (lows[view] < bound && bound <= high(view)) {
      if (guide[view >> 1] >= bound) decide(view, bound);
      else decide(view ^ 1, 1 - bound);
      return true;
    }
    parkTop();
  }
  return fixLowest();
}

/** With no failure to go by, the open variable with the lowest value takes it: tasks start in order. */
function fixLowest(): bool {
  let lowest = 0;
  for (let view = 2; view < lows.length; view += 2) {
    if (lows[view] < high(view) && (lowest === 0 || lows[view] < lows[lowest])) lowest = view;
  }
  spend(2 * lows.length);
  if (lowest > 0) decide(lowest ^ 1, -lows[lowest]);
  return lowest > 0;
}

function parkTop(): void {
  places[heap[1]] = PARKED;
  parked[parkedCount] = heap[1];
  parkedLevels[parkedCount++] = level;
  const slot = heap[heapSize--];
  let place = 1;
  for (let child = 2; child <= heapSize; child *= 2) {
    if (child < heapSize && activities[heap[child + 1]] > activities[heap[child]]) child++;
    if (activities[heap[child]] <= activities[slot]) break;
    put(heap[child], place);
    place = child;
  }
  if (heapSize > 0) put(slot, place);
  spend(100);
}

function siftUp(slot: i32, place: i32): void {
  for (; place > 1 && activities[heap[place >> 1]] < activities[slot]; place >>= 1)
    put(heap[place >> 1], place);
  put(slot, place);
}

function put(slot: i32, place: i32): void {
  heap[place] = slot;
  places[slot] = place;
}
