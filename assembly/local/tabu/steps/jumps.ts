// Moves within a block, which is a run of the longest path on one machine: the neighbourhood N7 of
// Zhang, Li, Guan and Rao (2007), with the estimates of Balas and Vazacopoulos (1998). Each estimate
// builds on the last, so a block costs time in proportion to its length.

import { spend } from "../../../common/work";
import { Machine } from "../graph/machine";
import { Node } from "../graph/node";
import { pathAfter } from "../graph/paths";
import { bestEstimate, proposeJump } from "./choice";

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
  const inner = frontIsOpen && backIsOpen ? arcs - 1 : arcs;
  if (frontIsOpen) tryJumpsOf(machine, first, arcs);
  if (backIsOpen && inner > 0) tryJumpsOf(machine, last.mirror, arcs);
  if (frontIsOpen && inner > 1) tryJumpsPast(machine, first.mirror, inner);
  if (backIsOpen && inner > 1) tryJumpsPast(machine, last, inner);
}

function tryAllJumps(machine: Machine, first: Node, arcs: i32): void {
  for (let node = first, at = 0; at <= arcs; node = node.next, at++) {
    tryJumpsOf(machine, node, min(arcs - at, LONGEST_INNER_JUMP));
    if (at > 1) tryJumpsOf(machine, node.mirror, min(at, LONGEST_INNER_JUMP));
  }
}

/** Tries `node` past each of the `count` nodes after it. */
function tryJumpsOf(machine: Machine, node: Node, count: i32): void {
  const mayWait = machine.calendar !== null;
  let passed = node.next;
  let reach = node.neighbour.path + machine.changeover(node.neighbour, passed);
  // The longest path that leaves the machine at one of the nodes passed.
  let leaving = 0;
  let tried = 0;
  for (; tried < count && leaving <= bestEstimate; tried++) {
    const ready = max(reach, passed.release);
    const path = mayWait ? pathAfter(passed, ready) : ready + passed.length;
    const start = max(node.release, path + machine.changeover(passed, node));
    const end = mayWait ? pathAfter(node, start) : start + node.length;
    leaving = max(leaving, path + passed.mirror.release);
    const estimate = max(leaving, end + machine.restPast(passed, node));
    if (estimate <= bestEstimate) proposeJump(node, passed, estimate);
    reach = path + passed.mirror.changeover;
    passed = passed.next;
  }
  spend(10 + tried * (mayWait ? 50 : machine.hasChangeovers ? 20 : 8));
}

/** Tries past `last` each node that is from 2 to `count` places before it. */
function tryJumpsPast(machine: Machine, last: Node, count: i32): void {
  // The longest paths within the nodes passed, by whether they enter and leave along the machine.
  let along = last.length;
  let entering = last.release + along;
  let leaving = along + last.mirror.release;
  let crossing = last.release + leaving;
  let tried = 1;
  for (let passed = last.neighbour; tried < count && crossing <= bestEstimate; tried++) {
    along += passed.length + passed.mirror.changeover;
    entering = max(entering, passed.release + along);
    leaving = passed.length + max(passed.mirror.release, passed.mirror.changeover + leaving);
    crossing = max(crossing, passed.release + leaving);
    const node = passed.neighbour;
    const reach = node.neighbour.path + machine.changeover(node.neighbour, passed);
    const start = max(node.release, max(reach + along, entering) + machine.gap);
    const through = start + node.length + machine.restPast(last, node);
    const estimate = max(through, max(crossing, reach + leaving));
    if (estimate <= bestEstimate) proposeJump(node, last, estimate);
    passed = node;
  }
  spend(10 * tried);
}
