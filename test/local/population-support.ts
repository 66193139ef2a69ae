import { flatten } from "../../src/compile/tasks/flatten.js";
import type { Tasks } from "../../src/compile/tasks/form.js";
import { population } from "../../src/wasm/engines/population.js";
import { TaskEngine } from "../../src/wasm/task-engine.js";
import { readSolution } from "../cp/support/validate.js";

const { base64 } = await population.code();

export const start = (form: Tasks, seed = 1) =>
  new TaskEngine(base64, flatten(form), { seed, lane: 0, lanes: 1 });

/** Every schedule that the engine reports within the work, the best last. */
export function search(form: Tasks, work: number, engine = start(form)) {
  const found = [];
  for (let done = 0; done < work; ) {
    done += engine.step(Math.min(1e5, work / 10)) ?? work;
    const best = engine.best();
    if (best) found.push(readSolution(form, best));
  }
  return found;
}
