// What the tasks placed so far leave free of every resource, on the grid or in a profile.

import { newInts } from "../common/memory";
import { balances } from "./budget";
import { clearGrid, fitOnGrid, isOnGrid, prepareGrid, takeFromGrid } from "./grid";
import { Profile } from "./profile";
import { BUDGET, capacities, durations, kinds, needs, resources, results, uses } from "./project";

let profiles = new StaticArray<Profile | null>(0);
let hasProfiles = false;
/** Backwards in time, a task takes its results and gives its needs. */
let taken = needs;
let given = results;

export function prepareTimeline(): void {
  prepareGrid();
  const users = newInts(resources);
  for (let use = 0; use < needs.length; use++) users[uses.items[use]]++;
  profiles = new StaticArray<Profile | null>(resources);
  for (let resource = 0; resource < resources; resource++) {
    if (kinds[resource] === BUDGET || isOnGrid(resource)) continue;
    profiles[resource] = new Profile(users[resource]);
    hasProfiles = true;
  }
}

/** Removes every task; none ended after `end`. */
export function clearTimeline(end: i64, backward: bool): void {
  clearGrid(end);
  taken = backward ? results : needs;
  given = backward ? needs : results;
  for (let resource = 0; resource < resources; resource++) {
    const profile = profiles[resource];
    if (profile) profile.reset(backward ? balances[resource] : capacities[resource]);
  }
}

export function earliestFit(mode: i32, earliest: i64): i64 {
  while (true) {
    const start = fitOnGrid(mode, earliest);
    earliest = hasProfiles ? fitInProfiles(mode, start) : start;
    if (earliest === start) return start;
  }
}

export function occupy(mode: i32, start: i64): void {
  takeFromGrid(mode, start);
  if (!hasProfiles) return;
  for (let use = uses.offsets[mode]; use < uses.offsets[mode + 1]; use++) {
    const profile = profiles[uses.items[use]];
    if (profile) profile.take(start, durations[mode], taken[use], given[use]);
  }
}

function fitInProfiles(mode: i32, start: i64): i64 {
  for (let use = uses.offsets[mode]; use < uses.offsets[mode + 1]; use++) {
    const profile = profiles[uses.items[use]];
    if (profile) start = profile.fit(start, durations[mode], taken[use], given[use]);
  }
  return start;
}
