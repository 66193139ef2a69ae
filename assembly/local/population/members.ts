// Good individuals that are kept apart from each other, so that the search does not settle too soon.

import { copy, Longs, newLongs } from "../../common/memory";
import { randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { ranksBefore } from "../../tasks/solution";
import { newIndividual } from "./goals";
import { Individual } from "./individual";

const members: Individual[] = [];
let size = 0;
let count = 0;
let worst = 0;
let worstScore = newLongs(0);
/** Ranks after every schedule. */
let vacancy!: Individual;

export function preparePopulation(): void {
  vacancy = newIndividual();
  worstScore = newLongs(vacancy.score.length);
}

export function clearPopulation(newSize: i32): void {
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
  if (!isFull()) {
    if (count === members.length) members.push(newIndividual());
    members[count++].copyFrom(newcomer);
    if (isFull()) findWorst(vacancy.score);
    return;
  }
  if (members[worst].beats(newcomer)) return;
  let rival = NONE;
  for (let at = 0; at < count; at++) {
    if (!newcomer.isWithin(spacing, members[at])) continue;
    if (members[at].beats(newcomer)) return;
    if (rival === NONE || members[rival].beats(members[at])) rival = at;
  }
  if (rival === NONE) rival = worst;
  copy<i64>(worstScore, members[worst].score, worstScore.length);
  members[rival].copyFrom(newcomer);
  findWorst(worstScore);
}

/** No member is worse than `limit`. Of several equally bad ones, each gets its turn. */
function findWorst(limit: Longs): void {
  worst = (worst + 1) % count;
  for (let step = 1, at = worst; step < count && ranksBefore(members[worst].score, limit); step++) {
    if (++at === count) at = 0;
    if (members[worst].beats(members[at])) worst = at;
    spend(12);
  }
}
