// The sequence of each machine, as a ring of links in the order of their slots.

import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { totals, weights } from "./energy";
import { Link, Machine, Operation, Station } from "./graph";
import { unsettle } from "./timing";
import { remember, rememberFirstFields } from "./trail";

/** The last link of a machine that is not after `slot`. It may be the head. */
export function linkAt(machine: Machine, slot: i32): Link {
  const head = machine.head;
  let link = machine.cursor.machine === machine ? machine.cursor : head;
  let steps = 0;
  for (; link.owner.slot > slot; steps++) link = link.previous;
  for (; link.next !== head && link.next.owner.slot <= slot; steps++) link = link.next;
  spend(10 + 3 * steps);
  machine.cursor = link;
  return link;
}

export function rowOf(station: Station, operation: Operation): i32 {
  const setups = station.resource.setups;
  return setups ? setups.rows[operation.task.family] : NONE;
}

/** The least cycles between the end of `previous` and the start of a batch of that row. */
export function distanceAfter(previous: Link, row: i32): i32 {
  const resource = previous.machine!.station.resource;
  const setups = resource.setups;
  return max(previous.isHead ? 0 : resource.gap, setups ? setups.delay(previous.row, row) : 0);
}

/**
 * Where on a station a batch fits best, by its slot and its present times: the link that it would follow.
 * That is the batch's own link if it is on every machine of the station already.
 */
export function spotOn(station: Station, leader: Operation): Link {
  const machines = station.machines;
  let best = linkAt(machines[0], leader.slot);
  for (let i = 1; i < machines.length; i++) {
    const link = linkAt(machines[i], leader.slot);
    if (misfit(link, leader) < misfit(best, leader)) best = link;
  }
  return best;
}

/** The cycles of overlap with both neighbours and then, to break ties, the idle time before it. */
function misfit(previous: Link, leader: Operation): i64 {
  if (previous.owner === leader) return i64.MAX_VALUE;
  const gap = previous.machine!.station.resource.gap;
  const idle = leader.start - (previous.isHead ? 0 : previous.owner.end + gap);
  const pushed = previous.next.isHead ? 0 : max(0, leader.end + gap - previous.next.owner.start);
  return ((<i64>max(0, -idle) + pushed) << 31) + max(0, idle);
}

export function insertLink(link: Link, previous: Link, leader: Operation): void {
  const machine = previous.machine!;
  const next = previous.next;
  remember(link);
  link.machine = machine;
  link.owner = leader;
  link.row = rowOf(machine.station, leader);
  link.load = 0;
  link.setupCost = link.setupDelay = 0;
  link.sibling = leader.firstLink;
  leader.firstLink = link;
  connect(previous, link);
  connect(link, next);
}

export function removeLink(link: Link): void {
  remember(link);
  totals.cost -= link.setupCost;
  link.machine!.cursor = link.previous;
  connect(link.previous, link.next);
  link.machine = null;
}

function connect(previous: Link, next: Link): void {
  inline.always(rememberFirstFields(previous));
  inline.always(rememberFirstFields(next));
  previous.next = next;
  next.previous = previous;
  spend(14);
  if (next.isHead) return;
  const owner = next.owner;
  inline.always(unsettle(owner));
  next.distance = distanceAfter(previous, next.row);
  const setups = previous.machine!.station.resource.setups;
  if (!setups) return;
  next.setupDelay = setups.delay(previous.row, next.row);
  if (weights.cost === 0) return;
  remember(next);
  totals.cost -= next.setupCost;
  next.setupCost = weights.cost * <f64>setups.cost(previous.row, next.row);
  totals.cost += next.setupCost;
}
