// The engines for a model whose launches can be named, on one lane.

import { featuresOf } from "../../compile/tasks/features.js";
import type { Search } from "../search.js";
import { SLICE } from "../steps.js";
import { EngineRun } from "./engine-run.js";
import { ENGINES } from "./engines.js";
import type { Exchange } from "./exchange.js";

/** Before the next engine is loaded, those that suit better get this work, and so much for each task. */
const HEAD_START = 2 * SLICE;
const HEAD_START_PER_TASK = 2000;

export function engineSearches(exchange: Exchange): Search<unknown>[] {
  const { form } = exchange;
  const features = featuresOf(form);
  const suited = ENGINES.filter(({ supports }) =>
    [...features].every((feature) => supports.includes(feature)),
  )
    .map((spec) => ({ spec, suitability: spec.suitability(form, features) }))
    .filter(({ suitability }) => suitability > 0)
    .sort((a, b) => b.suitability - a.suitability);
  const headStart = HEAD_START + HEAD_START_PER_TASK * form.tasks.length;
  return suited.map(
    ({ spec, suitability }, rank) => new EngineRun(spec, exchange, suitability, rank * headStart),
  );
}
