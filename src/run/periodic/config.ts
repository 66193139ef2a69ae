import type { Problem } from "../../compile/flows/problem.js";
import { withLaunchLimit } from "../../compile/periodic/factory.js";
import { factoryOfConfig } from "../../compile/periodic/of-config.js";
import { ENTRY, type PeriodicSchedule } from "../../wasm/periodic-engine.js";
import { BATCH, type Candidate } from "../batches.js";
import type { SearchContext } from "../search.js";
import type { Steps } from "../steps.js";
import { launchRate, periodicSearch, steadyStateOf } from "./search.js";

export function periodicConfigSearch(context: SearchContext): Steps {
  const { problem } = context;
  const factory = withLaunchLimit(factoryOfConfig(problem), problem.maxLaunches);
  return periodicSearch(factory, context, candidateOf);
}

/** The launches a cycle of the best pattern that could go on for ever, if there is one. */
export function steadyLaunchRate(problem: Problem): Steps<number | undefined> {
  return launchRate(factoryOfConfig(problem));
}

/** Its steady state is in the problem's unit of time, and names the bottleneck by its number. */
function candidateOf({ entries, score, steady }: PeriodicSchedule): Candidate {
  const batches = new Float64Array((entries.length / ENTRY) * BATCH);
  for (let from = 0, to = 0; to < batches.length; from += ENTRY - BATCH) {
    for (const end = to + BATCH; to < end; ) batches[to++] = entries[from++];
  }
  if (!steady || steady.gain <= 0) return { batches, score };
  return {
    batches,
    score,
    steady: steadyStateOf(steady, steady.bottleneck < 0 ? undefined : `${steady.bottleneck}`),
  };
}
