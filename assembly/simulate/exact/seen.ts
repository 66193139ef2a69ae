// The 64-bit fingerprints of the states searched so far, by open addressing.

import { newLongs } from "../../common/memory";

const MAX_SLOTS = 1 << 22;

let slots = newLongs(256);
let filled = 0;

export function forgetStates(): void {
  if (filled > 0) slots.fill(0);
  filled = 0;
}

/** Remembers the state too, while there is room. */
export function isNewState(fingerprint: i64): bool {
  if (2 * filled >= slots.length && slots.length < MAX_SLOTS) grow();
  const slot = slotOf(fingerprint);
  if (slots[slot] !== 0) return false;
  if (2 * filled < slots.length) {
    slots[slot] = fingerprint;
    filled++;
  }
  return true;
}

function slotOf(fingerprint: i64): i32 {
  const mask = slots.length - 1;
  let slot = <i32>fingerprint & mask;
  while (slots[slot] !== 0 && slots[slot] !== fingerprint) slot = (slot + 1) & mask;
  return slot;
}

function grow(): void {
  const old = slots;
  slots = newLongs(4 * old.length);
  for (let i = 0; i < old.length; i++) if (old[i] !== 0) slots[slotOf(old[i])] = old[i];
}
