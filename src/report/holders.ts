import { addTo } from "../model/lists.js";
import type { Resource } from "../model/plan.js";
import type { Run } from "./runs.js";
import type { Schedule } from "./schedule.js";

/** A run and the units that its launches hold together. */
export interface Hold {
  run: Run;
  units: number;
}

/** A plan's resource or a borrowed stock, with the work that it does. */
export interface Holder {
  name: string;
  holds: Hold[];
  resource?: Resource;
  /** Work over the unit-cycles that there were. */
  utilisation: number;
}

/** The plan's resources, then the borrowed stocks, each in the model's order. */
export function findHolders(schedule: Schedule): Holder[] {
  return [...planResources(schedule), ...borrowedStocks(schedule)];
}

function planResources({ model, result, runs }: Schedule): Holder[] {
  const holds = new Map<string, Hold[]>();
  for (const run of runs) {
    for (const name of run.resources) {
      const units = run.recipe.uses.find(({ from }) => from.includes(name))?.units ?? 1;
      if (units > 0) addTo(holds, name, { run, units: units * run.count });
    }
  }
  const shares = new Map(result.indicators?.resources.map(({ name, utilisation }) => [name, utilisation]));
  return (model.resources ?? []).map((resource) => {
    const { name, capacity = 1 } = resource;
    const own = holds.get(name) ?? [];
    const utilisation = shares.get(name) ?? share(own, capacity * result.end);
    return { name, holds: own, resource, utilisation };
  });
}

function borrowedStocks({ model, result: { end }, runs, tools }: Schedule): Holder[] {
  const holds = new Map<string, Hold[]>();
  // Unit-cycles owned up to the end: a tool that is bought halfway counts for half.
  const owned = new Map<string, number>();
  const gain = (stock: string, quantity: number, cycles: number): void => {
    if (tools.has(stock)) owned.set(stock, (owned.get(stock) ?? 0) + quantity * Math.max(0, cycles));
  };
  for (const { name, quantity, changes = [] } of model.stocks) {
    gain(name, quantity, end);
    for (const change of changes) gain(name, change.quantity, end - change.cycle);
  }
  for (const run of runs) {
    const { needs, results, given } = run.recipe;
    const launches = run.count * run.times;
    const cyclesLeft = end - (run.cycle + (run.every * (run.times - 1)) / 2);
    for (const { stock, quantity } of results) gain(stock, launches * quantity, cyclesLeft - run.duration);
    for (const { stock, quantity } of needs) {
      const held = tools.has(stock) ? Math.min(quantity, given.get(stock) ?? 0) : 0;
      if (held > 0) addTo(holds, stock, { run, units: held * run.count });
      gain(stock, -launches * held, cyclesLeft - run.duration);
      gain(stock, -launches * (quantity - held), cyclesLeft);
    }
  }
  return Array.from(owned, ([name, unitCycles]) => {
    const own = holds.get(name) ?? [];
    return { name, holds: own, utilisation: share(own, unitCycles) };
  });
}

function share(holds: Hold[], unitCycles: number): number {
  const work = holds.reduce((sum, { run, units }) => sum + units * run.times * run.duration, 0);
  return unitCycles > 0 ? Math.min(1, work / unitCycles) : 0;
}
