// For a workload too long to run launch by launch, and with no short pattern: plan a small share of
// it as a block, repeat that, and plan what is left anew. Each block pays its own warm-up, so longer
// ones lose less.

import type { Problem } from "../../compile/flows/problem.js";
import { BATCH, type Batches, type Candidate, TIMES } from "../../run/batches.js";
import { compareScores } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { sumOf } from "../sum.js";
import { bestGoals, earliestEnd } from "./counts.js";
import { pullCounts } from "./pull.js";
import { bestBlocks, contextAfter, FEWEST_REPEATS } from "./repeated-block.js";
import { seedsFor, type Workload, workloadOf } from "./seeds.js";

/** The sizes to try, in launches for each process. */
const BLOCK_SIZES = [30, 1000];
const MOST_BLOCK_BATCHES = 60_000;
const BRANCHES = 100;
const PULL_ROUNDS = 30;

export function* repeatBlocks(
  context: SearchContext,
  workload: Workload,
  planRest: (rest: SearchContext) => Steps,
): Steps {
  const { problem } = context;
  const launches = sumOf(workload.counts);
  let best: Candidate | undefined;
  for (const size of BLOCK_SIZES) {
    const repeats = Math.floor(launches / Math.min(size * problem.delays.length, MOST_BLOCK_BATCHES));
    if (repeats < FEWEST_REPEATS) continue;
    const share = yield* shareOf(problem, repeats);
    const blocks = (yield* bestBlocks(problem, share, seedsFor(problem, share), {
      repeats,
      maxBatches: 2 * MOST_BLOCK_BATCHES,
    }))?.blocks;
    if (!blocks || (best && compareScores(blocks.score, best.score) >= 0)) continue;
    best = blocks;
    context.offer(blocks);
  }
  if (best) yield* planRest(contextAfter(context, oneRepeatFewer(best.batches)));
}

/** The best counts on one of so many equal shares of the time, the stocks and the launches. */
function* shareOf(whole: Problem, repeats: number): Steps<Workload> {
  const horizon = Math.floor(whole.horizon / repeats);
  const problem = { ...whole, horizon, maxLaunches: Math.floor(whole.maxLaunches / repeats) };
  const frame = { end: horizon, leastEnd: 0, repeats };
  const { goals, counts } = yield* bestGoals(problem, frame, BRANCHES);
  if (!counts) return workloadOf(problem, yield* pullCounts(problem, PULL_ROUNDS, repeats), horizon);
  const earliest = yield* earliestEnd(problem, goals, frame, BRANCHES);
  return workloadOf(problem, earliest.counts ?? counts, earliest.end);
}

/** The last block's share goes to the rest, which is trimmed. */
function oneRepeatFewer(blocks: Batches): Batches {
  return blocks.map((value, at) => (at % BATCH === TIMES ? value - 1 : value));
}
