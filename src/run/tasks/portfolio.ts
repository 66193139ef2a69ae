// The engines for a model whose launches can be named, and their shares of one lane.

import { featuresOf } from "../../compile/tasks/features.js";
import { annealing } from "../../wasm/engines/annealing.js";
import { colouring } from "../../wasm/engines/colouring.js";
import { cp } from "../../wasm/engines/cp.js";
import { population } from "../../wasm/engines/population.js";
import { tabu } from "../../wasm/engines/tabu.js";
import type { EngineSpec } from "../../wasm/task-engine.js";
import type { Search, SearchContext } from "../search.js";
import { SLICE } from "../steps.js";
import { EngineRun } from "./engine-run.js";
import type { Exchange } from "./exchange.js";

const ENGINES = [colouring, tabu, annealing, population, cp];

/** Before the next engine is loaded, those that suit better get this work, and so much for each task. */
const HEAD_START = SLICE;
const HEAD_START_PER_TASK = 2000;
/**
 * Proofs do not split, so the first lane does them. For this many tasks they get as much work as the method of
 * choice, and for more by the inverse square: about the size of the PSPLIB projects and shops that are proven in seconds.
 */
const PROVABLE_TASKS = 70;
const MOST_PROOF_SHARE = 2;
/** Enough for an engine that suits badly to show when it can do better. */
const LEAST_SHARE = 0.01;

export function engineSearches(
  exchange: Exchange,
  { lane, best }: SearchContext<unknown>,
): Search<unknown>[] {
  const { form } = exchange;
  // A schedule from elsewhere leaves the bound as what is missing most.
  const turnToProve = lane === 0 && best()?.batches.length ? 0 : 1;
  const features = featuresOf(form);
  const suited = ENGINES.filter(({ supports }) =>
    [...features].every((feature) => supports.includes(feature)),
  )
    .map((spec) => ({ spec, suitability: spec.suitability(form, features) }))
    .filter(({ suitability }) => suitability > 0)
    .sort((a, b) => b.suitability - a.suitability);
  const shareOf = (spec: EngineSpec, suitability: number): number => {
    const forProofs =
      spec === cp && lane === 0 ? Math.min(MOST_PROOF_SHARE, (PROVABLE_TASKS / form.tasks.length) ** 2) : 0;
    return Math.max(forProofs, (suitability / suited[0].suitability) ** 4);
  };
  return suited.map(({ spec, suitability }, rank) => {
    const share = Math.max(LEAST_SHARE, shareOf(spec, suitability));
    let isWanted = (): boolean => true;
    return {
      get share(): number {
        return isWanted() ? Math.max(1, share) : share;
      },
      isRewarded: true,
      after:
        (spec === cp ? Math.min(turnToProve, rank) : rank) *
        (HEAD_START + HEAD_START_PER_TASK * form.tasks.length),
      run(context) {
        // Every engine gets a full share until there is a schedule, and the one that proves until there is a bound.
        isWanted = () => !context.best() || (spec === cp && lane === 0 && !exchange.isBounded);
        return new EngineRun(spec, exchange).run(context);
      },
    };
  });
}
