// Between a schedule's three forms: the core's batches, entries, and launches with names.

import type { Recipe } from "../../compile/recipes.js";
import { sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import { BATCH, type Batches, COUNT, CYCLE, EVERY, PROCESS, TIMES } from "../batches.js";

/** `count` launches of a recipe, with the resources that they pick. */
export interface Entry {
  cycle: number;
  way: number;
  count: number;
  resources: number[];
  every?: number;
  times?: number;
  /** Where it is not the delay. */
  duration?: number;
}

/** In batches, rows with a count of 0 follow a plan's entry: one for each pick, and this one for its duration. */
const DURATION = -1;

/** Equal entries of one cycle become one, unless a launch that takes no time has to stay between them. */
export function entriesIn(batches: Batches, recipes: readonly Recipe[]): Entry[] {
  const entries: Entry[] = [];
  const lastOfWay = new Int32Array(recipes.length).fill(-1);
  const earlierOfWay: number[] = [];
  /** The first entry that the next may join. */
  let first = 0;
  for (let at = 0; at < batches.length; ) {
    const entry: Entry = {
      cycle: batches[at + CYCLE],
      way: batches[at + PROCESS],
      count: batches[at + COUNT],
      resources: [],
    };
    if (batches[at + TIMES] > 1) [entry.every, entry.times] = [batches[at + EVERY], batches[at + TIMES]];
    for (at += BATCH; batches[at + COUNT] === 0; at += BATCH) {
      if (batches[at + PROCESS] === DURATION) entry.duration = batches[at + EVERY];
      else entry.resources.push(batches[at + PROCESS]);
    }
    if (entry.resources.length > 1) entry.resources.sort((a, b) => a - b);
    if (entries.at(-1)?.cycle !== entry.cycle) first = entries.length;
    let twin = lastOfWay[entry.way];
    while (twin >= first && !isAlike(entries[twin], entry)) twin = earlierOfWay[twin];
    const isInstant = (entry.duration ?? recipes[entry.way].delay) === 0;
    if (twin >= first && (!isInstant || twin === entries.length - 1)) entries[twin].count += entry.count;
    else {
      if (isInstant) first = entries.length;
      earlierOfWay.push(lastOfWay[entry.way]);
      lastOfWay[entry.way] = entries.push(entry) - 1;
    }
  }
  return entries;
}

function isAlike(a: Entry, b: Entry): boolean {
  return (
    a.every === b.every &&
    a.times === b.times &&
    a.duration === b.duration &&
    a.resources.every((resource, at) => resource === b.resources[at])
  );
}

export function batchesOf(entries: readonly Entry[]): Batches {
  const numbers: number[] = [];
  for (const { cycle, way, count, every = 0, times = 1, resources, duration } of entries) {
    numbers.push(cycle, way, count, every, times);
    for (const resource of resources) numbers.push(cycle, resource, 0, 0, 1);
    if (duration !== undefined) numbers.push(cycle, DURATION, 0, duration, 1);
  }
  return new Float64Array(numbers);
}

/** With the repeats written out, or undefined if that makes more than `limit` entries. */
export function unrolled(entries: readonly Entry[], limit: number): Entry[] | undefined {
  if (sumOf(entries, ({ times = 1 }) => times) > limit) return undefined;
  const repeats = entries.flatMap(({ every = 0, times = 1, ...entry }) =>
    Array.from({ length: times }, (_, time) => ({ ...entry, cycle: entry.cycle + time * every })),
  );
  return repeats.sort((a, b) => a.cycle - b.cycle);
}

export function launchesOf(model: Model, recipes: readonly Recipe[], entries: readonly Entry[]): Launch[] {
  const { resources: known = [] } = model;
  return entries.map(({ cycle, way, count, resources, every, times, duration }) => {
    const { process, mode } = recipes[way];
    const launch: Launch = { cycle, process: process.name, count };
    if (times) [launch.every, launch.times] = [every, times];
    if (mode !== undefined) launch.mode = mode;
    if (resources.length > 0) launch.resources = resources.map((resource) => known[resource].name);
    if (duration !== undefined) launch.duration = duration;
    return launch;
  });
}

/** The launches must be valid. */
export function entriesOf(model: Model, recipes: readonly Recipe[], launches: readonly Launch[]): Entry[] {
  const ways = new Map(recipes.map(({ process, mode = "" }, way) => [`${process.name}:${mode}`, way]));
  const numbers = new Map(model.resources?.map(({ name }, resource) => [name, resource]));
  return launches.map(({ process, mode = "", resources = [], ...timing }) => ({
    ...timing,
    way: ways.get(`${process}:${mode}`) as number,
    resources: resources.map((name) => numbers.get(name) as number),
  }));
}
