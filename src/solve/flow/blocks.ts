// For a workload too long to run launch by launch, and with no short pattern: plan a small share of
// it as a block, repeat that, and plan what is left anew. Each block pays its own warm-up, so longer
// ones lose less.

import {
  BATCH,
  type Batches,
  type Candidate,
  CYCLE,
  EVERY,
  TIMES,
  totalLaunches,
} from "../../core/batches.js";
import { Dispatcher } from "../../core/dispatcher.js";
import type { Problem } from "../../core/problem.js";
import type { Steps } from "../../core/steps.js";
import { compareScores } from "../score.js";
import type { SearchContext } from "../search.js";
import { Standing } from "../standing.js";
import { bestGoals, earliestEnd } from "./counts.js";
import { pullCounts } from "./pull.js";
import { afterLaunches, endOf, idleSchedule, launchCounts, scoreOf } from "./repeats.js";
import { seedPolicies, type Workload, workloadOf } from "./seeds.js";

/** The sizes to try, in launches for each process. */
const BLOCK_SIZES = [30, 1000];
const MOST_BLOCK_BATCHES = 60_000;
const BRANCHES = 100;
const PULL_ROUNDS = 30;
/** Half the exact range is left for what a stock holds in mid-block. */
const ROOM = Number.MAX_SAFE_INTEGER / 2;

export function* repeatBlocks(
  context: SearchContext,
  workload: Workload,
  planRest: (rest: SearchContext) => Steps,
): Steps {
  const { problem } = context;
  const launches = workload.counts.reduce((sum, count) => sum + count, 0);
  let best: Candidate | undefined;
  for (const size of BLOCK_SIZES) {
    const repeats = Math.floor(launches / Math.min(size * problem.delays.length, MOST_BLOCK_BATCHES));
    const blocks = repeats >= 3 ? yield* bestBlocks(problem, repeats) : undefined;
    if (!blocks || (best && compareScores(blocks.score, best.score) >= 0)) continue;
    best = blocks;
    context.offer(blocks);
  }
  if (best) yield* planRest(contextAfter(context, oneRepeatFewer(best.batches)));
}

function* bestBlocks(problem: Problem, repeats: number): Steps<Candidate | undefined> {
  const workload = yield* shareOf(problem, repeats);
  const losses = afterLaunches(problem, workload.counts, zeros(problem)).map((gain) => Math.min(0, gain));
  // A block that runs on what the last one starts with runs on what any starts with.
  const lowest = problem.initial.map((quantity, stock) => quantity + (repeats - 1) * losses[stock]);
  if (lowest.some((level) => level < 0)) return undefined;
  const dispatcher = new Dispatcher({ ...problem, initial: lowest });
  let best: Candidate | undefined;
  for (const policy of seedPolicies(problem, workload)) {
    // Trimming would drop the launches that restore the stocks.
    yield* dispatcher.run(policy, {
      maxBatches: 2 * MOST_BLOCK_BATCHES,
      detectsPeriods: false,
      trims: false,
    });
    const blocks = repeated(problem, dispatcher.batches, losses, repeats);
    if (blocks && (!best || compareScores(blocks.score, best.score) < 0)) best = blocks;
    yield 6 * dispatcher.batchesLaunched;
  }
  return best;
}

/** The best counts on one of so many equal shares of the time, the stocks and the launches. */
function* shareOf(whole: Problem, repeats: number): Steps<Workload> {
  const horizon = Math.floor(whole.horizon / repeats);
  const problem = { ...whole, horizon, maxLaunches: Math.floor(whole.maxLaunches / repeats) };
  const frame = { end: horizon, leastEnd: 0, repeats };
  const { goals, counts } = yield* bestGoals(problem, frame, BRANCHES);
  if (!counts)
    return workloadOf(problem, yield* pullCounts(problem, PULL_ROUNDS, Infinity, repeats), horizon);
  const earliest = yield* earliestEnd(problem, goals, frame, BRANCHES);
  return workloadOf(problem, earliest.counts ?? counts, earliest.end);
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

/** The last block's share goes to the rest, which is trimmed. */
function oneRepeatFewer(blocks: Batches): Batches {
  return blocks.map((value, at) => (at % BATCH === TIMES ? value - 1 : value));
}

/** The problem that is left after `prefix`. What is offered there is offered in `context` as a whole schedule. */
function contextAfter(context: SearchContext, prefix: Batches): SearchContext {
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
