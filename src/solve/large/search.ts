// For models of hundreds or thousands of processes, whose exact counts come late or never, and for long
// workloads of any model. See docs/large-models.md.

import { passWork } from "../../core/amounts.js";
import type { Steps } from "../../core/steps.js";
import { wholeFrame } from "../flow/count-rows.js";
import { contextAfter } from "../flow/repeated-block.js";
import { isLarge } from "../flow/structure.js";
import { interleave } from "../interleave.js";
import type { Search, SearchContext } from "../search.js";
import { circulatingStocks, countProgrammes, estimateCounts } from "./estimate.js";
import { hoard } from "./hoard.js";
import { launchFractions, shareReached } from "./launch.js";

/** The bound is worked out to each of these errors in turn, with so much work for each term of its programme. */
const TOLERANCES = [1e-3, 1e-5, 1e-12];
const PATIENCE = 3000;
/** So many stocks are hoarded in turn, while the best schedule has less than this share of the estimate. */
const MOST_HOARDED = 3;
const NEAR_ENOUGH = 0.9;
/** A schedule comes first. */
const PASSES_BEFORE_BOUNDS = 40;

export function largeSearch(context: SearchContext): Steps {
  const searches: Search[] = [{ share: 2, run: () => schedule(context) }];
  if (context.lane === 0 && isLarge(context.problem))
    searches.push({
      share: 1,
      after: PASSES_BEFORE_BOUNDS * passWork(context.problem),
      run: () => proveBounds(context),
    });
  return interleave(searches, context);
}

function* schedule(context: SearchContext): Steps {
  const { problem } = context;
  const fractions = yield* estimateCounts(problem, wholeFrame(problem));
  if (!fractions) return;
  yield* launchFractions(context, fractions);
  const plentyFirst = circulatingStocks(problem).sort((a, b) => problem.initial[b] - problem.initial[a]);
  for (const stock of plentyFirst.slice(0, MOST_HOARDED)) {
    if (shareReached(context, fractions) >= NEAR_ENOUGH) return;
    const hoarding = yield* hoard(problem, stock);
    if (!hoarding) continue;
    const rest = contextAfter(context, hoarding);
    const restFractions = yield* estimateCounts(rest.problem, wholeFrame(rest.problem));
    if (restFractions) yield* launchFractions(rest, restFractions);
  }
}

function* proveBounds(context: SearchContext): Steps {
  const { problem } = context;
  for (const build of countProgrammes(problem, wholeFrame(problem))) {
    const programme = yield* build;
    for (const tolerance of TOLERANCES) {
      const { bound } = yield* programme.refine(tolerance, PATIENCE * programme.termCount);
      const most = problem.initial[problem.goals[0]] + Math.floor(bound + 1e-7);
      if (Number.isSafeInteger(most)) context.prove([-most]);
    }
  }
}
