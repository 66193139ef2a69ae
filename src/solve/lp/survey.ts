// A grid that is too coarse lets a loop feed itself within one span, and the programme is then
// unbounded. So is, for all purposes, that of a project that outgrows exact numbers.

import type { Problem } from "../../compile/flows/problem.js";
import type { Steps } from "../../run/steps.js";
import { lower } from "./lower.js";
import { Pass } from "./pass.js";
import { SURVEY_STYLE } from "./styles.js";

/** Above this worth, the stocks that feed it may pass 2^53. */
export const NEAR_OVERFLOW = 1e13;
/** Past this many cycles, rounding drowns the worth of a single one. */
const LONGEST_SURVEY = 1e7;

export interface Terrain {
  /** The most cycles between two knots. */
  widest: number;
  mayOverflow: boolean;
  /** A horizon by which, at a guess, the numbers are as large as they may be. */
  reach: number;
  /** A bound on the first goal at the horizon that was asked for. */
  bound: number;
}

/** Shortens the horizon until a coarse programme can be solved, and extrapolates from that. */
export function* survey(problem: Problem, horizon: number): Steps<Terrain | undefined> {
  const model = lower(problem, [1], false);
  const prefix = new Float64Array();
  for (let span = Math.min(horizon, LONGEST_SURVEY); span >= 1; span = shorter(span)) {
    const task = { model, horizon: span, target: 0, start: 0, prefix, widest: Infinity };
    const pass = new Pass(task, SURVEY_STYLE);
    const bound = yield* pass.open();
    if (bound >= NEAR_OVERFLOW) continue;
    if (span === horizon) return { widest: Infinity, mayOverflow: false, reach: horizon, bound };
    const doubling = span / Math.log2(Math.max(2, bound));
    const full = Math.ceil(doubling * Math.log2(NEAR_OVERFLOW));
    const widest = Math.min(pass.spacing.widest, Math.max(1, doubling));
    return { widest, mayOverflow: full < horizon, reach: Math.min(full, horizon), bound: Infinity };
  }
  return undefined;
}

function shorter(span: number): number {
  return Math.floor(span / (span > 10_000 ? 8 : 2));
}
