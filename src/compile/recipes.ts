import type { Amount, Model, Process } from "../model/model.js";
import type { Mode, Use } from "../model/plan.js";
import { each, type Steps } from "../run/steps.js";

export interface Flow {
  stock: string;
  /** The stock's number. */
  index: number;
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

/** The listed stocks, in order. `recipesOf` adds the others. */
export function stockNumbers({ stocks }: Model): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const { name } of stocks) numbers.set(name, numbers.size);
  return numbers;
}

export function* recipesOf(model: Model, numbers = stockNumbers(model)): Steps<Recipe[]> {
  const flowsOf = flowMerger(numbers);
  const recipes: Recipe[] = [];
  yield* each(model.processes, (process, task) => {
    for (const mode of process.modes ?? [undefined]) recipes.push(recipeOf(process, task, mode, flowsOf));
  });
  return recipes;
}

function recipeOf(process: Process, task: number, mode: Mode | undefined, flowsOf: FlowMerger): Recipe {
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

type FlowMerger = (needs: Amount[], results: Amount[]) => Flow[];

/** Gives one flow for each stock in either list. */
function flowMerger(numbers: Map<string, number>): FlowMerger {
  /** By stock: where its flow stood in the last list that had one. */
  const places = new Array<number>(numbers.size).fill(0);
  const flowOf = (stock: string, flows: Flow[]): Flow => {
    const index = numbers.get(stock) ?? numbers.set(stock, numbers.size).size - 1;
    if (flows[places[index] ?? 0]?.index !== index)
      places[index] = flows.push({ stock, index, takes: 0, gives: 0 }) - 1;
    return flows[places[index]];
  };
  return (needs, results) => {
    const flows: Flow[] = [];
    for (const { stock, quantity } of needs) flowOf(stock, flows).takes += quantity;
    for (const { stock, quantity } of results) flowOf(stock, flows).gives += quantity;
    // A copy has no room to grow, which counts when there are 100,000.
    return flows.slice();
  };
}
