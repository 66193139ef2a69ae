import type { Amount, Model, Process } from "../model/model.js";
import type { Mode, Use } from "../model/plan.js";

export interface Flow {
  stock: string;
  takes: number;
  gives: number;
}

/** A process with one of its modes merged in. A schedule's entry names one by its index, as `way`. */
export interface Recipe {
  /** The index of its process. */
  task: number;
  process: Process;
  mode?: string;
  delay: number;
  /** The longest that a launch may be chosen to last. */
  maxDelay: number;
  cost: number;
  flows: Flow[];
  uses: Use[];
}

export function recipesOf(model: Model): Recipe[] {
  const recipes: Recipe[] = [];
  model.processes.forEach((process, task) => {
    for (const mode of process.modes ?? [undefined]) recipes.push(recipeOf(process, task, mode));
  });
  return recipes;
}

function recipeOf(process: Process, task: number, mode: Mode | undefined): Recipe {
  const delay = mode?.delay ?? process.delay;
  const maxDelay = mode?.maxDelay ?? process.maxDelay ?? delay;
  return {
    task,
    process,
    mode: mode?.name,
    delay,
    maxDelay: maxDelay === "none" ? Infinity : maxDelay,
    cost: (process.cost ?? 0) + (mode?.cost ?? 0),
    flows: flowsOf(joined(process.needs, mode?.needs), joined(process.results, mode?.results)),
    uses: joined(process.uses ?? [], mode?.uses),
  };
}

function joined<Item>(items: Item[], more: Item[] | undefined): Item[] {
  return more ? items.concat(more) : items;
}

const flowsByStock = new Map<string, Flow>();

function flowsOf(needs: Amount[], results: Amount[]): Flow[] {
  if (needs.length + results.length === 0) return [];
  flowsByStock.clear();
  for (const { stock, quantity } of needs) flowOf(stock).takes += quantity;
  for (const { stock, quantity } of results) flowOf(stock).gives += quantity;
  return [...flowsByStock.values()];
}

function flowOf(stock: string): Flow {
  let flow = flowsByStock.get(stock);
  if (!flow) {
    flow = { stock, takes: 0, gives: 0 };
    flowsByStock.set(stock, flow);
  }
  return flow;
}
