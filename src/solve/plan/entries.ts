// Between a schedule's three forms: the core's batches, entries, and launches with names.

import { BATCH, type Batches, COUNT, CYCLE, PROCESS } from "../../core/batches.js";
import type { Entry } from "../../core/plan.js";
import { eachBatch } from "../../formats/log/each-launch.js";
import { type Model, stockNames } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import type { Recipe } from "./lower/recipes.js";
import { sumOf } from "./queries.js";

/** Equal entries of one cycle become one, unless they take no time and another stands between them. */
export function entriesIn(batches: Batches, recipes: readonly Recipe[]): Entry[] {
  const entries: Entry[] = [];
  const ofCycle = new Map<string, Entry>();
  for (let at = 0; at < batches.length; ) {
    const entry: Entry = {
      cycle: batches[at + CYCLE],
      way: batches[at + PROCESS],
      count: batches[at + COUNT],
      resources: [],
    };
    for (at += BATCH; batches[at + COUNT] === 0; at += BATCH) entry.resources.push(batches[at + PROCESS]);
    entry.resources.sort((a, b) => a - b);
    const last = entries.at(-1);
    if (last?.cycle !== entry.cycle) ofCycle.clear();
    const key = `${entry.way}:${entry.resources}`;
    const twin = ofCycle.get(key);
    if (twin && (twin === last || recipes[entry.way].delay > 0)) twin.count += entry.count;
    else {
      entries.push(entry);
      ofCycle.set(key, entry);
    }
  }
  return entries;
}

export function launchesOf(model: Model, recipes: readonly Recipe[], entries: readonly Entry[]): Launch[] {
  const { resources: known = [] } = model;
  return entries.map(({ cycle, way, count, resources }) => {
    const { process, mode } = recipes[way];
    const launch: Launch = { cycle, process: process.name, count };
    if (mode !== undefined) launch.mode = mode;
    if (resources.length > 0) launch.resources = resources.map((resource) => known[resource].name);
    return launch;
  });
}

/** The launches must be valid. Repeats are written out. */
export function entriesOf(model: Model, recipes: readonly Recipe[], launches: readonly Launch[]): Entry[] {
  const ways = new Map(recipes.map(({ process, mode = "" }, way) => [`${process.name}:${mode}`, way]));
  const numbers = new Map(model.resources?.map(({ name }, resource) => [name, resource]));
  return Array.from(eachBatch(launches), ({ cycle, process, mode = "", count, resources = [] }) => ({
    cycle,
    way: ways.get(`${process}:${mode}`) as number,
    count,
    resources: resources.map((name) => numbers.get(name) as number),
  }));
}

/** Without entries, the stock as it starts. */
export function finalStock(
  model: Model,
  recipes: readonly Recipe[],
  entries?: readonly Entry[],
): Record<string, number> {
  const stock = new Map(stockNames(model).map((name) => [name, 0]));
  for (const { name, quantity, changes = [] } of model.stocks) {
    stock.set(name, quantity + (entries ? sumOf(changes, (change) => change.quantity) : 0));
  }
  for (const { way, count } of entries ?? []) {
    for (const { stock: name, takes, gives } of recipes[way].flows) {
      stock.set(name, (stock.get(name) as number) + count * (gives - takes));
    }
  }
  return Object.fromEntries(stock);
}
