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

/** The last schedule that the engine gives within `work`, or the first that meets `goal`. Each must be valid. */
export function search(form: Tasks, work: number, { engine = engineFor(form), goal = 0 } = {}) {
  let found: { flat: Float64Array; makespan: number } | undefined;
  for (let done = 0; done < work && (found?.makespan ?? Infinity) > goal; ) {
    done += engine.step(Math.min(work / 10, 1e5)) ?? Infinity;
    const flat = engine.best();
    if (!flat) continue;
    const schedule = readSolution(form, flat);
    expect(violation(form, schedule)).toBeUndefined();
    found = { flat, makespan: schedule.score.at(-1) as number };
  }
  return found;
}
