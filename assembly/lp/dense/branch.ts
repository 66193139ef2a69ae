// Branch and bound (Land and Doig, "An automatic method of solving discrete programming problems", 1960)
// for a programme with whole costs. It dives from the node with the best bound. Every bound is certified;
// the points are only proposals.

import { Heap } from "../../common/heap";
import { copy, newFloats, reserve } from "../../common/memory";
import { sliceIsOver, spend } from "../../common/work";
import { certifiedBound, isCertainlyInfeasible } from "./certificate";
import { columnCount, costs, least, most } from "./programme";
import { beginSolve, State, solve } from "./simplex";
import { loadTableau, lower, objective, upper, values } from "./tableau";

/** A dive that goes on for this many nodes more than there are columns is creeping along a ray. */
const MAX_DIVE = 150;
const MAX_ROUNDINGS = 100;
const NONE = -1;

/** Its parent's part of the space, with one column confined further. */
class Node {
  parent: i32 = NONE;
  column: i32 = 0;
  lower: f64 = 0;
  upper: f64 = 0;
  bound: f64 = 0;
}

/** The best whole point so far, and its worth, which is -Infinity until there is one. */
export let bestPoint = newFloats(0);
export let bestWorth: f64 = 0;

const nodes: Node[] = [];
const open = new Heap();
let nodeCount = 0;
let nodesLeft = 0;
/** The node being solved. With none, the search is rounding. */
let current = NONE;
let diveLength = 0;
let roundings = 0;
let wholeColumns = 0;
/** The highest bound of the nodes that could not be split. */
let leftover: f64 = 0;

/** Only the first `branchingColumns` are made whole, and only they may have costs. */
export function beginBranching(branchingColumns: i32, maxNodes: i32): void {
  wholeColumns = branchingColumns;
  nodesLeft = maxNodes;
  nodeCount = roundings = diveLength = 0;
  bestWorth = leftover = -Infinity;
  bestPoint = reserve<f64>(bestPoint, wholeColumns);
  open.clear();
  loadTableau();
  copy<f64>(objective, costs, columnCount);
  enter(addNode(NONE, 0, 0, Infinity, Infinity));
}

/** No whole point is worth more. -Infinity when there is none. */
export function branchingBound(): f64 {
  const unexplored = max(-open.lowestKey, current === NONE ? -Infinity : nodes[current].bound);
  return max(max(leftover, bestWorth), unexplored);
}

/** Goes on to the end of the slice. Returns whether the search has ended. */
export function branch(): bool {
  while (!sliceIsOver()) {
    const state = solve();
    if (state === State.Running) break;
    const goesOn = current === NONE ? roundDown(state) : moveOn(closeNode(state));
    if (!goesOn) return true;
  }
  return false;
}

function addNode(parent: i32, column: i32, from: f64, to: f64, bound: f64): i32 {
  if (nodeCount === nodes.length) nodes.push(new Node());
  const node = nodes[nodeCount];
  node.parent = parent;
  node.column = column;
  node.lower = from;
  node.upper = to;
  node.bound = bound;
  return nodeCount++;
}

function enter(leaf: i32): void {
  current = leaf;
  copy<f64>(lower, least, columnCount);
  copy<f64>(upper, most, columnCount);
  for (let at = leaf; at !== NONE; at = nodes[at].parent) {
    const node = nodes[at];
    lower[node.column] = max(lower[node.column], node.lower);
    upper[node.column] = min(upper[node.column], node.upper);
    spend(10);
  }
  beginSolve();
}

/** Prunes or splits the node just solved. Returns the child to dive into, if any. */
function closeNode(state: State): i32 {
  if (state === State.Infeasible && isCertainlyInfeasible()) return NONE;
  const bound = min(nodes[current].bound, state === State.Optimal ? certifiedBound() : Infinity);
  if (bound <= bestWorth) return NONE;
  const column = state === State.Optimal ? mostFractional() : NONE;
  if (column === NONE) {
    if (state === State.Optimal) keepIfBetter();
    leftover = max(leftover, bound);
    return NONE;
  }
  const down = addNode(current, column, 0, floor(values[column]), bound);
  const up = addNode(current, column, floor(values[column]) + 1, Infinity, bound);
  // Rounding a gain down and its inputs up tends to stay feasible.
  open.push(-bound, costs[column] > 0 ? up : down);
  return costs[column] > 0 ? down : up;
}

/** Returns whether anything is left to solve. */
function moveOn(child: i32): bool {
  nodesLeft--;
  const dives = child !== NONE && nodesLeft > 0 && diveLength < MAX_DIVE + wholeColumns;
  diveLength = dives ? diveLength + 1 : 0;
  if (child !== NONE && !dives) open.push(-nodes[child].bound, child);
  current = NONE;
  if (!dives && -open.lowestKey <= bestWorth) return false;
  enter(dives ? child : nodesLeft > 0 ? open.pop() : NONE);
  return true;
}

/**
 * Caps every column at its value rounded down, to be solved again until all are whole. Where values are
 * large this loses next to nothing, and it is there that branching is slow to find any whole point.
 */
function roundDown(state: State): bool {
  if (state !== State.Optimal || roundings++ === MAX_ROUNDINGS) return false;
  if (mostFractional() === NONE) {
    keepIfBetter();
    return false;
  }
  for (let column = 0; column < wholeColumns; column++) {
    upper[column] = max(lower[column], floor(values[column] + toleranceAt(values[column])));
    // Every column is drawn to its cap, or those with no cost would shrink to new fractions for ever.
    objective[column] = 1 + max(0, costs[column]);
  }
  beginSolve();
  return true;
}

function toleranceAt(value: f64): f64 {
  return 1e-6 + 1e-14 * value;
}

/** Small values go first: rounding them matters most. */
function mostFractional(): i32 {
  let chosen = NONE;
  let highest: f64 = 0;
  for (let column = 0; column < wholeColumns; column++) {
    const value = values[column];
    const fraction = abs(value - nearest(value));
    const urgency = (0.2 + fraction) / (1 + abs(value));
    if (!(fraction > toleranceAt(value) && urgency > highest)) continue;
    chosen = column;
    highest = urgency;
  }
  spend(5 * wholeColumns);
  return chosen;
}

function keepIfBetter(): void {
  let worth: f64 = 0;
  for (let column = 0; column < wholeColumns; column++) worth += costs[column] * nearest(values[column]);
  if (!(worth > bestWorth)) return;
  bestWorth = worth;
  for (let column = 0; column < wholeColumns; column++) bestPoint[column] = max(0, nearest(values[column]));
}
