// For models of hundreds or thousands of processes, whose exact counts come late or never, and for long
// workloads of any model. See docs/large-models.md.

import { passWork } from "../../compile/flows/amounts.js";
import { interleave } from "../../run/interleave.js";
import type { Search, SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { wholeFrame } from "../flow/count-rows.js";
import { contextAfter } from "../flow/repeated-block.js";
import { isLarge } from "../../compile/flows/structure.js";
import { circulatingStocks, countProgrammes, estimateCounts } from "./estimate.js";
import { hoard } from "./hoard.js";
import { launchFractions, needsBlocks, shareReached } from "./launch.js";

/** The bound is worked out to each of these errors in turn. */
const TOLERANCES = [1e-3, 1e-5, 1e-12];
/** So many stocks are hoarded in turn, while the best schedule has less than this share of the estimate. */
const MOST_HOARDED = 3;
const NEAR_ENOUGH = 0.9;
/** On the first lane, a schedule comes first. */
const PASSES_BEFORE_BOUNDS = 40;

export function largeSearch(context: SearchContext): Steps {
  const { problem, lane, lanes } = context;
  const searches: Search[] = [{ share: 2, run: () => schedule(context) }];
  if (lane === lanes - 1 && isLarge(problem)) {
    const after = lane === 0 ? PASSES_BEFORE_BOUNDS * passWork(problem) : 0;
    searches.unshift({ share: lane === 0 ? 1 : 2, after, run: () => proveBounds(context) });
  }
  return interleave(searches, context);
}

function* schedule(context: SearchContext): Steps {
  const { problem } = context;
  const estimate = yield* estimateCounts(problem, wholeFrame(problem));
  if (!estimate) return;
  const { fractions, bound } = estimate;
  proveGain(context, bound);
  const isLong = needsBlocks(problem, fractions);
  if (isLong || isLarge(problem)) yield* launchFractions(context, fractions);
  if (isLong) yield* hoardFirst(context, fractions);
}

function* hoardFirst(context: SearchContext, fractions: Float64Array): Steps {
  const { problem } = context;
  const plentyFirst = circulatingStocks(problem).sort((a, b) => problem.initial[b] - problem.initial[a]);
  for (const stock of plentyFirst.slice(0, MOST_HOARDED)) {
    if (shareReached(context, fractions) >= NEAR_ENOUGH) return;
    const hoarding = yield* hoard(problem, stock);
    if (!hoarding) continue;
    const rest = contextAfter(context, hoarding);
    const afterwards = yield* estimateCounts(rest.problem, wholeFrame(rest.problem));
    if (afterwards) yield* launchFractions(rest, afterwards.fractions);
  }
}

function* proveBounds(context: SearchContext): Steps {
  const { problem } = context;
  for (const build of countProgrammes(problem, wholeFrame(problem))) {
    const programme = yield* build;
    for (const tolerance of TOLERANCES) {
      const { bound } = yield* programme.refine(tolerance);
      proveGain(context, bound);
    }
  }
}

function proveGain({ problem, prove }: SearchContext, gain: number): void {
  const most = problem.initial[problem.goals[0]] + Math.floor(gain + 1e-7);
  if (Number.isSafeInteger(most)) prove([-most]);
}
