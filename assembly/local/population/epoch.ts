// In an epoch, a new population is spread out at first and then allowed to close in. Each epoch is
// broader and longer than the last, so the search needs no idea of the time it has.
//
// The constants were fitted on PSPLIB's j30 to j120 sets.

import { copy, Longs, newLongs } from "../../common/memory";
import { UNLIMITED } from "../../tasks/form";
import { ranksBefore } from "../../tasks/solution";
import { Individual } from "./individual";
import { admit, clearPopulation, isFull, meanDistance, preparePopulation } from "./members";
import { tasks } from "./modes";

/** Sizes at scale 1. */
const MEMBERS = 20.0;
const GENERATIONS = 12.0;
const MOST_MEMBERS = 256.0;
/** The members hold no more tasks than this in all, which bounds their memory. */
const MOST_TASKS = 2e6;

/** The first spacing, as a part of the distance between unrelated schedules. */
const SPACING = 0.3;
/** The number of tasks that the figures above suit. */
const USUAL_TASKS = 120.0;
/** The best schedule of all joins this late, or it would draw every member to itself. */
const BEST_JOINS = 0.5;
/** An epoch that is still gaining lasts this many times as long as its last gain took. */
const OVERTIME = 1.4;

/** Doubles with each epoch. */
let scale: f64 = 0;
let children: f64 = 0;
let plannedChildren: f64 = 0;
let firstSpacing: f64 = 0;
let record: Longs = newLongs(0);
let lastGain: f64 = 0;

export function beginFirstEpoch(firstScale: f64, levels: i32): void {
  record = newLongs(levels);
  preparePopulation();
  beginEpoch(firstScale);
}

export function isBestDue(): bool {
  return children === floor(BEST_JOINS * plannedChildren);
}

/** Offers a schedule to the population, and begins the next epoch when this one is over. */
export function enter(child: Individual): void {
  if (isFull() && children++ === 0) firstSpacing = SPACING * meanDistance() * haste();
  if (ranksBefore(child.score, record)) {
    copy<i64>(record, child.score, record.length);
    lastGain = children;
  }
  const left = max(0, 1 - children / plannedChildren);
  admit(child, firstSpacing * left * left * left);
  if (children >= max(plannedChildren, OVERTIME * lastGain)) beginEpoch(2 * scale);
}

function beginEpoch(newScale: f64): void {
  scale = newScale;
  // A small project does better with fewer members and more generations.
  const depth = max(1, haste());
  const size = <i32>max(4, min((MEMBERS * scale) / depth, min(MOST_MEMBERS, MOST_TASKS / tasks)));
  clearPopulation(size);
  children = 0;
  plannedChildren = size * GENERATIONS * scale * depth * depth;
  record.fill(UNLIMITED);
}

/** How much faster than usual a population closes in by itself, and so how much more spacing it needs. */
function haste(): f64 {
  return min(2, USUAL_TASKS / tasks);
}
