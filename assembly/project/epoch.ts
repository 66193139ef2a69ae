// In an epoch, a new population is spread out at first and then allowed to close in. Each epoch is
// broader and longer than the last, so the search needs no idea of the time it has.

import { admit, clearPopulation, isFull, MOST_MEMBERS, meanDistance } from "./population";
import { NEVER, tasks } from "./project";
import { Solution } from "./solution";

/** Sizes at scale 1. A shop has few members, since each child of theirs gets a tabu search. */
const MEMBERS = 20.0;
const GENERATIONS = 12.0;
const SHOP_MEMBERS = 4.0;
const SHOP_GENERATIONS = 6.0;

/** The first spacing, as a part of the distance between unrelated solutions. */
const SPACING = 0.3;
/** The number of tasks that the figures above suit. */
const USUAL_TASKS = 120.0;
/** The best schedule of all joins this late, or it would draw every member to itself. */
const BEST_JOINS = 0.85;
/** An epoch that is still gaining lasts this many times as long as its last gain took. */
const OVERTIME = 1.4;

/** Doubles with each epoch. */
export let scale: f64 = 0;

let isForShop = false;
let children: f64 = 0;
let plannedChildren: f64 = 0;
let firstSpacing: f64 = 0;
let record = NEVER;
let lastGain: f64 = 0;

export function beginEpoch(newScale: f64, shop: bool): void {
  scale = newScale;
  isForShop = shop;
  // A small project does better with fewer members and more generations.
  const depth = max(1, haste());
  const size = <i32>min<f64>(shop ? SHOP_MEMBERS + scale : (MEMBERS * scale) / depth, MOST_MEMBERS);
  clearPopulation(size);
  children = 0;
  plannedChildren = size * (shop ? SHOP_GENERATIONS : GENERATIONS * scale * depth * depth);
  record = NEVER;
}

export function isBestDue(): bool {
  return children === floor(BEST_JOINS * plannedChildren);
}

/** Offers a solution to the population, and begins the next epoch when this one is over. */
export function enter(solution: Solution): void {
  if (isFull() && children++ === 0) {
    firstSpacing = SPACING * meanDistance() * (isForShop ? 1 : haste());
  }
  if (solution.cost < record) {
    record = solution.cost;
    lastGain = children;
  }
  const left = max(0, 1 - children / plannedChildren);
  admit(solution, firstSpacing * left * left * left);
  if (children >= max(plannedChildren, OVERTIME * lastGain)) beginEpoch(2 * scale, isForShop);
}

/** How much faster than usual a population closes in by itself, and so how much more spacing it needs. */
function haste(): f64 {
  return min(2, USUAL_TASKS / tasks);
}
