// Moves that change which operations share a batch.

import { chance } from "../../../common/random";
import { spend } from "../../../common/work";
import { choose, detach, hasRoom, join, place } from "../batches";
import { Operation, Option } from "../graph";
import { linkAt } from "../machines";
import { slotAt } from "../order";
import { dragRelatives, optionOn, placeNear, randomMember, randomOption, randomTime } from "./relocate";

/** The batches looked at on each side of a time. */
const REACH = 24;
const MOST_DISSOLVED = 8;

const loose = new StaticArray<Operation>(MOST_DISSOLVED);

/** Moves an operation to another batch that has room. */
export function changeBatch(operation: Operation): bool {
  const option = randomOption(operation);
  const target = findBatch(operation, option, randomTime(operation), false);
  return target ? detach(operation) && enter(operation, option, target.leader) : false;
}

/** Puts an operation in the place of one in another batch. That one takes its place, or finds a third. */
export function displace(operation: Operation): bool {
  const option = randomOption(operation);
  const ousted = findBatch(operation, option, randomTime(operation), true);
  if (!ousted) return false;
  const home =
    operation.option.isBatched && chance(0.5) ? optionOn(ousted, operation.option.holds[0].station) : null;
  const homeTime = operation.start;
  if (!detach(operation) || !replace(ousted, operation, option)) return false;
  return home ? joinNear(ousted, home, homeTime) : joinNear(ousted, randomOption(ousted), randomTime(ousted));
}

/** Spreads the members of a batch over others. */
export function dissolve(operation: Operation): bool {
  const leader = operation.leader;
  let count = 0;
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    if (count === MOST_DISSOLVED) return false;
    loose[count++] = member;
  }
  const time = count > 1 && chance(0.5) ? randomTime(operation) : leader.start;
  for (let i = count - 1; i >= 0; i--) {
    if (!detach(loose[i])) return false;
  }
  for (let i = 0; i < count; i++) {
    if (!joinNear(loose[i], randomOption(loose[i]), time)) return false;
  }
  return true;
}

/** Adds a detached operation to a batch near `time`, or else starts one there. */
export function joinNear(operation: Operation, option: Option, time: i32): bool {
  const target = findBatch(operation, option, time, false);
  if (target) return enter(operation, option, target);
  choose(operation, option);
  return placeNear(operation, time);
}

function enter(operation: Operation, option: Option, leader: Operation): bool {
  return join(operation, option, leader) && dragRelatives(leader);
}

/** Gives the place of `ousted` to a detached operation. */
function replace(ousted: Operation, operation: Operation, option: Option): bool {
  const slot = ousted.slot;
  const mate = ousted.leader === ousted ? ousted.nextMember : ousted.leader;
  if (!detach(ousted)) return false;
  if (mate) return enter(operation, option, mate);
  choose(operation, option);
  return place(operation, slot, ousted.start) && dragRelatives(operation);
}

/**
 * Looks outwards from `time` for a batch that the operation could join, and gives its leader. With
 * `ousts`, it gives a member that the operation could replace. It passes some by at random.
 */
function findBatch(operation: Operation, option: Option, time: i32, ousts: bool): Operation | null {
  if (!option.isBatched) return null;
  let before = linkAt(option.holds[0].station.machines[0], slotAt(time));
  let after = before.next;
  const release = chance(0.8) ? operation.earliestStart : 0;
  for (let left = 2 * REACH; left > 0; left--) {
    const goesOn = !after.isHead;
    const goesBack = !before.isHead && before.owner.start >= release;
    if (!goesOn && !goesBack) break;
    const isBack = goesBack && (!goesOn || time - before.owner.start < after.owner.start - time);
    const link = isBack ? before : after;
    if (isBack) before = before.previous;
    else after = after.next;
    spend(12);
    if (link.owner.slot === operation.slot || link.owner.task.family !== operation.task.family) continue;
    const found = ousts ? randomMember(link.owner) : link.owner;
    if (hasRoom(link, operation, option, ousts ? found : null) && chance(0.7)) return found;
  }
  return null;
}
