// The search for growing projects. See docs/growth.md.

import { structureOf } from "../../compile/flows/structure.js";
import { FlowEngine } from "../../wasm/flow-engine.js";
import { base64 } from "../../wasm/generated/release/growth.js";
import type { SearchContext } from "../search.js";
import type { Steps } from "../steps.js";

/** A programme's cost grows with the cube of the stocks. */
const MAX_STOCKS = 120;
const MAX_PROCESSES = 400;

/** It needs a best schedule to start from, be it an empty one. */
export function* growthSearch(context: SearchContext): Steps {
  const { problem, seed, lane } = context;
  const { goals, delays, needs } = problem;
  if (delays.length === 0 || delays.length > MAX_PROCESSES) return;
  if (new Set([...goals, ...needs.stocks]).size > MAX_STOCKS) return;
  const engine = new FlowEngine<{ searchGrowth(lane: number): void }>(base64, problem, {
    leads: structureOf(problem).leads,
    seed,
  });
  engine.exports.searchGrowth(lane);
  yield* engine.search(context);
}
