// A grid that is too coarse lets a loop feed itself within one span, and the programme is then unbounded.
// So is, for all purposes, that of a project that outgrows exact numbers. The survey shortens the horizon
// until a coarse programme can be solved, and extrapolates from that.

import { next } from "../common/script";
import { aim } from "./aim";
import { setModel } from "./model";
import { openingValue, openPass } from "./pass";
import { spacing } from "./programme/knots";
import { SURVEY_STYLE } from "./style";

/** Above this worth, the stocks that feed it may pass 2^53. */
export const NEAR_OVERFLOW = 1e13;
/** Past this many cycles, rounding drowns the worth of a single one. */
const LONGEST_SURVEY = 1e7;

export class Terrain {
  /** The most cycles between two knots. */
  widest: f64 = Infinity;
  mayOverflow: bool = false;
  /** A horizon by which, at a guess, the numbers are as large as they may be. 0 when no programme can be solved. */
  reach: f64 = 0;
}

export const terrain = new Terrain();

let span: f64 = 0;

/** Up to the aim's horizon. */
export function survey(): void {
  span = min(aim.horizon, LONGEST_SURVEY);
  next(surveySpan);
}

function surveySpan(): void {
  if (span < 1) return;
  setModel(aim.weights, <i32>span, false);
  next(judgeSpan);
  openPass(SURVEY_STYLE, 0, 0, Infinity, false);
}

function judgeSpan(): void {
  const value = openingValue / aim.weights[0];
  if (!(value < NEAR_OVERFLOW)) {
    span = floor(span / (span > 10_000 ? 8 : 2));
    next(surveySpan);
  } else if (span === aim.horizon) {
    terrain.reach = span;
    aim.conclude(openingValue);
  } else {
    const doubling = span / Math.log2(max(2, value));
    const full = ceil(doubling * Math.log2(NEAR_OVERFLOW));
    terrain.widest = min(spacing.widest, max(1, doubling));
    terrain.mayOverflow = full < aim.horizon;
    terrain.reach = min(full, aim.horizon);
  }
}
