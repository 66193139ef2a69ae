// The search: epochs of a population that is spread out at first and then allowed to close in. Each
// epoch is longer than the last, so the search needs no idea of the time it has.

import { copy, Ints } from "../common/memory";
import { chance, randomUnit, seedRandom } from "../common/random";
import { beginSlice, sliceIsOver, workDone } from "../common/work";
import { changeMode, cross, invent, prepareBreed, shiftTask } from "./breed";
import { beginJustify, continueJustify, prepareJustify } from "./justify";
import {
  admissionCost,
  admit,
  clearPopulation,
  isFull,
  MOST_MEMBERS,
  meanDistance,
  randomMember,
} from "./population";
import { NEVER, tasks } from "./project";
import { Solution } from "./solution";
import { prepareSort } from "./sort";
import { beginTabu, continueTabu, isShop, prepareTabu } from "./tabu";

const FIRST_SCALE = 1.0;
const MEMBERS = 6.0;
const CHILDREN = 20.0;
const SPACING = 0.5;
const BACKWARD_CHANCE = 0.5;
const SHIFT_CHANCE = 0.5;
const MODE_CHANCE = 0.5;
const GREED = 0.3;
const SHOP_MEMBERS = 1.0;
const SHOP_CHILDREN = 6.0;
const SHOP_RUNS = 6;
const PATIENCE = 1000.0;
const BEST_JOINS = 0.7;
const RUNS = 3;
const SPACING_ENDS = 0.8;
const GROWTH = 2.0;

enum Phase {
  Breed,
  Justify,
  Tabu,
}

export let best = changetype<Solution>(0);
let child = changetype<Solution>(0);
let guest = changetype<Solution>(0);
let hasGuest = false;
let phase = Phase.Breed;
let shop = false;

/** The population's size grows with this, and so does the number of children for each member. */
let scale: f64 = 0;
let children = 0;
let epochChildren = 0;
let firstSpacing: f64 = 0;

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
  beginEpoch(firstScale * FIRST_SCALE);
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

function beginEpoch(newScale: f64): void {
  scale = newScale;
  const size = min(<i32>(shop ? 3 + scale * SHOP_MEMBERS : 4 + scale * MEMBERS), MOST_MEMBERS);
  clearPopulation(size);
  children = 0;
  epochChildren = <i32>min(size * (shop ? SHOP_CHILDREN : scale * CHILDREN), 1e9);
}

function breed(): void {
  let backward = false;
  let greed: f64 = 0;
  if (hasGuest) {
    child.copyFrom(guest);
    hasGuest = false;
  } else if (!isFull()) {
    invent(child, best.cost === NEVER ? 0 : randomUnit());
    greed = 1;
  } else {
    if (children++ === 0) firstSpacing = SPACING * meanDistance();
    backward = chance(BACKWARD_CHANCE);
    const father = children === <i32>(epochChildren * BEST_JOINS) ? best : randomMember();
    let mother = randomMember();
    while (mother === father) mother = randomMember();
    cross(child, father, mother, shop ? SHOP_RUNS : RUNS, backward);
    while (chance(SHIFT_CHANCE)) shiftTask(child);
    while (chance(MODE_CHANCE)) changeMode(child);
    greed = chance(0.5) ? GREED : 0;
  }
  if (beginJustify(child, backward, greed)) phase = Phase.Justify;
  else settle();
}

function justify(): void {
  if (!continueJustify(child, best.cost === NEVER ? NEVER : shop ? NEVER - 100 : admissionCost())) return;
  if (shop) {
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
  admit(child, firstSpacing * max(0, 1 - <f64>children / (SPACING_ENDS * epochChildren)));
  if (children >= epochChildren) beginEpoch(scale * GROWTH);
  phase = Phase.Breed;
}

function keepIfBest(): void {
  if (child.cost < best.cost) best.copyFrom(child);
}
