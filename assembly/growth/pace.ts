// How large the next pass is. The time allowed is unknown, so passes grow with the work done so far.

import { widthUsed } from "./beam/beam";
import { Style } from "./style";

/** A pass may take this work, and this share of all before it. */
const LEAST_WORK = 2.3e7;
const SHARE_OF_PAST = 0.06;
/** The beam's work over that of the programmes. */
const BEAM_SHARE = 0.6;
/** The most decisions that the first pass makes, over all its states. */
const FIRST_DECISIONS = 2e6;
const FIRST_WIDTH = 160;
export const MAX_WIDTH = 20_000;
const MAX_EFFORT = 500;

export class Pace {
  /** The scale of the programmes: 1 for a first rough pass. */
  effort: f64 = 1;
  width: f64 = 1;
  provingWidth: f64 = 200;
  private work: f64 = 0;

  /** `decisions` is the number that one state makes in a pass. */
  begin(decisions: f64): void {
    this.width = ceil(min(FIRST_DECISIONS / decisions, FIRST_WIDTH));
  }

  /** `coverage` is the share of the horizon that the beam went through. */
  learn(style: Style, programmeWork: f64, beamWork: f64, coverage: f64): void {
    this.work += programmeWork + beamWork;
    if (style.isExhaustive) {
      this.provingWidth = min(max(style.width, 4 * widthUsed), MAX_WIDTH);
      return;
    }
    // A short pass says little about a whole one.
    if (coverage < 0.3) return;
    const programmeBudget = ((LEAST_WORK + SHARE_OF_PAST * this.work) * coverage) / (1 + BEAM_SHARE);
    const beamBudget = BEAM_SHARE * max(programmeBudget, programmeWork);
    this.effort = clamp(this.effort * towards(programmeBudget, programmeWork), 1, MAX_EFFORT);
    this.width = ceil(min(style.width * towards(beamBudget, beamWork), min(4 * widthUsed, MAX_WIDTH)));
  }
}

/** A damped factor, since one pass is a noisy measure. */
function towards(budget: f64, work: f64): f64 {
  return clamp((budget / (work + 1)) ** 0.7, 0.5, 3);
}

function clamp(value: f64, least: f64, most: f64): f64 {
  return min(max(value, least), most);
}
