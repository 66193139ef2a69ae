// The general search for classic models: counts say how many, policies say when.

import { totalLaunches } from "../../core/batches.js";
import { deriveSeed, waitFor, within } from "../interleave.js";
import { compareScores } from "../score.js";
import { type SearchContext, SLICE, type Steps } from "../search.js";
import { repeatBlock } from "./blocks.js";
import { CountBounds, settledGoals } from "./count-bounds.js";
import { PolicyPool, type Tried } from "./policy-pool.js";
import { launchCounts } from "./repeats.js";
import { type Workload, workloadOf } from "./seeds.js";

const MOST_BATCHES = 1_000_000;
/** A run that has not repeated itself by this many batches is unlikely to. */
const BATCHES_BEFORE_BLOCKS = 16_000;
const MOST_TASKS = 500;
const RESEQUENCING_WORK = 3 * SLICE;
const FIRST_TRIALS = 300;
const TEMPERATURES = [0.003, 0.03, 0.0003, 0.1, 0.01];

export function* policySearch(context: SearchContext): Steps {
  const bounds = new CountBounds(context);
  if (context.problem.delays.length === 0) return;
  const pool = new PolicyPool(context);
  yield* pool.trySeeds(undefined, 1);
  yield* seed(context, pool, yield* bounds.deepen());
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

/** Tries every seed, and again with more room for as long as that is what holds them back. */
function* seed(context: SearchContext, pool: PolicyPool, workload: Workload | undefined): Steps {
  for (let hasTriedBlocks = false; ; pool.maxBatches *= 8) {
    const before = context.best();
    pool.wasCut = false;
    if (workload) yield* pool.trySeeds(workload);
    yield* pool.trySeeds();
    if (!pool.wasCut || 8 * pool.maxBatches > MOST_BATCHES + 50 * context.problem.delays.length) return;
    if (pool.maxBatches < BATCHES_BEFORE_BLOCKS) continue;
    if (context.best() === before) return;
    if (!hasTriedBlocks && (yield* repeatBlock(context))) return;
    hasTriedBlocks = true;
  }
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
  if (isBehind && round % 4 === 1)
    return yield* pool.trySeeds(
      workloadOf(problem, launchCounts(problem, best.batches), best.score[problem.goals.length]),
    );
  const isTimed = problem.horizon < Infinity && !settledGoals(context) && round % 6 !== 5;
  return yield* pool.trySeeds(isTimed ? yield* bounds.cautious(1 - random ** 3 / 2) : undefined);
}

function isPowerOfTwo(value: number): boolean {
  return (value & (value - 1)) === 0;
}
