// The general search for classic models: counts say how many, policies say when.

import { passWork } from "../../compile/flows/amounts.js";
import { totalLaunches } from "../../run/batches.js";
import { launchCounts } from "../../run/flows/repeats.js";
import { deriveSeed, waitFor, within } from "../../run/interleave.js";
import { compareScores } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { CountBounds, settledGoals } from "./count-bounds.js";
import { PolicyPool, type Tried } from "./policy-pool.js";
import { workloadOf } from "./seeds.js";
import { sow } from "./sow.js";

const MOST_TASKS = 500;
const RESEQUENCING_WORK = 3 * SLICE;
const FIRST_TRIALS = 300;
const TEMPERATURES = [0.003, 0.03, 0.0003, 0.1, 0.01];

export function* policySearch(context: SearchContext): Steps {
  const bounds = new CountBounds(context);
  if (context.problem.delays.length === 0) return;
  yield 5 * passWork(context.problem);
  const pool = new PolicyPool(context);
  yield* sow(context, pool, bounds);
  for (let round = 0; ; round++) {
    const random = deriveSeed(context.seed, round) / 2 ** 32;
    const deeper = isPowerOfTwo(round + 1) || settledGoals(context) ? yield* bounds.deepen() : undefined;
    const start = deeper
      ? yield* pool.trySeeds(deeper)
      : yield* pickStart(context, pool, bounds, round, random);
    const trials = Math.floor(FIRST_TRIALS * (1 + round / 3));
    yield* pool.anneal(start.policy, trials, TEMPERATURES[(round + context.lane) % TEMPERATURES.length]);
    yield* resequence({ ...context, seed: deriveSeed(context.seed, round) }, (round + 2) * RESEQUENCING_WORK);
  }
}

/** With the goals settled and few launches, what is left is a project: each launch is a task. */
function* resequence(context: SearchContext, work: number): Steps {
  const best = context.best();
  if (!best || context.problem.goals.length === 0 || !settledGoals(context)) return;
  if (totalLaunches(best.batches) > MOST_TASKS) return;
  const { sequenceCounts } = yield* waitFor(import("../project/index.js"));
  yield* within(work, sequenceCounts(context, launchCounts(context.problem, best.batches)));
}

/** Every other round builds on the best policy; the rest start afresh. */
function* pickStart(
  context: SearchContext,
  pool: PolicyPool,
  bounds: CountBounds,
  round: number,
  random: number,
): Steps<Tried> {
  const own = pool.best as Tried;
  if (round % 2 === 0) return own;
  const { problem } = context;
  const best = context.best();
  const isBehind = best !== undefined && compareScores(best.score, own.score) < 0;
  if (isBehind && round % 4 === 1) {
    const end = best.score[problem.goals.length];
    return yield* pool.trySeeds(workloadOf(problem, launchCounts(problem, best.batches), end));
  }
  const isTimed = problem.horizon < Infinity && !settledGoals(context) && round % 6 !== 5;
  return yield* pool.trySeeds(isTimed ? yield* bounds.cautious(1 - random ** 3 / 2) : undefined);
}

function isPowerOfTwo(value: number): boolean {
  return (value & (value - 1)) === 0;
}
