// The best schedule and the best bound, as an engine and the host share them.
//
// A task engine's index.ts exports `load(form, seed, lane, lanes)`, which calls `open`, and
// `step(work)`, which returns the work done, or a negative number when it has nothing more to try.
// Beside them it exports `memory.ts`'s `newInts` and `newFloats`, and `best`, `bound` and `inject` from here.

import { Floats, Longs, newFloats, newLongs } from "../common/memory";
import { seedRandom } from "../common/random";
import { Evaluator } from "./evaluate";
import { Form, UNLIMITED } from "./form";
import { readForm } from "./read";
import { ranksBefore, Solution } from "./solution";

/** The best schedule of any engine. Its score is `UNLIMITED` until there is one. */
export let incumbent!: Solution;
/** How often the incumbent has been replaced by another engine's schedule. */
export let injections = 0;

let evaluator!: Evaluator;
let provenBound!: Longs;
let isUnreported = false;
let solutionBuffer!: Floats;
let boundBuffer!: Floats;

export function open(flat: Floats, seed: u32): Form {
  const form = readForm(flat);
  const levels = form.objectives.length;
  seedRandom(seed);
  evaluator = new Evaluator(form);
  incumbent = new Solution(form);
  incumbent.score.fill(UNLIMITED);
  provenBound = newLongs(levels).fill(-UNLIMITED);
  solutionBuffer = newFloats(3 * form.tasks.length + form.variables.length + levels);
  boundBuffer = newFloats(levels);
  return form;
}

export function hasIncumbent(): bool {
  return incumbent.score[0] !== UNLIMITED;
}

/** Scores a valid schedule, and keeps a copy if it beats the incumbent. */
export function offer(solution: Solution): bool {
  evaluator.evaluate(solution);
  return ranksBefore(solution.score, incumbent.score) && keep(solution);
}

/** Like `offer`, but a schedule that is just as good is kept too. */
export function offerUnlessWorse(solution: Solution): bool {
  evaluator.evaluate(solution);
  return !ranksBefore(incumbent.score, solution.score) && keep(solution);
}

function keep(solution: Solution): bool {
  incumbent.copyFrom(solution);
  isUnreported = true;
  return true;
}

/**
 * States that no schedule is below `value` on `level`, among those that meet the bounds of the earlier
 * levels. `UNLIMITED` on level 0 says that there is no schedule.
 */
export function prove(level: i32, value: i64): void {
  if (value <= provenBound[level]) return;
  provenBound[level] = value;
  provenBound.fill(-UNLIMITED, level + 1);
}

/** For the host: the incumbent, if this engine has beaten it since the last call. See src/wasm/task-engine.ts. */
export function best(): Floats | null {
  if (!isUnreported) return null;
  isUnreported = false;
  let at = 0;
  for (let task = 0; task < incumbent.modes.length; task++) {
    solutionBuffer[at++] = incumbent.modes[task];
    solutionBuffer[at++] = incumbent.starts[task];
    solutionBuffer[at++] = incumbent.ends[task];
  }
  for (let i = 0; i < incumbent.values.length; i++) solutionBuffer[at++] = <f64>incumbent.values[i];
  for (let i = 0; i < incumbent.score.length; i++) solutionBuffer[at++] = <f64>incumbent.score[i];
  return solutionBuffer;
}

/** For the host. */
export function bound(): Floats {
  for (let level = 0; level < provenBound.length; level++) {
    const value = provenBound[level];
    boundBuffer[level] = abs(value) < UNLIMITED ? <f64>value : <f64>value * Infinity;
  }
  return boundBuffer;
}

/** For the host: takes a better schedule, laid out as `best` gives one. */
export function inject(flat: Floats): void {
  let at = 0;
  for (let task = 0; task < incumbent.modes.length; task++) {
    incumbent.modes[task] = <i32>flat[at++];
    incumbent.starts[task] = <i32>flat[at++];
    incumbent.ends[task] = <i32>flat[at++];
  }
  for (let i = 0; i < incumbent.values.length; i++) incumbent.values[i] = <i64>flat[at++];
  evaluator.evaluate(incumbent);
  isUnreported = false;
  injections++;
}
