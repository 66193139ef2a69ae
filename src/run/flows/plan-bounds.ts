// Bounds for a plan, from the count relaxation.

import { countParts } from "../../compile/flows/count-form.js";
import { planCountForm } from "../../compile/flows/plan/form.js";
import type { Model } from "../../model/model.js";
import { base64 } from "../../wasm/generated/release/lp-counts.js";
import { Instance, type Pointer } from "../../wasm/instance.js";
import { pack } from "../../wasm/pack.js";
import type { SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";

/** See assembly/lp/counts/index.ts. */
interface Exports {
  load(form: Pointer): void;
  step(work: number): number;
  best(): Pointer;
  bound(): Pointer;
  inject(scores: Pointer): void;
}

const COMPILING_WORK_PER_PROCESS = 600;

/**
 * Proves bounds on the goals other than time, in order, and then on the end. It ends when it can add
 * nothing, and may find more once another level of the best schedule has been proven. `suggest` gets
 * launches for each recipe, and then other columns, that would meet the bounds if they could be scheduled.
 */
export function* boundByCounts(
  model: Model,
  horizon: number,
  context: Pick<SearchContext, "best" | "bound" | "prove">,
  suggest?: (counts: Float64Array) => void,
): Steps {
  yield COMPILING_WORK_PER_PROCESS * model.processes.length;
  const form = planCountForm(model, horizon);
  const core = new Instance<Exports>(base64);
  const { exports } = core;
  exports.load(core.putFloats(pack(countParts(form))));
  const noScore = form.objectives.map(() => Infinity);
  const scores = exports.newFloats(2 * noScore.length);
  for (;;) {
    const known = context.bound();
    core.floats(scores).set([...(context.best()?.score ?? noScore), ...noScore.map((_, at) => known[at])]);
    exports.inject(scores);
    const work = exports.step(SLICE);
    if (work < 0) return;
    context.prove(Array.from(core.floats(exports.bound())));
    if (exports.best()) suggest?.(core.floats(exports.best()).slice(0, -1));
    yield work;
  }
}
