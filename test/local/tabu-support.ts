import { expect } from "vitest";
import { flatten } from "../../src/compile/tasks/flatten.js";
import type { Tasks } from "../../src/compile/tasks/form.js";
import { tabu } from "../../src/wasm/engines/tabu.js";
import { TaskEngine } from "../../src/wasm/task-engine.js";
import { readSolution, violation } from "../cp/support/validate.js";

const { base64 } = await tabu.code();

export function engineFor(form: Tasks, seed = 1) {
  return new TaskEngine(base64, flatten(form), { seed, lane: 0, lanes: 1 });
}

/** The last schedule within `work`, or the first that meets `goal`. It must be valid, as must all of a small form. */
export function search(form: Tasks, work: number, { engine = engineFor(form), goal = 0 } = {}) {
  const expectValid = (flat: Float64Array) =>
    expect(violation(form, readSolution(form, flat))).toBeUndefined();
  let flat: Float64Array | undefined;
  for (let done = 0; done < work && (flat?.at(-1) ?? Infinity) > goal; ) {
    done += engine.step(Math.min(work / 10, 1e5)) ?? Infinity;
    const found = engine.best();
    if (found && form.tasks.length <= 50) expectValid(found);
    flat = found ?? flat;
  }
  if (flat) expectValid(flat);
  return { flat, makespan: flat?.at(-1) ?? Infinity };
}
