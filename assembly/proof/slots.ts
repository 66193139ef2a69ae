// Numbers the literals. In a wide range, neighbouring bounds share a slot.

import { copy, newInts } from "../common/memory";
import { high, lows } from "./trail";

const MOST_SLOTS_A_VIEW = 128;

export let slots = 0;

/** By view. */
let firstSlots = newInts(0);
let origins = newInts(0);
let shifts = newInts(0);

export function prepareSlots(): void {
  firstSlots = newInts(lows.length);
  origins = newInts(lows.length);
  shifts = newInts(lows.length);
  copy<i32>(origins, lows, lows.length);
  for (let view = 0; view < lows.length; view++) {
    const range = max(high(view) - lows[view], 0);
    while (range >> shifts[view] >= MOST_SLOTS_A_VIEW) shifts[view]++;
    firstSlots[view] = slots;
    slots += (range >> shifts[view]) + 1;
  }
}

/** The bound lies within the view's first range. */
export function slotOf(view: i32, bound: i32): i32 {
  return firstSlots[view] + ((bound - origins[view]) >> shifts[view]);
}
