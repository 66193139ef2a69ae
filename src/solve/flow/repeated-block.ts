// Runs a share of a workload once, and makes a schedule of it over and over.

import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";
import {
  BATCH,
  type Batches,
  type Candidate,
  CYCLE,
  EVERY,
  TIMES,
  totalLaunches,
} from "../../run/batches.js";
import { afterLaunches, endOf, idleSchedule, launchCounts, scoreOf } from "../../run/flows/repeats.js";
import { compareScores } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import { Standing } from "../../run/standing.js";
import type { Steps } from "../../run/steps.js";
import { Dispatcher } from "../../wasm/dispatcher.js";
import type { Seed, Workload } from "./seeds.js";

export const FEWEST_REPEATS = 3;
/** Half the exact range is left for what a stock holds in mid-block. */
const ROOM = Number.MAX_SAFE_INTEGER / 2;

interface BlockOptions {
  repeats: number;
  maxBatches: number;
  /** End on time and trim, rather than launch every count. That leaves a loop unrestored, if there is one. */
  isCut?: boolean;
}

interface Seeded {
  blocks: Candidate;
  seed: Seed;
}

/** The workload as a block, `repeats` times or as often as fits, by the seed that does it best. */
export function* bestBlocks(
  problem: Problem,
  workload: Workload,
  seeds: Seed[],
  { repeats, maxBatches, isCut = false }: BlockOptions,
): Steps<Seeded | undefined> {
  const losses = afterLaunches(problem, workload.counts, zeros(problem)).map((gain) => Math.min(0, gain));
  // A block that runs on what the last one starts with runs on what any starts with.
  const initial = problem.initial.map((quantity, stock) => quantity + (repeats - 1) * losses[stock]);
  if (initial.some((level) => level < 0)) return undefined;
  const dispatcher = isCut
    ? new Dispatcher({ ...problem, initial, horizon: workload.span }, structureOf(problem).leads)
    : new Dispatcher({ ...problem, initial });
  let best: Seeded | undefined;
  for (const seed of seeds) {
    yield* dispatcher.run(seed(workload), { maxBatches, detectsPeriods: false, trims: isCut });
    const blocks = repeated(problem, dispatcher.batches, losses, repeats);
    if (blocks && (!best || compareScores(blocks.score, best.blocks.score) < 0)) best = { blocks, seed };
    yield 6 * dispatcher.batchesLaunched;
  }
  return best;
}

/** As many of the block as fit, if it uses up no more than `losses`. */
function repeated(
  problem: Problem,
  block: Batches,
  losses: Float64Array,
  repeats: number,
): Candidate | undefined {
  const { initial, horizon, lastCycle, maxLaunches } = problem;
  if (block.length === 0) return undefined;
  // A launch in the cycle where the next block begins would be applied after that block's first.
  const period = Math.max(endOf(problem, block), block[block.length - BATCH + CYCLE] + 1);
  const gains = afterLaunches(problem, launchCounts(problem, block), zeros(problem));
  if (gains.some((gain, stock) => gain < losses[stock])) return undefined;
  const inTime = Math.min(horizon, lastCycle) / period;
  const allowed = Math.min(repeats, inTime, Math.min(maxLaunches, ROOM) / totalLaunches(block));
  const inRange = gains.reduce(
    (most, gain, stock) => (gain > 0 ? Math.min(most, (ROOM - initial[stock]) / gain) : most),
    Infinity,
  );
  const times = Math.floor(Math.min(allowed, inRange));
  if (times < 2) return undefined;
  for (let at = 0; at < block.length; at += BATCH) [block[at + EVERY], block[at + TIMES]] = [period, times];
  return { batches: block, score: scoreOf(problem, block), nearsOverflow: inRange < allowed };
}

/** The problem that is left after `prefix`. What is offered there is offered in `context` as a whole schedule. */
export function contextAfter(context: SearchContext, prefix: Batches): SearchContext {
  const whole = context.problem;
  const start = endOf(whole, prefix);
  const problem = {
    ...whole,
    initial: afterLaunches(whole, launchCounts(whole, prefix)),
    delays: whole.delays.slice(),
    horizon: whole.horizon - start,
    lastCycle: whole.lastCycle - start,
    maxLaunches: whole.maxLaunches - totalLaunches(prefix),
  };
  const standing = new Standing(whole.goals.length + 1);
  standing.offer(idleSchedule(problem));
  const offer = (rest: Candidate): void => {
    standing.offer(rest);
    const batches = new Float64Array(prefix.length + rest.batches.length);
    batches.set(prefix);
    batches.set(rest.batches, prefix.length);
    for (let at = prefix.length; at < batches.length; at += BATCH) batches[at + CYCLE] += start;
    context.offer({ ...rest, batches, score: scoreOf(whole, batches) });
  };
  return { ...standing.contextFor(problem, context), offer };
}

function zeros(problem: Problem): Float64Array {
  return new Float64Array(problem.initial.length);
}
