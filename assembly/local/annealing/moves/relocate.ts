// What the moves share: random distances, and placing a batch so that its precedences stay in order.

import { chance, randomBelow } from "../../../common/random";
import { spend } from "../../../common/work";
import { NONE } from "../../../tasks/form";
import { lift, place } from "../batches";
import { Link, Operation, Option, Station } from "../graph";
import { freeSlot, leaderCount, leaders, occupants, SPACING, slotAt } from "../order";

/** The most batches that one placement may drag along. */
const MOST_DRAGGED = 12;
/** Positions in the order. */
const ORDER_REACH = 256;

let dragsLeft = 0;

export function randomDirection(): i32 {
  return 2 * randomBelow(2) - 1;
}

/** From 1 to `limit`, with each power of two as likely as any other. */
export function randomScale(limit: i32): i32 {
  const bits = 32 - clz(max(1, limit) - 1);
  return 1 + randomBelow(min(max(1, limit), 1 << randomBelow(bits + 1)));
}

export function randomOption(operation: Operation): Option {
  return operation.options[randomBelow(operation.options.length)];
}

export function randomMember(leader: Operation): Operation {
  let picked = leader;
  let count = 1;
  for (let member = picked.nextMember; member; member = member!.nextMember) {
    if (randomBelow(++count) === 0) picked = member;
    spend(3);
  }
  return picked;
}

/** One of a placed batch's links, or null if it holds nothing. */
export function randomLink(leader: Operation): Link | null {
  let link = leader.firstLink;
  while (link !== null && link.sibling !== null && chance(0.5)) link = link.sibling;
  return link;
}

/** The link `steps` further on in `direction`, or the last one before the machine's end. */
export function walk(link: Link, direction: i32, steps: i32): Link {
  for (; steps > 0; steps--) {
    const next = direction > 0 ? link.next : link.previous;
    if (next.isHead) break;
    link = next;
    spend(1);
  }
  return link;
}

/** An option that holds the station: the present one if it does. */
export function optionOn(operation: Operation, station: Station): Option | null {
  if (uses(operation.option, station)) return operation.option;
  const options = operation.options;
  for (let left = options.length, at = randomBelow(left); left > 0; left--) {
    if (uses(options[at], station)) return options[at];
    at = at + 1 < options.length ? at + 1 : 0;
  }
  return null;
}

function uses(option: Option, station: Station): bool {
  spend(4);
  for (let i = 0; i < option.holds.length; i++) {
    if (option.holds[i].station === station) return true;
  }
  return false;
}

/** The slot of an operation's last predecessor, or `NONE`. */
export function lastSlotBefore(operation: Operation): i32 {
  let slot = NONE;
  for (let arc = operation.predecessors; arc; arc = arc!.next) slot = max(slot, arc.other.slot);
  return slot;
}

/** The slot of an operation's first successor, or the number of slots. */
export function firstSlotAfter(operation: Operation): i32 {
  let slot = occupants.length;
  for (let arc = operation.successors; arc; arc = arc!.next) {
    if (arc.other.isPlaced) slot = min(slot, arc.other.slot);
  }
  return slot;
}

/** The least start that its release and its placed predecessors leave an operation, roughly. */
export function releaseOf(operation: Operation): i32 {
  let time = operation.earliestStart;
  for (let arc = operation.predecessors; arc; arc = arc!.next) {
    if (!arc.other.isPlaced) continue;
    const from = (arc.fromEnd ? arc.other.end : arc.other.start) + arc.lag;
    time = max(time, arc.toEnd ? from - operation.option.mode.duration : from);
  }
  return time;
}

/** Near its start, or in time for its due date, or at the start of another batch. */
export function randomTime(operation: Operation): i32 {
  const duration = operation.option.mode.duration;
  const way = randomBelow(8);
  if (way < 5 && (operation.isPlaced || !operation.task.isOptional)) {
    return operation.start + randomDirection() * randomScale(duration + 1) * way;
  }
  const release = releaseOf(operation);
  if (leaderCount === 0) return release;
  const latest = min(min(operation.due, operation.latestEnd) - duration, leaders[leaderCount - 1].end);
  if (way < 7 && latest >= release) return release + randomBelow(latest - release + 1);
  return max(release, leaderNear(operation).start + randomBelow(2));
}

/** A random leader of the last `respace`, within `ORDER_REACH` positions of an operation that is placed. */
function leaderNear(operation: Operation): Operation {
  if (!operation.isPlaced) return leaders[randomBelow(leaderCount)];
  const position = min(operation.slot / SPACING, leaderCount - 1);
  const first = max(0, position - ORDER_REACH);
  return leaders[first + randomBelow(min(leaderCount, position + ORDER_REACH) - first)];
}

/** Places a lifted batch as near to `start` as its leader's precedences allow. */
export function placeNear(leader: Operation, start: i32): bool {
  const low = lastSlotBefore(leader) + 1;
  const high = firstSlotAfter(leader) - 1;
  const slot = max(low, min(high, slotAt(start)));
  return place(leader, freeSlot(slot, slot === high ? -1 : 1), start) && dragRelatives(leader);
}

/** Moves the predecessors that are now behind a batch to before it, and its successors likewise. */
export function dragRelatives(leader: Operation): bool {
  dragsLeft = MOST_DRAGGED;
  return drag(leader, -1) && drag(leader, 1);
}

function drag(leader: Operation, direction: i32): bool {
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    for (let arc = direction > 0 ? member.successors : member.predecessors; arc; arc = arc!.next) {
      const other = arc.other.leader;
      if (!other.isPlaced || (other.slot - leader.slot) * direction > 0) continue;
      if (other === leader || dragsLeft-- === 0) return false;
      const start = direction > 0 ? leader.end : leader.start - (other.end - other.start);
      const slot = leader.slot + direction * max(1, direction * (slotAt(start) - leader.slot));
      lift(other);
      if (!place(other, freeSlot(slot, direction), start) || !drag(other, direction)) return false;
    }
  }
  return true;
}
