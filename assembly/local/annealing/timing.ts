// Incremental evaluation: only batches whose predecessors changed are timed again, in topological order.

import { newLongs } from "../../common/memory";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { Breaks } from "./breaks";
import { charge, energy, renewPeaks, weights } from "./energy";
import { Operation, Option } from "./graph";
import { occupants } from "./order";
import { operations } from "./shop";
import { rememberFirstFields } from "./trail";

/** Past every horizon. Starts stop here, so that no sum overflows. */
export const FAR_FUTURE = (1 << 29) + 1;

/** Batches from this slot on are frozen: they keep their times. */
export let frontier = i32.MAX_VALUE;

/** With more tasks the graph outgrows the processor's cache, and timing each counts as more work. */
const CACHED_TASKS = 2000;
let timingCost = 0;

/** One bit for each slot that has to be timed. */
let pending = newLongs(0);
let firstPending = i32.MAX_VALUE;
let lastPending = NONE;
/** Beyond this slot, batches can only be delayed. */
let lastHope = NONE;
/** The last batch whose times changed was delayed. */
let isDelaying = false;

export function openTiming(): void {
  pending = newLongs((occupants.length >> 6) + 1);
  timingCost = operations.length > CACHED_TASKS ? 24 : 11;
}

export function freezeFrom(slot: i32): void {
  frontier = slot;
}

/** Has a batch timed again, because its place in the graph has changed. */
export function unsettle(operation: Operation): void {
  if (!operation.isPlaced) return;
  firstPending = min(firstPending, operation.slot);
  schedule(operation.slot, true);
}

function schedule(slot: i32, mayGain: bool): void {
  if (slot === NONE) return;
  pending[slot >> 6] |= (<i64>1) << slot;
  lastPending = max(lastPending, slot);
  lastHope = max(lastHope, mayGain ? slot : NONE);
}

export function dropPending(): void {
  for (let word = firstPending >> 6; word <= lastPending >> 6; word++) pending[word] = 0;
  firstPending = i32.MAX_VALUE;
  lastPending = lastHope = NONE;
}

/**
 * Times what has changed. False if the order breaks a precedence, or if the energy passes `limit`. Once it
 * has, the rest is skipped if it can only be delayed or, as a guess, if a delay has outrun the last edit.
 */
export function propagate(limit: f64): bool {
  // A delay can only raise the energy, unless being early costs.
  const cutoff = weights.hasEarliness ? Infinity : limit;
  const lastEdit = lastPending;
  isDelaying = false;
  for (let word = firstPending >> 6; word <= lastPending >> 6; word++) {
    for (let bits = pending[word]; bits !== 0; bits = pending[word]) {
      const slot = (word << 6) + <i32>ctz(bits);
      pending[word] = bits & (bits - 1);
      const leader = occupants[slot];
      if (!leader) continue;
      const holds = slot < frontier ? inline.always(retime(leader)) : staysInPlace(leader);
      const mayGiveUp = slot >= lastHope || (slot >= lastEdit && isDelaying);
      if (holds && !(mayGiveUp && inline.always(energy()) > cutoff)) continue;
      dropPending();
      return false;
    }
  }
  firstPending = i32.MAX_VALUE;
  lastPending = lastHope = NONE;
  renewPeaks();
  return energy() <= limit;
}

/** Whether a frozen batch can still start when it does. */
function staysInPlace(leader: Operation): bool {
  const ready = readyTime(leader);
  const breaks = leader.breaks;
  spend(10);
  if (ready === NONE || ready > leader.start) return false;
  return !breaks || fitWithSetups(leader, breaks, leader.start) === leader.start;
}

function retime(leader: Operation): bool {
  let start = inline.always(readyTime(leader));
  if (start === NONE) return false;
  const breaks = leader.breaks;
  if (breaks) start = fitWithSetups(leader, breaks, start);
  const length = leader.length;
  const end = breaks && leader.pauses ? breaks.endAfterPauses(start, length) : start + length;
  const gains = start < leader.start || end < leader.end;
  const changes = gains || start > leader.start || end > leader.end;
  if (changes) isDelaying = !gains;
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    inline.always(rememberFirstFields(member));
    member.start = start;
    member.end = end;
    inline.always(charge(member));
    spend(timingCost);
    if (!changes) continue;
    for (let arc = member.successors; arc; arc = arc!.next) schedule(arc.other.slot, gains);
  }
  if (!changes) return true;
  for (let link = leader.firstLink; link; link = link!.sibling) {
    schedule(link.next.owner.slot, gains);
  }
  return true;
}

/** The least start that the graph allows a batch, breaks aside. `NONE` if a predecessor is not before it. */
export function readyTime(leader: Operation): i32 {
  let ready = 0;
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    ready = max(ready, max(member.earliestStart, member.notBefore));
    for (let arc = member.predecessors; arc; arc = arc!.next) {
      const before = arc.other;
      if (!before.isPlaced) continue;
      if (before.slot >= leader.slot) return NONE;
      const time = (arc.fromEnd ? before.end : before.start) + arc.lag;
      ready = max(ready, arc.toEnd ? startToEndAt(leader, time) : time);
      spend(4);
    }
  }
  for (let link = leader.firstLink; link; link = link!.sibling) {
    ready = max(ready, link.previous.owner.end + link.distance);
    spend(2);
  }
  return min(ready, FAR_FUTURE);
}

function startToEndAt(leader: Operation, end: i32): i32 {
  const breaks = leader.breaks;
  return breaks && leader.pauses ? breaks.startToEndAt(end, leader.length) : end - leader.length;
}

/** The first start at which neither the batch nor any of its set-ups meets a break. */
function fitWithSetups(leader: Operation, breaks: Breaks, ready: i32): i32 {
  const unbroken = leader.pauses ? 1 : leader.length;
  while (true) {
    const start = inline.always(breaks.earliestFit(ready, unbroken));
    ready = start;
    for (let link = leader.firstLink; link; link = link!.sibling) {
      const delay = link.setupDelay;
      if (delay === 0) continue;
      const own = link.machine!.station.breaks;
      if (own) ready = own.earliestFit(max(0, ready - delay), delay + 1) + delay;
    }
    spend(14);
    if (ready === start) return start;
  }
}

/** The first start from `ready` on that an option's breaks allow. */
export function startOf(option: Option, ready: i32): i32 {
  const breaks = option.breaks;
  const start = min(ready, FAR_FUTURE);
  return breaks ? breaks.earliestFit(start, option.mode.pauses ? 1 : option.mode.duration) : start;
}

export function endOf(option: Option, start: i32, length: i32): i32 {
  const breaks = option.breaks;
  return breaks && option.mode.pauses ? breaks.endAfterPauses(start, length) : start + length;
}
