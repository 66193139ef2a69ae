import { flatten } from "../../../src/compile/tasks/flatten.js";
import type { Tasks } from "../../../src/compile/tasks/form.js";
import { TaskEngine } from "../../../src/wasm/task-engine.js";
import { scoreOf } from "./brute-force.js";
import { readSolution, violation } from "./validate.js";

export interface Outcome {
  score?: number[];
  bound: number[];
  isProven: boolean;
  work: number;
}

/** Steps an engine until it ends or has done `limit` work. Throws if a schedule is invalid or wrongly scored. */
export function runEngine(engine: TaskEngine, form: Tasks, limit: number): Outcome {
  let score: number[] | undefined;
  let work = 0;
  for (let done: number | undefined = 0; work < limit; work += done) {
    done = engine.step(Math.min(limit, 20_000));
    const best = engine.best();
    if (best) score = checkedScore(form, best);
    if (done === undefined) return { score, bound: engine.bound(), isProven: true, work };
  }
  return { score, bound: engine.bound(), isProven: false, work };
}

export function loadEngine(base64: string, form: Tasks, seed = 1, lane = 0): TaskEngine {
  return new TaskEngine(base64, flatten(form), { seed, lane, lanes: 2 });
}

function checkedScore(form: Tasks, flat: Float64Array): number[] {
  const schedule = readSolution(form, flat);
  const broken = violation(form, schedule);
  if (broken) throw new Error(`the schedule breaks ${broken}`);
  const score = scoreOf(form, schedule);
  if (`${score}` !== `${schedule.score}`) throw new Error(`scored ${schedule.score}, but is ${score}`);
  return score;
}
