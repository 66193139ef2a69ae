// Moves within a block, which is a run of the longest path on one machine: the neighbourhood N7 of
// Zhang, Li, Guan and Rao (2007), with the estimates of Balas and Vazacopoulos (1998). Each estimate
// builds on the last, so a block costs time in proportion to its length.

import { spend } from "../../common/work";
import { bestEstimate, proposeJump } from "./choice";
import { Machine, NO_LINK, Node, Operation } from "./node";
import { pathAfter } from "./paths";

/** Where every task of a block may move, the most tasks that one jumps over. */
const LONGEST_INNER_JUMP = 24;

/** The block goes from the head `first` to the head `last`, which is `arcs` tasks further on. */
export function tryBlock(first: Node, last: Node, arcs: i32): void {
  const machine = first.machine!;
  if (machine.orderMatters) {
    tryAllJumps(machine, first, arcs);
    return;
  }
  // Only a new first or last task can shorten the block, and only where the path goes on beyond it.
  const frontIsOpen = first.path > first.length;
  const backIsOpen = last.mirror.path > last.length;
  if (frontIsOpen) {
    tryJumpsOf(machine, first, arcs);
    tryJumpsPast(machine, first.mirror, backIsOpen ? arcs - 1 : arcs);
  }
  if (backIsOpen && (arcs > 1 || !frontIsOpen)) {
    tryJumpsOf(machine, last.mirror, arcs);
    tryJumpsPast(machine, last, frontIsOpen ? arcs - 1 : arcs);
  }
}

/** Whether a task that must follow that of `node`, as its side sees it, seems to lead to `other`. */
export function mayCloseCycle(node: Node, other: Node): bool {
  const far = node.isHead ? node.operation.tail : node.operation.head;
  for (let link = far.links; link !== NO_LINK; link = link.next) {
    const follower = link.source.operation;
    if (node.isHead ? mayLeadTo(follower, other.operation) : mayLeadTo(other.operation, follower))
      return true;
  }
  return false;
}

/** Without negative lags, false only if there is no path. */
function mayLeadTo(from: Operation, to: Operation): bool {
  if (from.position >= to.position) return from === to;
  return from.head.path + to.head.length <= to.head.path && to.tail.path + from.tail.length <= from.tail.path;
}

function tryAllJumps(machine: Machine, first: Node, arcs: i32): void {
  for (let node = first, at = 0; at <= arcs; node = node.next, at++) {
    tryJumpsOf(machine, node, min(arcs - at, LONGEST_INNER_JUMP));
    if (at > 1) tryJumpsOf(machine, node.mirror, min(at, LONGEST_INNER_JUMP));
  }
}

/** Tries `node` past each of the `count` nodes after it. */
function tryJumpsOf(machine: Machine, node: Node, count: i32): void {
  let passed = node.next;
  let reach = node.neighbour.path + machine.changeover(node.neighbour, passed);
  // The longest path that leaves the machine at one of the nodes passed.
  let leaving = 0;
  for (let left = count; left > 0 && leaving <= bestEstimate; left--) {
    const path = pathAfter(passed, max(reach, passed.release));
    leaving = max(leaving, path + passed.mirror.release);
    consider(node, passed, max(leaving, pathThrough(machine, node, passed, path)));
    reach = path + passed.mirror.changeover;
    passed = passed.next;
    spend(machine.orderMatters ? 20 : 10);
  }
}

/** Tries past `last` each node that is from 2 to `count` places before it. */
function tryJumpsPast(machine: Machine, last: Node, count: i32): void {
  // The longest paths within the nodes passed, by whether they enter and leave along the machine.
  let along = last.length;
  let entering = last.release + along;
  let leaving = along + last.mirror.release;
  let crossing = last.release + leaving;
  for (let passed = last.neighbour, left = count - 1; left > 0 && crossing <= bestEstimate; left--) {
    along += passed.length + passed.mirror.changeover;
    entering = max(entering, passed.release + along);
    leaving = passed.length + max(passed.mirror.release, passed.mirror.changeover + leaving);
    crossing = max(crossing, passed.release + leaving);
    const node = passed.neighbour;
    const reach = node.neighbour.path + machine.changeover(node.neighbour, passed);
    const through = pathThrough(machine, node, last, max(reach + along, entering));
    consider(node, last, max(through, max(crossing, reach + leaving)));
    passed = node;
    spend(12);
  }
}

/** The longest path through `node` if it stood just past `last`, whose path would be `lastPath`. */
function pathThrough(machine: Machine, node: Node, last: Node, lastPath: i32): i32 {
  const beyond = last.mirror.neighbour;
  const path = pathAfter(node, max(node.release, lastPath + machine.changeover(last, node)));
  return path + max(node.mirror.release, beyond.path + machine.changeover(beyond, node.mirror));
}

function consider(node: Node, last: Node, estimate: i32): void {
  if (estimate <= bestEstimate && !mayCloseCycle(node, last)) proposeJump(node, last, estimate);
}
