// Good solutions that are kept apart from each other, so that the search does not settle too soon.

import { randomBelow } from "../common/random";
import { NEVER } from "./project";
import { Solution } from "./solution";

export const MOST_MEMBERS = 256;

const members = new StaticArray<Solution | null>(MOST_MEMBERS);
let size = 0;
let count = 0;
let worst = 0;

export function clearPopulation(newSize: i32): void {
  size = newSize;
  count = 0;
}

export function isFull(): bool {
  return count === size;
}

/** A solution that costs more is not admitted. */
export function admissionCost(): i64 {
  return isFull() ? member(worst).cost : NEVER;
}

export function randomMember(): Solution {
  return member(randomBelow(count));
}

export function meanDistance(): f64 {
  let total: f64 = 0;
  for (let at = 1; at < count; at++) total += member(at).distanceTo(member(at - 1));
  return total / (count - 1);
}

/** The solution competes with the members within `spacing` of it, or else with the worst one. */
export function admit(solution: Solution, spacing: f64): void {
  if (solution.cost > admissionCost()) return;
  let rival = count;
  if (isFull()) {
    for (let at = 0; at < count; at++) {
      if (solution.distanceTo(member(at)) > spacing) continue;
      if (member(at).cost < solution.cost) return;
      if (rival === count || member(at).cost > member(rival).cost) rival = at;
    }
    if (rival === count) rival = worst;
  } else if (!members[count++]) {
    members[rival] = new Solution();
  }
  member(rival).copyFrom(solution);
  findWorst();
}

/** Of several equally bad members, each gets its turn. */
function findWorst(): void {
  const first = worst + 1;
  worst = first % count;
  for (let step = 1; step < count; step++) {
    const at = (first + step) % count;
    if (member(at).cost > member(worst).cost) worst = at;
  }
}

function member(at: i32): Solution {
  return changetype<Solution>(members[at]);
}
