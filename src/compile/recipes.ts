import type { Amount, Model, Process } from "../model/model.js";
import type { Mode, Use } from "../model/plan.js";

export interface Flow {
  stock: string;
  takes: number;
  gives: number;
}

/** A process with one of its modes merged in. Recipe `w` becomes way `w`. */
export interface Recipe {
  task: number;
  process: Process;
  mode?: string;
  delay: number;
  cost: number;
  flows: Flow[];
  uses: Use[];
}

export function recipesOf(model: Model): Recipe[] {
  return model.processes.flatMap((process, task) =>
    (process.modes ?? [undefined]).map((mode?: Mode) => ({
      task,
      process,
      mode: mode?.name,
      delay: mode?.delay ?? process.delay,
      cost: (process.cost ?? 0) + (mode?.cost ?? 0),
      flows: flowsOf(process.needs.concat(mode?.needs ?? []), process.results.concat(mode?.results ?? [])),
      uses: (process.uses ?? []).concat(mode?.uses ?? []),
    })),
  );
}

function flowsOf(needs: Amount[], results: Amount[]): Flow[] {
  const flows = new Map<string, Flow>();
  const flowOf = (stock: string): Flow => {
    if (!flows.has(stock)) flows.set(stock, { stock, takes: 0, gives: 0 });
    return flows.get(stock) as Flow;
  };
  for (const { stock, quantity } of needs) flowOf(stock).takes += quantity;
  for (const { stock, quantity } of results) flowOf(stock).gives += quantity;
  return [...flows.values()];
}
