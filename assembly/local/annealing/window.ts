// Time decomposition for long schedules, where one move could shift thousands of batches. Moves stay in a
// window that rolls through the order. The batches after it are frozen, and a move may not delay them.

import { leaderCount, leaders, SPACING, slotOfPosition } from "./order";
import { machineCount } from "./shop";
import { freezeFrom, frontier, propagate, unsettle } from "./timing";
import { commit } from "./trail";

/** In batches. Fitted on generated shops and ovens of 10,000 tasks. */
const LEAST_WIDTH = 200;
const WIDTH_PER_MACHINE = 8;

/** Moves start from the positions from `windowStart` up to `windowEnd`. */
export let windowStart = 0;
export let windowEnd = 0;

/** Moves on by half a window. The order has just been spread, and nothing is frozen. */
export function advanceWindow(): void {
  const width = LEAST_WIDTH + WIDTH_PER_MACHINE * machineCount;
  const isWhole = leaderCount < 3 * width;
  windowStart = isWhole || windowEnd >= leaderCount ? 0 : windowStart + width / 2;
  windowEnd = isWhole ? leaderCount : min(leaderCount, windowStart + width);
  if (windowEnd < leaderCount) freezeFrom(slotOfPosition(windowEnd) - SPACING / 2);
}

/** Lets the frozen batches follow what has been gained before them. */
export function thaw(): void {
  if (frontier === i32.MAX_VALUE) return;
  freezeFrom(i32.MAX_VALUE);
  for (let position = windowEnd; position < leaderCount; position++) {
    const leader = leaders[position];
    // It must not become earlier where that costs.
    if (leader.earlinessRate > 0) leader.notBefore = min(leader.start, leader.due - leader.length);
    unsettle(leader);
  }
  propagate(Infinity);
  commit();
}
