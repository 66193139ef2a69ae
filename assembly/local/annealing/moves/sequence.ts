// Moves within and between the sequences of machines: insertion, or-opt and exchange.

import { randomBelow } from "../../../common/random";
import { choose, lift, place } from "../batches";
import { Link, Operation, Station } from "../graph";
import { linkAt } from "../machines";
import { freeSlot, SPACING } from "../order";
import { occupy, vacate } from "./idle";
import {
  dragRelatives,
  optionOn,
  randomDirection,
  randomLink,
  randomOption,
  randomScale,
  walk,
} from "./relocate";

/** Positions on a machine. */
const NEAR = 8;
export const FAR = 64;
export const LONGEST_RUN = 16;

const run = new StaticArray<Operation>(LONGEST_RUN);

export function shiftNear(operation: Operation): bool {
  return shiftRun(operation.leader, 1, randomScale(NEAR));
}

export function shiftFar(operation: Operation): bool {
  return shiftRun(operation.leader, 1, 1 + randomBelow(FAR));
}

export function shiftSeveral(operation: Operation): bool {
  return shiftRun(operation.leader, 1 + randomScale(LONGEST_RUN - 1), randomScale(FAR));
}

export function swapNear(operation: Operation): bool {
  return swapAlong(operation.leader, 1 + randomScale(NEAR));
}

export function swapFar(operation: Operation): bool {
  return swapAlong(operation.leader, 1 + randomBelow(FAR));
}

/** Exchanges a batch with one that runs at about the same time on a machine that it could use. */
export function swapAcross(operation: Operation): bool {
  const leader = operation.leader;
  const own = randomLink(leader);
  const holds = randomOption(leader).holds;
  if (!own || holds.length === 0) return false;
  const machines = holds[randomBelow(holds.length)].station.machines;
  const machine = machines[randomBelow(machines.length)];
  if (machine === own.machine) return false;
  const other = walk(linkAt(machine, leader.slot), randomDirection(), randomScale(NEAR) >> 1);
  return !other.isHead && swap(own, other);
}

/** Moves up to `length` consecutive batches past `distance` others. */
function shiftRun(leader: Operation, length: i32, distance: i32): bool {
  const front = randomLink(leader);
  if (!front) return false;
  const direction = randomDirection();
  const passed = walk(front, direction, distance);
  return passed !== front && moveRun(walk(front, -direction, length - 1), front, passed, direction);
}

/** Moves the links from `back` to `front` in `direction`, until they are just beyond `passed`. */
export function moveRun(back: Link, front: Link, passed: Link, direction: i32): bool {
  let count = 0;
  for (let link = front; link !== back; link = direction > 0 ? link.previous : link.next)
    run[count++] = link.owner;
  run[count++] = back.owner;
  const beyond = direction > 0 ? passed.next : passed.previous;
  const room = beyond.isHead ? SPACING : min(SPACING, abs(beyond.owner.slot - passed.owner.slot));
  const stride = direction * max(1, room / (count + 1));
  let slot = passed.owner.slot;
  let time = direction > 0 ? passed.owner.end : passed.owner.start;
  for (let i = count - 1; i >= 0; i--) {
    vacate(run[i]);
    lift(run[i]);
    slot = freeSlot(slot + stride, direction);
    if (!place(run[i], slot, direction > 0 ? time - run[i].length : time)) return false;
    occupy(run[i]);
  }
  for (let i = 0; i < count; i++) {
    if (!dragRelatives(run[i])) return false;
  }
  return true;
}

function swapAlong(leader: Operation, distance: i32): bool {
  const own = randomLink(leader);
  return own ? swap(own, walk(own, randomDirection(), distance)) : false;
}

/** Each batch takes the other's slot and machine. */
function swap(one: Link, other: Link): bool {
  const a = one.owner;
  const b = other.owner;
  const stationOfA = one.machine!.station;
  const stationOfB = other.machine!.station;
  if (a === b || !canUse(b, stationOfA) || !canUse(a, stationOfB)) return false;
  const slotOfA = a.slot;
  const slotOfB = b.slot;
  const startOfA = a.start;
  const waitOfA = a.notBefore;
  lift(a);
  lift(b);
  a.notBefore = b.notBefore;
  b.notBefore = waitOfA;
  moveTo(a, stationOfB);
  moveTo(b, stationOfA);
  return place(a, slotOfB, b.start) && place(b, slotOfA, startOfA) && dragRelatives(a) && dragRelatives(b);
}

function canUse(leader: Operation, station: Station): bool {
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    if (!optionOn(member, station)) return false;
  }
  return true;
}

function moveTo(leader: Operation, station: Station): void {
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    const option = optionOn(member, station)!;
    if (option !== member.option) choose(member, option);
  }
}
