// What the rates hold back, from what earlier schedules lost.

import { Design } from "./design";
import { factory } from "./factory";
import { Workshop } from "./workshop";

/** When required stock comes out short, the rates are planned for this much less time, and then for twice that. */
const FIRST_RESERVE = 0.004;
const MOST_RESERVE = 0.3;
/** Margins shrink from one design to the next, so that they do not only ever grow. */
const DECAY = 0.8;
const DECAY_WITH_SHIFTS = 0.7;

export class Margins {
  /** The cycles of the longest chain of recipes. */
  chain: f64 = 0;
  /** The entries of the pattern for which the tools' allowances were made, or 0. */
  allowedFor: f64 = 0;
  private reserve: f64 = 0;

  constructor(private readonly shop: Workshop) {}

  /** What a period loses to rounding is the less, the longer it is. What shifts lose stays. */
  adaptTo(design: Design): void {
    const kept = design.repeats ? min(DECAY, this.allowedFor / design.entries) : 0;
    this.shop.rates.scaleAllowances(factory.calendarPeriod > 1 ? DECAY_WITH_SHIFTS : kept);
  }

  /** The most cycles to plan for. A pattern that is to use up a supply has to do so after its warm-up. */
  longestFor(design: Design): f64 {
    const open = this.shop.openShare * factory.horizon * (1 - this.reserve);
    return design.repeats ? max(open / 2, open - 2 * design.shortfall * this.chain) : open;
  }

  learn(cameOutShort: bool): void {
    this.reserve = cameOutShort
      ? min(MOST_RESERVE, max(FIRST_RESERVE, 2 * this.reserve))
      : DECAY * this.reserve;
  }

  /** For when they have left the rates no solution. False if there were none to give up. */
  relax(): bool {
    const hadAny = this.allowedFor > 0 || this.reserve > 0 || this.chain > 0;
    if (this.allowedFor === 0) this.chain = 0;
    this.reserve = this.reserve > FIRST_RESERVE / 8 ? this.reserve / 2 : 0;
    this.allowedFor = 0;
    this.shop.rates.scaleAllowances(0);
    return hadAny;
  }
}
