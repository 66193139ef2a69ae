// The edits that every move is made of. One that returns false leaves a state that must be undone.

import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { book, refund, totals, weights } from "./energy";
import { Link, Operation, Option, Placement } from "./graph";
import { insertLink, removeLink, spotOn } from "./machines";
import { setOccupant } from "./order";
import { endOf, FAR_FUTURE, frontier, unsettle } from "./timing";
import { remember } from "./trail";

/** Takes a whole batch out of the graph. Its members stay together and keep their times. */
export function lift(leader: Operation): void {
  for (let link = leader.firstLink; link; link = link!.sibling) removeLink(link);
  setOccupant(leader.slot, null);
  totals.cost -= leader.price;
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    remember<Placement>(member);
    member.slot = NONE;
    member.firstLink = null;
    refund(member);
    book(member.option, -1);
    unsettleSuccessors(member);
  }
}

/** Puts a lifted batch in a free slot. Until it is timed, it is taken to start at `start`. */
export function place(leader: Operation, slot: i32, start: i32): bool {
  const length = commonLength(leader);
  if (slot === NONE || slot >= frontier || length === NONE) return false;
  setOccupant(slot, leader);
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    remember<Placement>(member);
    member.leader = leader;
    member.slot = slot;
    member.length = length;
    member.price = 0;
    member.breaks = member.option.breaks;
    member.pauses = member.option.mode.pauses;
    member.start = min(max(start, 0), FAR_FUTURE);
    member.end = endOf(member.option, member.start, length);
    if (!holdMachines(member)) return false;
    const mode = member.option.mode;
    leader.price +=
      member.option.price + weights.cost * <f64>mode.costPerExtraCycle * (length - mode.duration);
    book(member.option, 1);
    unsettleSuccessors(member);
  }
  totals.cost += leader.price;
  unsettle(leader);
  return true;
}

/** Takes one operation out of the graph, and leaves the rest of its batch where it is. */
export function detach(operation: Operation): bool {
  const leader = operation.leader;
  const slot = leader.slot;
  lift(leader);
  const rest = operation === leader ? operation.nextMember : leader;
  for (let member = rest; member; member = member!.nextMember) {
    if (member.nextMember === operation) member.nextMember = operation.nextMember;
  }
  operation.nextMember = null;
  operation.leader = operation;
  return rest ? place(rest, slot, rest.start) : true;
}

/** Adds a detached operation to a batch. */
export function join(operation: Operation, option: Option, leader: Operation): bool {
  const slot = leader.slot;
  lift(leader);
  choose(operation, option);
  operation.nextMember = leader.nextMember;
  leader.nextMember = operation;
  return place(leader, slot, leader.start);
}

/** For an operation that is not placed. */
export function choose(operation: Operation, option: Option): void {
  remember<Placement>(operation);
  operation.option = option;
}

/** A quick test before `join`, for a link on the option's batch resource. `leaving` may make room. */
export function hasRoom(link: Link, operation: Operation, option: Option, leaving: Operation | null): bool {
  spend(5);
  if (link.isHead || link.owner.task.family !== operation.task.family) return false;
  const hold = option.holds[0];
  const freed = leaving ? leaving.option.holds[0].units : 0;
  if (link.load - freed + hold.units > hold.station.capacity) return false;
  for (let member: Operation | null = link.owner; member; member = member.nextMember) {
    if (member === leaving) continue;
    const mode = member.option.mode;
    if (mode.duration > option.mode.maxDuration || option.mode.duration > mode.maxDuration) return false;
    if (member.option.breaks !== option.breaks) return false;
  }
  return true;
}

/** The least length that suits every member, or `NONE`. */
function commonLength(leader: Operation): i32 {
  let least = 0;
  let most = i32.MAX_VALUE;
  for (let member: Operation | null = leader; member; member = member.nextMember) {
    if (member.option.breaks !== leader.option.breaks) return NONE;
    least = max(least, member.option.mode.duration);
    most = min(most, member.option.mode.maxDuration);
  }
  return least <= most ? least : NONE;
}

function holdMachines(member: Operation): bool {
  const leader = member.leader;
  const holds = member.option.holds;
  for (let i = 0; i < holds.length; i++) {
    const station = holds[i].station;
    let link = spotOn(station, leader);
    if (link.owner !== leader) {
      insertLink(member.links[i], link, leader);
      link = member.links[i];
      leader.price += weights.cost * <f64>station.resource.costPerCycle * leader.length;
    }
    link.load += holds[i].units;
    if (link.load > station.capacity) return false;
  }
  return true;
}

function unsettleSuccessors(operation: Operation): void {
  spend(15);
  for (let arc = operation.successors; arc; arc = arc!.next) {
    unsettle(arc.other);
    spend(3);
  }
}
