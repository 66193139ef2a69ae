import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Best, BestValues } from "../src/cli/bench/best-values.js";
import { InputError, parseModel } from "../src/index.js";
import { goalStocks } from "../src/model/model.js";
import { attempt, type ModelFile, type Solver } from "./solver.js";
import type { Workbench } from "./workbench.js";

/** A model to compare solvers on. */
export interface Entry extends ModelFile {
  title: string;
  best?: Best;
}

/** How one solver did on one model. The goals and the end are the checker's, not the solver's own word. */
export interface Outcome {
  solver: string;
  valid: boolean;
  problem?: string;
  goals?: number[];
  end?: number;
  seconds: number;
  megabytes: number;
}

export interface Comparison {
  model: string;
  best?: Best;
  outcomes: Outcome[];
}

/** Runs each solver on each model, one run at a time. */
export async function compare(
  entries: Entry[],
  solvers: Solver[],
  seconds: number,
  workbench: Workbench,
): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const entry of entries) {
    const outcomes: Outcome[] = [];
    for (const solver of solvers) {
      const { verdict, launches: _, ...run } = await attempt(solver, entry, seconds, workbench);
      const reached = verdict?.valid && {
        goals: verdict.objectives ?? goalStocks(entry.model).map((stock) => verdict.stock[stock]),
        end: verdict.end,
      };
      outcomes.push({ solver: solver.name, valid: Boolean(reached), ...reached, ...run });
    }
    comparisons.push({ model: entry.title, best: entry.best, outcomes });
  }
  return comparisons;
}

/** The models in `folder`. `skip` is told of the files that are none. */
export function entriesIn(folder: string, skip: (note: string) => void, bestValues?: BestValues): Entry[] {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
  const names = files.map((file) => file.name).sort();
  return names.flatMap((name) => {
    const path = join(folder, name);
    const content = readFileSync(path);
    try {
      const model = parseModel(content, { file: name });
      return { title: name, name, content, model, best: bestValues?.of({ path }) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skip(`${name} is left out: ${error.message}`);
      return [];
    }
  });
}
