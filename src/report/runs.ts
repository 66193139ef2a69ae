import { quote } from "../model/field-error.js";
import { InputError } from "../model/input-error.js";
import { launchEntries } from "../model/launch-entries.js";
import { type Amount, addAmounts, type Model, type Process } from "../model/model.js";
import type { Use } from "../model/plan.js";
import type { Launch } from "../model/result.js";
import { validateModel } from "../model/validate.js";
import type { Repeat } from "./repeat.js";

/** A process in one of its modes. */
export interface Recipe {
  process: Process;
  mode?: string;
  delay: number;
  needs: Amount[];
  results: Amount[];
  /** The results by stock. */
  given: Map<string, number>;
  uses: Use[];
}

/** An entry of a schedule with its recipe looked up. */
export interface Run extends Repeat {
  recipe: Recipe;
  /** Its position in the result. */
  entry: number;
  count: number;
  /** From a launch to its end. */
  duration: number;
  resources: readonly string[];
}

export function recipeOf(process: Process, modeName?: string): Recipe {
  const mode = process.modes?.find(({ name }) => name === modeName);
  const results = addAmounts(process.results, mode?.results);
  return {
    process,
    mode: mode?.name,
    delay: mode?.delay ?? process.delay,
    needs: addAmounts(process.needs, mode?.needs),
    results,
    given: new Map(results.map(({ stock, quantity }) => [stock, quantity])),
    uses: [...(process.uses ?? []), ...(mode?.uses ?? [])],
  };
}

/**
 * The entries in order of their first cycle. Those of one process and mode share one recipe.
 * Throws an `InputError` when the model or an entry is malformed.
 */
export function toRuns(model: Model, launches: readonly Launch[]): Run[] {
  validateModel(model);
  const processes = new Map(model.processes.map((process) => [process.name, process]));
  const recipes = new Map<string, Recipe>();
  const lookUp = ({ process: name, mode }: Launch): Recipe => {
    const key = mode === undefined ? name : `${name}\n${mode}`;
    let recipe = recipes.get(key);
    if (!recipe) {
      const process = processes.get(name);
      if (!process) throw new InputError(`the result launches ${quote(name)}, which is not in the model`);
      // A schedule may leave out a mode that is the only choice.
      recipe = recipeOf(process, mode ?? process.modes?.[0].name);
      recipes.set(key, recipe);
    }
    return recipe;
  };
  return launchEntries(launches)
    .map((launch, entry) => {
      const { cycle, count, every = 1, times = 1, resources = [] } = launch;
      const recipe = lookUp(launch);
      return {
        recipe,
        entry,
        duration: launch.duration ?? recipe.delay,
        cycle,
        count,
        every,
        times,
        resources,
      };
    })
    .sort((a, b) => a.cycle - b.cycle);
}

/** The cycle at which the last repeat finishes. */
export function lastEnd({ duration, cycle, every, times }: Run): number {
  return cycle + every * (times - 1) + duration;
}

export function pausedCycles({ recipe, duration }: Run): number {
  return recipe.process.pauses ? duration - recipe.delay : 0;
}
