// The life of each child: bred, justified, in a shop improved by tabu search, and entered in the epoch.

import { copy, Ints } from "../common/memory";
import { chance, randomUnit, seedRandom } from "../common/random";
import { beginSlice, sliceIsOver, workDone } from "../common/work";
import { changeMode, cross, invent, prepareBreed, shiftTask } from "./breed";
import { beginEpoch, enter, isBestDue, scale } from "./epoch";
import { beginJustify, continueJustify, prepareJustify } from "./justify";
import { admissionCost, isFull, randomMember } from "./population";
import { NEVER, tasks } from "./project";
import { INFEASIBLE, Solution } from "./solution";
import { prepareSort } from "./sort";
import { beginTabu, continueTabu, isShop, prepareTabu } from "./tabu";

const MOST_PASSES = 3;
/** How many runs of tasks a child takes from its parents in turn. */
const RUNS = 3;
const SHOP_RUNS = 6;
/** The chance of one more mutation of each kind. */
const MUTATION = 0.5;
/** In half of the children, the chance that a task takes the mode in which it ends first. */
const GREED = 0.3;
/** The tabu steps without a gain that a child gets at scale 1. */
const PATIENCE = 1000.0;

enum Phase {
  Breed,
  Justify,
  Tabu,
}

export let best = changetype<Solution>(0);
let child = changetype<Solution>(0);
let guest = changetype<Solution>(0);
let hasGuest = false;
let childIsGuest = false;
let phase = Phase.Breed;
let shop = false;

export function begin(seed: u32, firstScale: f64): void {
  seedRandom(seed);
  best = new Solution();
  child = new Solution();
  guest = new Solution();
  prepareSort();
  prepareBreed();
  prepareJustify();
  shop = isShop();
  if (shop) prepareTabu();
  beginEpoch(firstScale, shop);
}

/** Hands in a schedule from elsewhere, as its order by start and its modes. */
export function welcome(order: Ints, modes: Ints): void {
  copy<i32>(guest.order, order, tasks);
  copy<i32>(guest.modes, modes, tasks);
  hasGuest = true;
}

/** Searches for about `work` steps, or until there is a better schedule. Gives the work done. */
export function advance(work: i32): i32 {
  beginSlice(work);
  const before = best.cost;
  while (!sliceIsOver() && best.cost === before) {
    if (phase === Phase.Breed) breed();
    else if (phase === Phase.Justify) justify();
    else descend();
  }
  return workDone();
}

function breed(): void {
  const isFirst = best.cost === NEVER;
  let backward = false;
  let greed: f64 = 0;
  childIsGuest = hasGuest;
  hasGuest = false;
  if (childIsGuest) {
    child.copyFrom(guest);
  } else if (isFull()) {
    backward = chance(0.5);
    greed = chance(0.5) ? GREED : 0;
    mate(backward);
  } else {
    invent(child, isFirst ? 0 : randomUnit());
    greed = 1;
  }
  // A first schedule is wanted at once, however large the project.
  if (beginJustify(child, backward, greed, isFirst ? 1 : MOST_PASSES)) phase = Phase.Justify;
  else settle();
}

function mate(backward: bool): void {
  const father = isBestDue() ? best : randomMember();
  let mother = randomMember();
  while (mother === father) mother = randomMember();
  cross(child, father, mother, shop ? SHOP_RUNS : RUNS, backward);
  while (chance(MUTATION)) shiftTask(child);
  while (chance(MUTATION)) changeMode(child);
}

function justify(): void {
  if (!continueJustify(child, shop ? NEVER : admissionCost())) return;
  if (shop && !childIsGuest) {
    keepIfBest();
    beginTabu(child, <i32>(scale * PATIENCE));
    phase = Phase.Tabu;
  } else {
    settle();
  }
}

function descend(): void {
  if (continueTabu(child)) settle();
  else keepIfBest();
}

function settle(): void {
  keepIfBest();
  // A guest from another population would take this one over. It joins late, as the best schedule.
  if (!childIsGuest || admissionCost() >= INFEASIBLE) enter(child);
  phase = Phase.Breed;
}

function keepIfBest(): void {
  if (child.cost < best.cost) best.copyFrom(child);
}
