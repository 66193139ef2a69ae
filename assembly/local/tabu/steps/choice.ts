// The best move of a step so far, and the bans that keep the search from undoing recent ones.

import { Ints, newInts } from "../../../common/memory";
import { randomBelow } from "../../../common/random";
import { spend } from "../../../common/work";
import { changeMode, moveNode } from "../graph/graph";
import { Node, Operation } from "../graph/node";
import { operations } from "../graph/shop";
import { mayCloseCycle } from "./cycles";

/** A ban lasts so many steps, and a random number more. Fitted on Taillard's and Brandimarte's shops. */
const PAIR_BAN = 5;
const PAIR_BAN_SPREAD = 7;
const MODE_BAN = 3;
const MODE_BAN_SPREAD = 7;
const BAN_SLOTS = 1 << 14;
const BANNED = i32.MAX_VALUE;

/** By a hash: the step until which a task may not go before another again, or take a mode again. */
const bans: Ints = newInts(BAN_SLOTS);
let step = 0;
/** A banned move is allowed if it promises less than this. */
let aspiration = 0;

/** The estimate of the chosen move. No move with a greater one need be proposed. */
export let bestEstimate = 0;
let ties = 0;
let chosenNode!: Node;
let chosenMode = 0;
/** The node that the chosen one will be next to, of the same side. */
let chosenNeighbour!: Node;

export function liftBans(): void {
  bans.fill(0);
  step = 0;
  spend(BAN_SLOTS / 8);
}

export function beginChoice(record: i32): void {
  step++;
  aspiration = record;
  bestEstimate = BANNED;
  ties = 0;
}

/** Proposes that `node` go along its machine, away from its side, to just past `last`. */
export function proposeJump(node: Node, last: Node, estimate: i32): void {
  const isBanned = estimate >= aspiration && isJumpBanned(node, last);
  if ((isBanned && bestEstimate < BANNED) || mayCloseCycle(node, last)) return;
  if (isPreferred(isBanned ? BANNED : estimate)) choose(node, node.operation.modeIndex, last);
}

/** Proposes that a task take another mode, just after the head `before`. */
export function proposeMode(
  operation: Operation,
  modeIndex: i32,
  before: Node,
  estimate: i32,
  charge: i32,
): void {
  const isBanned = estimate >= aspiration && bans[modeSlot(operation, modeIndex)] > step;
  if (isPreferred(isBanned ? BANNED : estimate + charge)) choose(operation.head, modeIndex, before);
}

/** Makes the chosen move and bans its undoing. False if none was proposed. */
export function makeChosenMove(): bool {
  if (ties === 0) return false;
  const operation = chosenNode.operation;
  if (chosenMode !== operation.modeIndex) {
    bans[modeSlot(operation, operation.modeIndex)] = step + MODE_BAN + randomBelow(MODE_BAN_SPREAD);
    changeMode(operation, chosenMode, chosenNeighbour);
  } else {
    banReturn(chosenNode, chosenNeighbour, step + PAIR_BAN + randomBelow(PAIR_BAN_SPREAD));
    if (chosenNode.isHead) moveNode(chosenNode, chosenNeighbour);
    else moveNode(chosenNode.mirror, chosenNeighbour.mirror.neighbour);
  }
  return true;
}

/** The lowest estimate wins, ties at random. So a banned move is made only if all are banned. */
function isPreferred(estimate: i32): bool {
  spend(20);
  if (estimate > bestEstimate) return false;
  if (estimate < bestEstimate) ties = 0;
  bestEstimate = estimate;
  return ++ties === 1 || randomBelow(ties) === 0;
}

function choose(node: Node, modeIndex: i32, neighbour: Node): void {
  chosenNode = node;
  chosenMode = modeIndex;
  chosenNeighbour = neighbour;
}

function isJumpBanned(node: Node, last: Node): bool {
  for (let passed = last; passed !== node; passed = passed.neighbour) {
    if (bans[pairSlot(passed, node)] > step) return true;
    spend(3);
  }
  return false;
}

function banReturn(node: Node, last: Node, until: i32): void {
  for (let passed = last; passed !== node; passed = passed.neighbour) bans[pairSlot(node, passed)] = until;
}

/** Stands for `near` being nearer to their side than `far`. */
function pairSlot(near: Node, far: Node): i32 {
  const a = near.operation.index;
  const b = far.operation.index;
  return near.isHead ? slotOf(a, b) : slotOf(b, a);
}

function modeSlot(operation: Operation, modeIndex: i32): i32 {
  return slotOf(operation.index, operations.length + modeIndex);
}

function slotOf(first: i32, second: i32): i32 {
  return (first * 0x9e37 + second) & (BAN_SLOTS - 1);
}
