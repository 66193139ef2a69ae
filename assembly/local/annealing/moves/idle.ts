// Where being early costs, idle time is part of the search. A block is a run of batches with no idle
// time between them on a machine. Only its first batch waits, and the others follow it.

import { chance, randomBelow } from "../../../common/random";
import { spend } from "../../../common/work";
import { weights } from "../energy";
import { Operation, Placement } from "../graph";
import { leaderCount, leaders } from "../order";
import { FAR_FUTURE, readyTime, startOf, unsettle } from "../timing";
import { remember } from "../trail";
import { randomDirection, randomLink, randomScale } from "./relocate";

/** Shifts a block, or its part before or after a batch. On one machine these moves reach the optimal timing. */
export function shiftBlock(operation: Operation): bool {
  const leader = operation.leader;
  const late = operation.end - operation.due;
  const shift = chance(0.3) ? -late : randomDirection() * randomScale(leader.length);
  if (shift === 0) return false;
  if (shift > 0 && chance(0.5)) wait(leader, leader.start + shift);
  else shiftBlockUpTo(leader, shift);
  const follower = followerOf(leader);
  if (shift < 0 && follower && chance(0.5)) wait(follower, follower.start);
  return true;
}

/** Before a batch leaves its place: decides at random which side of its block closes the hole, if any. */
export function vacate(leader: Operation): void {
  if (!weights.hasEarliness) return;
  const follower = followerOf(leader);
  const isFirst = leader.notBefore > 0;
  if (chance(0.5)) {
    if (isFirst && follower) wait(follower, leader.start);
  } else if (isFirst || chance(0.2)) {
    if (follower) wait(follower, follower.start);
  } else shiftBlockUpTo(leader, partOf(leader.length));
  wait(leader, 0);
}

/** After a batch has taken a new place: decides at random which side of its block makes room. */
export function occupy(leader: Operation): void {
  if (!weights.hasEarliness) return;
  const follower = followerOf(leader);
  const way = randomBelow(6);
  if (way === 0) wait(leader, leader.due - leader.length);
  else if (follower && follower.notBefore > 0) {
    wait(leader, follower.notBefore - (way < 3 ? partOf(leader.length) : 0));
    wait(follower, 0);
  } else if (way < 3) {
    const link = leader.firstLink;
    if (link && !link.previous.isHead) shiftBlockUpTo(link.previous.owner, -partOf(leader.length));
  }
}

/** Drops every wait that does not hold its batch back, so that it does not hinder later moves. */
export function dropSpareWaits(): void {
  for (let position = 0; position < leaderCount; position++) {
    const leader = leaders[position];
    let waits = false;
    for (let member: Operation | null = leader; member; member = member.nextMember) {
      if (member.notBefore > 0) waits = true;
      member.notBefore = 0;
    }
    if (waits && startOf(leader.option, readyTime(leader)) < leader.start) leader.notBefore = leader.start;
  }
  spend(5 * leaderCount);
}

/** Shifts the first batch of a block. If it moves forward into the block before it, that one moves too. */
function shiftBlockUpTo(leader: Operation, shift: i32): void {
  let first = leader;
  for (let link = randomLink(leader); link && !link.previous.isHead; link = link!.previous) {
    const idle = max(0, first.start - link.previous.owner.end - link.distance);
    if (idle > 0 && idle >= -shift) break;
    if (first.notBefore > 0) wait(first, 0);
    shift += idle;
    first = link.previous.owner;
    spend(2);
  }
  wait(first, first.start + shift);
}

/** Both sides of a block may share a shift. */
function partOf(cycles: i32): i32 {
  return chance(0.5) ? cycles : randomBelow(cycles + 1);
}

function followerOf(leader: Operation): Operation | null {
  const link = leader.firstLink;
  return link && !link.next.isHead ? link.next.owner : null;
}

function wait(leader: Operation, until: i32): void {
  remember<Placement>(leader);
  leader.notBefore = max(0, min(until, FAR_FUTURE));
  unsettle(leader);
}
