// Good individuals that are kept apart from each other, so that the search does not settle too soon.

import { randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { newIndividual } from "./goals";
import { Individual } from "./individual";

const members: Individual[] = [];
let size = 0;
let count = 0;
let worst = 0;
/** Ranks after every schedule. */
let vacancy!: Individual;

export function clearPopulation(newSize: i32): void {
  if (size === 0) vacancy = newIndividual();
  size = newSize;
  count = 0;
}

export function isFull(): bool {
  return count === size;
}

/** Whatever this one beats is not admitted. */
export function weakest(): Individual {
  return isFull() ? members[worst] : vacancy;
}

export function randomMember(): Individual {
  return members[randomBelow(count)];
}

export function meanDistance(): f64 {
  let total: f64 = 0;
  for (let at = 1; at < count; at++) total += members[at].distanceTo(members[at - 1]);
  return total / (count - 1);
}

/** The newcomer competes with the members within `spacing` of it, or else with the worst one. */
export function admit(newcomer: Individual, spacing: f64): void {
  if (weakest().beats(newcomer)) return;
  let rival = count;
  if (isFull()) {
    for (let at = 0; at < count; at++) {
      if (!newcomer.isWithin(spacing, members[at])) continue;
      if (members[at].beats(newcomer)) return;
      if (rival === count || members[rival].beats(members[at])) rival = at;
    }
    if (rival === count) rival = worst;
  } else if (count++ === members.length) {
    members.push(newIndividual());
  }
  members[rival].copyFrom(newcomer);
  findWorst();
}

/** Of several equally bad members, each gets its turn. */
function findWorst(): void {
  worst = (worst + 1) % count;
  for (let step = 1, at = worst; step < count; step++) {
    if (++at === count) at = 0;
    if (members[worst].beats(members[at])) worst = at;
  }
  spend(6 * count);
}
