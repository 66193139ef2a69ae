// The first schedules of a policy search.

import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { sumOf } from "../sum.js";
import { repeatBlocks } from "./blocks.js";
import { CountBounds } from "./count-bounds.js";
import { equipped } from "./equip.js";
import { PolicyPool } from "./policy-pool.js";
import { pullCounts } from "./pull.js";
import { seedsFor, type Workload, workloadOf } from "./seeds.js";

/** Above this many processes the count programme takes a while, so a rough plan comes before it. */
const FEW_PROCESSES = 30;
const PULL_ROUNDS = 60;
/** So many are simply run, with no thought of blocks. */
const FEW_LAUNCHES = 100_000;
export const MOST_BATCHES = 1_200_000;
const SOME_BATCHES = 30_000;
/** What is left after the blocks may be planned in blocks again. */
const DEEPEST_BLOCKS = 2;

/** Tries every seed, and again with more room for as long as that is what holds them back. */
export function* sow(context: SearchContext, pool: PolicyPool, bounds: CountBounds, depth = 0): Steps {
  if (context.problem.delays.length > FEW_PROCESSES) yield* pool.tryPolicy(seedsFor(context.problem)[0]());
  const counted = (yield* bounds.deepen()) ?? (yield* pulled(context));
  const workload = counted && { ...counted, counts: equipped(context.problem, counted.counts) };
  const launches = workload ? sumOf(workload.counts) : 0;
  if (launches < FEW_LAUNCHES) pool.maxBatches = Math.max(pool.maxBatches, Math.ceil(1.25 * launches));
  if (workload) yield* pool.trySeeds(workload);
  const isLong = pool.wasCut;
  yield* pool.trySeeds();
  if (workload && isLong && depth < DEEPEST_BLOCKS) {
    yield* repeatBlocks(context, workload, (rest) =>
      sow(rest, new PolicyPool(rest), new CountBounds(rest), depth + 1),
    );
  }
  // Blocks lose a little to their warm-ups, so a run that is not far too long is still worth making whole.
  const mostBatches = launches > 4 * MOST_BATCHES || depth > 0 ? SOME_BATCHES : MOST_BATCHES;
  for (let isCut = pool.wasCut; isCut && 8 * pool.maxBatches <= mostBatches; isCut = pool.wasCut) {
    pool.maxBatches *= 8;
    pool.wasCut = false;
    if (workload && isLong) yield* pool.trySeeds(workload);
    else if (pool.maxBatches <= SOME_BATCHES || !workload) yield* pool.trySeeds();
  }
}

function* pulled({ problem }: SearchContext): Steps<Workload | undefined> {
  if (problem.goals.length === 0) return undefined;
  const counts = yield* pullCounts(problem, PULL_ROUNDS);
  return counts.some((count) => count > 0) ? workloadOf(problem, counts, problem.horizon) : undefined;
}
