// A topological order of the batches, which also orders every machine. It has spare slots between
// them, so that moving one shifts no other.

import { newInts, newLongs } from "../../common/memory";
import { keyOf, sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { Operation } from "./graph";
import { operations } from "./shop";
import { rememberItem } from "./trail";

/** Slots from one batch to the next after `respace`. */
export const SPACING = 16;

/** By slot: the leader there. */
export let occupants = new StaticArray<Operation | null>(0);
/** The leaders in order, as of the last `respace`. */
export let leaders = new StaticArray<Operation>(0);
export let leaderCount = 0;

/** By position in `leaders`: its start, or that of a batch that must come before it, if greater. */
let times = newInts(0);
let timeByTask = newInts(0);
let sortKeys = newLongs(0);
let unsorted = new StaticArray<Operation>(0);

export function openOrder(): void {
  const count = operations.length;
  occupants = new StaticArray<Operation | null>(slotOfPosition(count + 1));
  leaders = new StaticArray<Operation>(count);
  unsorted = new StaticArray<Operation>(count);
  times = newInts(count + 1);
  timeByTask = newInts(count);
  sortKeys = newLongs(count);
}

export function slotOfPosition(position: i32): i32 {
  return (position + 1) * SPACING;
}

export function setOccupant(slot: i32, leader: Operation | null): void {
  rememberItem(occupants, slot);
  occupants[slot] = leader;
}

/** The first free slot from `slot` on, in steps of `direction`, or `NONE`. */
export function freeSlot(slot: i32, direction: i32): i32 {
  for (; slot >= 0 && slot < occupants.length; slot += direction) {
    if (!occupants[slot]) return slot;
  }
  return NONE;
}

/** A slot after the batches that started before `time` at the last `respace`, and before the others. */
export function slotAt(time: i32): i32 {
  let low = 0;
  for (let count = leaderCount; count > 0; count >>= 1) {
    const half = count >> 1;
    low = times[low + half] < time ? low + count - half : low;
  }
  spend(15);
  return slotOfPosition(low) - SPACING / 2;
}

/** Sorts the batches by start, as far as the graph allows, and spreads them evenly. It cannot be undone. */
export function respace(): void {
  leaderCount = 0;
  for (let slot = 0; slot < occupants.length; slot++) {
    const leader = occupants[slot];
    if (!leader) continue;
    occupants[slot] = null;
    unsorted[leaderCount] = leader;
    sortKeys[leaderCount] = keyOf(sortTime(leader), leaderCount);
    leaderCount++;
  }
  sortLongs(sortKeys, leaderCount);
  for (let position = 0; position < leaderCount; position++) {
    const leader = unsorted[<i32>sortKeys[position]];
    const slot = slotOfPosition(position);
    leaders[position] = leader;
    times[position] = timeByTask[leader.index];
    occupants[slot] = leader;
    for (let member: Operation | null = leader; member; member = member.nextMember) member.slot = slot;
  }
  spend(80 * operations.length);
}

/** A negative lag lets a successor start first, but it has to stay behind in the order. */
function sortTime(leader: Operation): i32 {
  let time = leader.start;
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    for (let arc = member.predecessors; arc; arc = arc!.next) {
      if (arc.other.isPlaced) time = max(time, timeByTask[arc.other.leader.index]);
    }
  }
  for (let link = leader.firstLink; link; link = link!.sibling) {
    if (!link.previous.isHead) time = max(time, timeByTask[link.previous.owner.index]);
  }
  timeByTask[leader.index] = time;
  return time;
}
