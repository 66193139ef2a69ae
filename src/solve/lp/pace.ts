// How large the next pass is. The time allowed is unknown, so passes grow with the work done so far.

import { SLICE } from "../../run/steps.js";
import type { Pass } from "./pass.js";
import type { Style } from "./styles.js";

/** A pass may take this work, and this share of all before it. */
const LEAST_WORK = 230 * SLICE;
const SHARE_OF_PAST = 0.06;
/** The beam's work over that of the programmes. */
const BEAM_SHARE = 0.6;
/** The most decisions that the first pass makes, over all its states. */
const FIRST_DECISIONS = 4e5;
const FIRST_WIDTH = 80;
const MAX_WIDTH = 20_000;
const MAX_EFFORT = 500;

export class Pace {
  effort = 1;
  width: number;
  provingWidth = 200;
  private work = 0;

  /** `decisions` is the number that one state makes in a pass. */
  constructor(decisions: number) {
    this.width = Math.ceil(Math.min(FIRST_DECISIONS / decisions, FIRST_WIDTH));
  }

  learn({ programmeWork, beamWork, widthUsed, coverage }: Pass, { width, isExhaustive }: Style): void {
    this.work += programmeWork + beamWork;
    if (isExhaustive) {
      this.provingWidth = Math.min(Math.max(width, 4 * widthUsed), MAX_WIDTH);
      return;
    }
    // A short pass says little about a whole one.
    if (coverage < 0.3) return;
    const budget = (LEAST_WORK + SHARE_OF_PAST * this.work) * coverage;
    const programmeBudget = budget / (1 + BEAM_SHARE);
    this.effort = clamp(this.effort * towards(programmeBudget, programmeWork), 1, MAX_EFFORT);
    const beamBudget = BEAM_SHARE * Math.max(programmeBudget, programmeWork);
    this.width = Math.ceil(Math.min(width * towards(beamBudget, beamWork), 4 * widthUsed, MAX_WIDTH));
  }
}

/** A damped factor, since one pass is a noisy measure. */
function towards(budget: number, work: number): number {
  return clamp((budget / (work + 1)) ** 0.7, 0.5, 3);
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
