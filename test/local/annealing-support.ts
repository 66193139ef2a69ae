import { expect } from "vitest";
import { flatten } from "../../src/compile/tasks/flatten.js";
import type { Tasks } from "../../src/compile/tasks/form.js";
import { annealing } from "../../src/wasm/engines/annealing.js";
import { type Solution, TaskEngine } from "../../src/wasm/task-engine.js";
import { scoreOf } from "../cp/support/brute-force.js";
import { readSolution, violation } from "../cp/support/validate.js";

const { base64 } = await annealing.code();

interface Options {
  seed?: number;
  /** It stops at this score. */
  goal?: number[];
  injected?: Solution;
  /** The plain validator is too slow for thousands of tasks. */
  validates?: boolean;
}

/** Every schedule that the engine reports within `work`. Each is checked, and so is its score. */
export function anneal(
  form: Tasks,
  work: number,
  { seed = 1, goal, injected, validates = true }: Options = {},
) {
  const engine = new TaskEngine(base64, flatten(form), { seed, lane: 0, lanes: 1 });
  if (injected) engine.inject(injected);
  const reports = [];
  for (let left = work; left > 0; ) {
    left -= engine.step(2e4) ?? left;
    const solution = engine.best();
    if (!solution) continue;
    const schedule = readSolution(form, solution);
    if (validates) {
      expect(violation(form, schedule)).toBeUndefined();
      expect(schedule.score).toEqual(scoreOf(form, schedule));
    }
    reports.push({ ...schedule, solution, work: work - left });
    if (`${schedule.score}` === `${goal}`) break;
  }
  return reports;
}
