// The project, as src/core/project.ts describes it. Tasks are numbered in an order of precedence.

import { Floats, Ints, Longs, newInts, newLongs, toLongs } from "../common/memory";

export const RENEWABLE = 0;
export const BUDGET = 1;
export const STORAGE = 2;

/** Later than any cycle. */
export const NEVER: i64 = 1 << 60;

/** One list of numbers an owner: owner `i` has `items[offsets[i]]` up to `items[offsets[i + 1]]`. */
export class Lists {
  constructor(
    public offsets: Ints,
    public items: Ints,
  ) {}
}

export let tasks = 0;
export let predecessors = new Lists(newInts(0), newInts(0));
export let successors = predecessors;
/** By task: its modes are `firstMode[task]` up to `firstMode[task + 1]`. */
export let firstMode = newInts(0);
/** By mode. One that uses a renewable or storage resource lasts at least a cycle. */
export let durations = newLongs(0);

export let resources = 0;
export let kinds = newInts(0);
export let capacities = newLongs(0);
/** By mode: the resources it uses. `needs` and `results` run parallel to the items. */
export let uses = predecessors;
export let needs = newLongs(0);
export let results = newLongs(0);

export function loadTasks(offsets: Ints, before: Ints, modes: Ints, lengths: Floats): void {
  tasks = offsets.length - 1;
  predecessors = new Lists(offsets, before);
  successors = invert(predecessors);
  firstMode = modes;
  durations = toLongs(lengths);
}

export function loadResources(kindOf: Ints, capacityOf: Floats): void {
  resources = kindOf.length;
  kinds = kindOf;
  capacities = toLongs(capacityOf);
}

export function loadUses(offsets: Ints, used: Ints, taken: Floats, given: Floats): void {
  uses = new Lists(offsets, used);
  needs = toLongs(taken);
  results = toLongs(given);
}

export function hasKind(kind: i32): bool {
  for (let resource = 0; resource < resources; resource++) if (kinds[resource] === kind) return true;
  return false;
}

export function modeCount(task: i32): i32 {
  return firstMode[task + 1] - firstMode[task];
}

/** The latest of `times` over the tasks that `lists` has for `task`, and at least `least`. */
export function latestOf(lists: Lists, task: i32, times: Longs, least: i64): i64 {
  const items = lists.items;
  for (let at = lists.offsets[task], end = lists.offsets[task + 1]; at < end; at++)
    least = max(least, times[items[at]]);
  return least;
}

function invert(lists: Lists): Lists {
  const offsets = newInts(tasks + 1);
  const items = newInts(lists.items.length);
  for (let at = 0; at < items.length; at++) offsets[lists.items[at]]++;
  for (let task = 0; task < tasks; task++) offsets[task + 1] += offsets[task];
  for (let task = 0; task < tasks; task++) {
    for (let at = lists.offsets[task]; at < lists.offsets[task + 1]; at++)
      items[--offsets[lists.items[at]]] = task;
  }
  return new Lists(offsets, items);
}
