// Launches approximate counts at an even pace: as a short block that repeats, then as ever longer
// ones, and at last as a whole.

import { passWork } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { TIMES } from "../../run/batches.js";
import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { gainsOf } from "../flow/count-rows.js";
import { equipped } from "../flow/equip.js";
import { PolicyPool } from "../flow/policy-pool.js";
import { bestBlocks, contextAfter, FEWEST_REPEATS } from "../flow/repeated-block.js";
import { likeliestSeeds, type Seed, type Workload, workloadOf } from "../flow/seeds.js";
import { MOST_BATCHES } from "../flow/sow.js";
import { isLarge, longestChain } from "../../compile/flows/structure.js";
import { sumOf } from "../sum.js";
import { circulatingStocks } from "./estimate.js";
import { wholeCounts } from "./whole-counts.js";

/** The batches of the first block: so many for each process, but no fewer than the least. */
const FIRST_BLOCK = 10;
const LEAST_BLOCK = 10_000;
const BLOCK_GROWTH = 4;
/** A block that spans fewer of the longest chain is mostly warm-up. */
const LEAST_CHAINS = 2;
/** The batches that may go into comparing seeds on one block. */
const BATCHES_TO_COMPARE = 200_000;
/** An endless project has no optimum to reach, and a schedule of few entries is quick to write after Ctrl-C. */
const MOST_WHEN_ENDLESS = 80_000;
const NOT_WORTH_A_LONGER_BLOCK = 0.999;

export function* launchFractions(context: SearchContext, fractions: Float64Array): Steps {
  const { problem, lane } = context;
  const whole = workloadOf(problem, fractions, problem.horizon);
  const batches = batchesOf(whole);
  const leastSpan = LEAST_CHAINS * longestChain(problem);
  const isShort = (size: number): boolean => (whole.span * size) / batches < leastSpan;
  const most = problem.maxLaunches < Infinity && !isLarge(problem) ? MOST_WHEN_ENDLESS : MOST_BATCHES;
  const sizes = blockSizes(problem, lane, Math.min(batches / FEWEST_REPEATS, most / 2));
  const worthwhile = sizes.filter((size) => !isShort(size));
  let seeds = likeliestSeeds(problem);
  for (const size of worthwhile) {
    if (shareReached(context, fractions) >= NOT_WORTH_A_LONGER_BLOCK) break;
    const compared = seeds.slice(0, Math.max(1, BATCHES_TO_COMPARE / size));
    const best = yield* launchInBlocks(context, whole, Math.floor(batches / size), compared);
    if (best) seeds = [best, ...seeds.filter((seed) => seed !== best)];
  }
  // A run that is too long may still settle into a period.
  if (batches <= most || worthwhile.length === 0) yield* launchShare(context, whole, 1, seeds);
}

export function needsBlocks(problem: Problem, fractions: Float64Array): boolean {
  return batchesOf(workloadOf(problem, fractions, problem.horizon)) >= FEWEST_REPEATS * LEAST_BLOCK;
}

/** How much the best schedule gains of the first goal, as a share of what `fractions` would. */
export function shareReached({ problem, best }: SearchContext, fractions: Float64Array): number {
  const [goal] = problem.goals;
  const hoped = sumOf(gainsOf(problem, goal).map((gain, process) => gain * fractions[process]));
  return (-(best()?.score[0] ?? 0) - problem.initial[goal]) / hoped;
}

/** Other lanes start later, and so with a longer block. */
function blockSizes({ delays }: Problem, lane: number, most: number): number[] {
  const sizes: number[] = [];
  const first = Math.max(FIRST_BLOCK * delays.length, LEAST_BLOCK) * (lane > 0 ? 2 * BLOCK_GROWTH : 1);
  for (let size = first; size <= most; size *= BLOCK_GROWTH) sizes.push(size);
  return sizes;
}

/** Launches of one process in one cycle are one batch. */
function batchesOf({ counts, span }: Workload): number {
  return sumOf(counts.map((count) => Math.min(count, span)));
}

/** Returns the seed that did best. */
function* launchInBlocks(
  context: SearchContext,
  whole: Workload,
  repeats: number,
  seeds: Seed[],
): Steps<Seed | undefined> {
  const { problem } = context;
  const allowances = problem.initial.map((quantity) => Math.floor(quantity / repeats));
  const share = yield* shareOf(problem, whole, 1 / repeats, allowances);
  if (!share) return undefined;
  const isCut = problem.horizon < Infinity && circulatingStocks(problem).length === 0;
  const best = yield* bestBlocks(problem, share, seeds, { repeats, maxBatches: roomFor(share), isCut });
  if (!best) return undefined;
  context.offer(best.blocks);
  const rest = contextAfter(context, best.blocks.batches);
  const left = Math.min(rest.problem.horizon / whole.span, 1 - (best.blocks.batches[TIMES] - 1) / repeats);
  if (rest.problem.horizon >= longestChain(problem))
    yield* launchShare(rest, whole, Math.min(left, 2 / repeats), [best.seed]);
  return best.seed;
}

function* launchShare(context: SearchContext, whole: Workload, fraction: number, seeds: Seed[]): Steps {
  const { problem } = context;
  const share = yield* shareOf(problem, whole, fraction, problem.initial);
  if (!share) return;
  const workload = { ...share, counts: equipped(problem, share.counts) };
  const pool = new PolicyPool(context);
  pool.maxBatches = roomFor(workload);
  for (const seed of seeds) yield* pool.tryPolicy(seed(workload));
}

function roomFor({ counts }: Workload): number {
  return Math.min(sumOf(counts), MOST_BATCHES);
}

function* shareOf(
  problem: Problem,
  { counts, span }: Workload,
  fraction: number,
  allowances: Float64Array,
): Steps<Workload | undefined> {
  yield 2 * passWork(problem);
  const fractions = counts.map((count) => count * fraction);
  const share = wholeCounts(problem, fractions, allowances);
  return share && { counts: share, span: Math.max(1, Math.floor(span * fraction)) };
}
