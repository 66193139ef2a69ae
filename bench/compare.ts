import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, type Model, parseModel } from "../src/index.js";
import { goalStocks } from "../src/model/model.js";
import { attempt, type Solver } from "./solver.js";
import type { Workbench } from "./workbench.js";

/** How one solver did on one config. The goals and the end are the checker's, not the solver's own word. */
export interface Comparison {
  config: string;
  solver: string;
  valid: boolean;
  problem?: string;
  goals?: number[];
  end?: number;
  seconds: number;
  megabytes: number;
}

/** Runs each solver on each model in `folder`. `skip` is told of the files that are no model. */
export async function compare(
  folder: string,
  solvers: Solver[],
  { seconds, workbench, skip }: { seconds: number; workbench: Workbench; skip(note: string): void },
): Promise<Comparison[]> {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
  const comparisons: Comparison[] = [];
  for (const name of files.map((file) => file.name).sort()) {
    const content = readFileSync(join(folder, name));
    const model = modelOrError(content, name);
    if (model instanceof InputError) {
      skip(`${name} is left out: ${model.message}`);
      continue;
    }
    for (const solver of solvers) {
      const {
        verdict,
        problem,
        launches: _,
        ...cost
      } = await attempt(solver, { name, content, model }, seconds, workbench);
      const outcome = verdict?.valid && {
        goals: verdict.objectives ?? goalStocks(model).map((stock) => verdict.stock[stock]),
        end: verdict.end,
      };
      comparisons.push({
        config: name,
        solver: solver.name,
        valid: Boolean(outcome),
        problem,
        ...outcome,
        ...cost,
      });
    }
  }
  return comparisons;
}

function modelOrError(content: Uint8Array, file: string): Model | InputError {
  try {
    return parseModel(content, { file });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
