// Which design to try next. Small ones come first, for an early schedule and to learn what suits the factory.
// The best of each kind then grows in steps, and after that is changed at random.

import { chance } from "../common/random";
import { Design, MOST_ENTRIES } from "./design";
import { factory, Kind, Stock } from "./factory";
import { firstDesign } from "./first-design";
import { Workshop } from "./workshop";

// The constants were fitted on the factories of bench/factories.ts, of 20 to 2,000 recipes.
const GROWTH = 6;
const MOST_GROWN = 0.4 * MOST_ENTRIES;
/** Up to so many launches, one timetable can place each of them. */
const MOST_LISTED = 30_000;
/** Past so many, the replay cannot reach the end if it has to correct the drift of buffers. */
const MOST_DRIFTING = 3e7;
/** Gaps to the bound: one that is good enough in the end, and one that more entries alone are unlikely to close. */
const GOOD_GAP = 0.03;
const POOR_GAP = 0.08;
const EAGER_SHORTFALL = 0.1;
const VARIANTS = 4;
/** A pattern goes on growing first while each step leaves at most this share of the gap, down to the least. */
const PAYING_GROWTH = 0.7;
const LEAST_GAP = 4e-3;
/** That close, so many designs of the same size are tried before a larger one. */
const FRUGAL_MUTATIONS = 40;
/** The best design of a kind so far. */
class Leader {
  readonly design: Design = new Design();
  gap: f64 = Infinity;
  /** The most entries that have been tried. */
  grownTo: f64 = 0;
}

export class Designer {
  private readonly current: Design = new Design();
  private readonly pattern: Leader = new Leader();
  private readonly single: Leader = new Leader();
  private readonly fillsHorizon: bool;
  /** It also has too many launches to list them all. */
  private readonly isLong: bool;
  private readonly mayDrift: bool;
  private growthPays: bool = true;
  private variants: i32 = 0;
  private hasTriedEagerly: bool = false;
  private mutations: i32 = 0;

  constructor(shop: Workshop, launches: f64) {
    this.fillsHorizon = shop.rates.takeAllTime;
    this.mayDrift =
      launches < MOST_DRIFTING && factory.stocks.some((stock: Stock): bool => stock.kind === Kind.Room);
    this.isLong = shop.rates.takeAllTime && launches > MOST_LISTED;
    // The first variant lets buffers drift.
    this.variants = this.mayDrift ? 0 : 1;
    const design = firstDesign(shop, launches);
    design.entries = min(MOST_GROWN, design.entries);
    this.pattern.design.copy(design);
    this.single.design.copy(design).repeats = false;
  }

  /** Every design that is tried in any case has been. */
  get isExploring(): bool {
    return !this.canGrow(this.pattern) && !this.canGrow(this.single);
  }

  next(): Design {
    const pattern = this.pattern;
    const single = this.single;
    const ahead = pattern.gap <= single.gap ? pattern : single;
    const behind = ahead === pattern ? single : pattern;
    if (this.canGrow(pattern) && this.growthPays) return this.grown(pattern);
    if (single.grownTo === 0 && this.canGrow(single)) return this.grown(single);
    if (single.gap < 1 && !this.hasTriedEagerly) return this.eager();
    if (pattern.gap < Infinity && ahead.gap > this.acceptableGap && this.variants < VARIANTS)
      return this.variant();
    const isLevel = ahead.gap < POOR_GAP || ahead.grownTo <= behind.grownTo;
    if (this.canGrow(ahead) && (isLevel || !this.canGrow(behind))) return this.grown(ahead);
    if (this.canGrow(behind)) return this.grown(behind);
    this.current.copy(
      (behind.gap < Infinity && chance(ahead.gap > GOOD_GAP ? 0.4 : 0.1) ? behind : ahead).design,
    );
    this.current.mutate(ahead.gap > LEAST_GAP || ++this.mutations > FRUGAL_MUTATIONS);
    if (!this.mayDrift) this.current.balancesBuffers = true;
    return this.current;
  }

  /** Tells how far from the bound the last design ended: 1 or more for no schedule. */
  report(gap: f64): void {
    const leader = this.current.repeats ? this.pattern : this.single;
    if (this.current.repeats && this.current.isHurried)
      this.growthPays = gap < min(1, PAYING_GROWTH * leader.gap);
    if (gap >= leader.gap) return;
    leader.gap = gap;
    leader.design.copy(this.current);
  }

  private get acceptableGap(): f64 {
    return this.pattern.grownTo < MOST_GROWN ? POOR_GAP : GOOD_GAP;
  }

  private canGrow(leader: Leader): bool {
    // A good pattern is preferred: it has few entries, and a planner can read it. But it ends less exactly.
    const isGood = this.pattern.gap < this.acceptableGap;
    if (leader === this.single && isGood && this.isLong) return false;
    return leader.grownTo < MOST_GROWN && (leader.gap > LEAST_GAP || !this.fillsHorizon);
  }

  private grown(leader: Leader): Design {
    const design = this.current.copy(leader.design);
    // A last step that is much shorter than the others is not worth making.
    const entries = GROWTH * leader.grownTo;
    if (leader.grownTo > 0) design.entries = entries > MOST_GROWN / 2 ? MOST_GROWN : entries;
    leader.grownTo = design.entries;
    design.isHurried = true;
    return design;
  }

  /** Where all stages share their tools, none need idle in the warm-up: the early stages run ahead instead. */
  private eager(): Design {
    const design = this.current.copy(this.single.design);
    design.lead = Infinity;
    design.stagger = 1;
    design.shortfall = EAGER_SHORTFALL;
    this.hasTriedEagerly = true;
    return design;
  }

  private variant(): Design {
    const design = this.current.copy(this.pattern.design);
    const variant = this.variants++;
    if (variant === 0) design.balancesBuffers = !design.balancesBuffers;
    else if (variant === 1) design.isPrimed = !design.isPrimed;
    else if (variant === 2) design.lead = Infinity;
    else design.isTight = !design.isTight;
    return design;
  }
}
