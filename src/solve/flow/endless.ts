// A project that can go on for ever, and has no horizon, is given one that fits the launches allowed.

import type { Problem } from "../../compile/flows/problem.js";
import { isLarge, longestChain } from "../../compile/flows/structure.js";
import { type Candidate, totalLaunches } from "../../run/batches.js";
import { waitFor } from "../../run/interleave.js";
import { compareScores } from "../../run/score.js";
import type { Findings } from "../../run/standing.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { searchBriefly } from "./briefly.js";
import { bestGoals } from "./counts.js";
import { policySearch } from "./policy-search.js";
import { proofSearch, suitsProof } from "./proof.js";
import { bestRates } from "./rates.js";
import { goalCeilings } from "./simple-bounds.js";

const PROBE_WORK = 6 * SLICE;
/** After this many longer horizons that gain nothing, the project is taken to run dry. */
const IDLE_PROBES = 4;
/** A brief search of a larger model finds nothing. */
const MOST_PROBED_PROCESSES = 300;

interface Outlook {
  problem: Problem;
  isEndless: boolean;
  known: Findings[];
}

export function* planAhead(problem: Problem, maxLaunches: number, isLate: () => boolean): Steps<Outlook> {
  const finite = { problem, isEndless: false, known: [] };
  if (problem.horizon < Infinity || goalCeilings(problem).every(Number.isFinite)) return finite;
  const capped = { ...problem, maxLaunches: Math.min(maxLaunches, Number.MAX_SAFE_INTEGER) };
  const estimated = isLarge(problem) && (yield* estimatedHorizon(capped));
  if (estimated) return { problem: { ...capped, horizon: estimated }, isEndless: true, known: [] };
  const counted = yield* bestGoals(problem, { end: Infinity, leastEnd: 0 }, 1);
  if (!counted.isUnlimited) return finite;
  if (suitsProof(problem)) {
    // Counts may promise a loop that can never get going.
    const proof = yield* searchBriefly(problem, proofSearch, SLICE);
    if (proof.provenLevels >= problem.goals.length) return { ...finite, known: [proof] };
  }
  const steady = yield* steadyHorizon(capped);
  const { horizon, best } = steady ? { horizon: steady } : yield* probeHorizons(capped, isLate);
  return { problem: { ...capped, horizon }, isEndless: true, known: [{ best, bound: [] }] };
}

function* steadyHorizon(problem: Problem): Steps<number | undefined> {
  for (const goal of problem.goals) {
    const rates = yield* bestRates(problem, goal);
    if (!rates) return undefined;
    if (rates.goalPerCycle <= 0 || rates.launchesPerCycle <= 0) continue;
    return horizonAt(problem, rates.launchesPerCycle);
  }
  return undefined;
}

function* estimatedHorizon(problem: Problem): Steps<number | undefined> {
  const { estimateLaunchRate } = yield* waitFor(import("../large/estimate.js"));
  const launchesPerCycle = yield* estimateLaunchRate(problem);
  return launchesPerCycle && horizonAt(problem, launchesPerCycle);
}

function horizonAt(problem: Problem, launchesPerCycle: number): number {
  const cycles = Math.ceil(problem.maxLaunches / launchesPerCycle) + 2 * longestChain(problem);
  return Math.min(cycles, problem.lastCycle);
}

/** Lengthens the horizon until a brief search uses most of the launches. Failing that, they alone limit the plan. */
function* probeHorizons(
  problem: Problem,
  isLate: () => boolean,
): Steps<{ horizon: number; best?: Candidate }> {
  let best: Candidate | undefined;
  let last = { horizon: 0, launches: 1 };
  let horizon = Math.min(2 * longestChain(problem), problem.lastCycle);
  for (let idle = 0; idle < IDLE_PROBES && problem.delays.length <= MOST_PROBED_PROCESSES && !isLate(); ) {
    const found = (yield* searchBriefly({ ...problem, horizon }, policySearch, PROBE_WORK, isLate))
      .best as Candidate;
    const hasGained = !best || compareScores(found.score.slice(0, -1), best.score) < 0;
    if (hasGained) best = found;
    idle = hasGained ? 0 : idle + 1;
    const launches = totalLaunches(found.batches);
    const isFull = launches >= problem.maxLaunches / 2 || found.nearsOverflow;
    if (isFull || horizon === problem.lastCycle) return { horizon, best };
    // Aim for where the launches would run out if they kept growing by the same factor per cycle.
    const growth = Math.log(launches / last.launches) / (horizon - last.horizon);
    const step = growth > 0 ? Math.log(problem.maxLaunches / launches) / growth : Infinity;
    last = { horizon, launches: Math.max(1, launches) };
    horizon = Math.min(
      Math.ceil(horizon + Math.min(Math.max(step, horizon / 8), 3 * horizon)),
      problem.lastCycle,
    );
  }
  return { horizon: Infinity, best };
}
