// For a long horizon on which no run falls into a short pattern: plan a block that leaves every stock
// as it found it or higher, and repeat that. Each block pays its own warm-up, so longer ones lose less.

import { BATCH, type Batches, CYCLE, EVERY, TIMES, totalLaunches } from "../../core/batches.js";
import { Dispatcher } from "../../core/dispatcher.js";
import type { Problem } from "../../core/problem.js";
import { Replayer } from "../../core/replay.js";
import type { Candidate, SearchContext, Steps } from "../search.js";
import { bestGoals, earliestEnd } from "./counts.js";
import { afterLaunches, endOf, launchCounts, scoreOf } from "./repeats.js";
import { seedPolicies } from "./seeds.js";
import { longestChain } from "./structure.js";

const MOST_BLOCK_BATCHES = 16_000;
const BRANCHES = 100;

/** Whether it gave the best schedule so far. */
export function* repeatBlock(context: SearchContext): Steps<boolean> {
  const { problem } = context;
  const before = context.best();
  const horizon = Math.min(problem.horizon, problem.lastCycle);
  const dispatcher = new Dispatcher(problem);
  const replayer = new Replayer(problem);
  for (let span = 4 * longestChain(problem), isCut = false; span < horizon / 2 && !isCut; span *= 2) {
    const frame = { end: span, leastEnd: span, isSustained: true };
    const { goals, counts: rough } = yield* bestGoals(problem, frame, BRANCHES);
    if (!rough) break;
    const { counts = rough } = yield* earliestEnd(
      problem,
      goals,
      { leastEnd: 0, isSustained: true },
      BRANCHES,
    );
    isCut = true;
    for (const policy of seedPolicies(problem, { counts, span })) {
      // Trimming would drop the launches that restore the stocks.
      yield* dispatcher.run(policy, { maxBatches: MOST_BLOCK_BATCHES, detectsPeriods: false, trims: false });
      isCut &&= dispatcher.batchesLaunched === MOST_BLOCK_BATCHES;
      const candidate = repeated(problem, dispatcher.batches, replayer);
      if (candidate) context.offer(candidate);
      yield replayer.takeWork() + 5 * dispatcher.batchesLaunched;
    }
  }
  return context.best() !== before;
}

/** As many blocks as fit, the last one trimmed. */
function repeated(problem: Problem, block: Batches, replayer: Replayer): Candidate | undefined {
  const { initial, horizon, lastCycle, maxLaunches } = problem;
  const period = endOf(problem, block);
  const gains = afterLaunches(problem, launchCounts(problem, block), new Float64Array(initial.length));
  if (period === 0 || gains.some((gain) => gain < 0)) return undefined;
  const last = replayer.tidy(block);
  // Half the exact range is left for what a stock holds in mid-block.
  const room = Number.MAX_SAFE_INTEGER / 2;
  const inTime = Math.min(
    Math.min(horizon, lastCycle) / period,
    Math.min(maxLaunches, room) / totalLaunches(block),
  );
  const inRange = gains.reduce(
    (most, gain, stock) => Math.min(most, (gain && (room - initial[stock]) / gain) || most),
    Infinity,
  );
  const times = Math.floor(Math.min(inTime, inRange));
  if (!last || last.nearsOverflow || times < 3) return undefined;
  const batches = new Float64Array(block.length + last.batches.length);
  batches.set(block);
  batches.set(last.batches, block.length);
  for (let at = 0; at < batches.length; at += BATCH) {
    if (at >= block.length) batches[at + CYCLE] += (times - 1) * period;
    else [batches[at + EVERY], batches[at + TIMES]] = [period, times - 1];
  }
  return { batches, score: scoreOf(problem, batches), nearsOverflow: inRange < inTime };
}
