import type { Model, Process } from "../model/model.js";
import type { Run } from "./runs.js";

export type Link = [before: Process, after: Process];

/** The pairs of tasks that a bookkeeping stock or a precedence puts in order. */
export function findLinks(model: Model, runs: Run[], bookkeeping: Set<string>): Link[] {
  const takers = new Map<string, Process>();
  for (const { recipe } of runs) {
    for (const { stock } of recipe.needs) if (bookkeeping.has(stock)) takers.set(stock, recipe.process);
  }
  const links: Link[] = [];
  for (const recipe of new Set(runs.map((run) => run.recipe))) {
    for (const { stock } of recipe.results) {
      const taker = takers.get(stock);
      if (taker) links.push([recipe.process, taker]);
    }
  }
  const byName = new Map(model.constraints && model.processes.map((process) => [process.name, process]));
  for (const constraint of model.constraints ?? []) {
    if (constraint.kind !== "precedence") continue;
    const before = byName.get(constraint.before);
    const after = byName.get(constraint.after);
    if (before && after) links.push([before, after]);
  }
  return links;
}
