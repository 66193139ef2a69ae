// Which design to try next. Small ones come first, for an early schedule and to learn what suits the factory.
// The best of each kind then grows in steps, and after that is changed at random.

import { chance } from "../common/random";
import { Design, MOST_ENTRIES } from "./design";
import { factory, Recipe } from "./factory";
import { Workshop } from "./workshop";

const FIRST_ENTRIES = 1000;
const FIRST_ENTRIES_PER_RECIPE = 20;
const GROWTH = 6;
const MOST_GROWN = 0.4 * MOST_ENTRIES;
/** Gaps to the bound: one that is good enough in the end, and one that more entries alone are unlikely to close. */
const GOOD_GAP = 0.03;
const POOR_GAP = 0.08;
const VARIANTS = 4;
/** A pattern goes on growing first while each step leaves at most this share of the gap, down to the least. */
const PAYING_GROWTH = 0.7;
const LEAST_GAP = 4e-3;
/** That close, so many designs of the same size are tried before a larger one. */
const FRUGAL_MUTATIONS = 40;
/** Up to so many launches, the replay has the time to correct each buffer's drift. */
const MOST_REPLAYED = 2e7;
/** About how many changeovers a tool makes between two campaigns of a recipe. */
const CHANGEOVERS = 3;

/** The share of the time that the warm-up may lose because launches wait to start together. */
const GATHERING_SHARE = 0.01;

/**
 * Where that leaves a stage fewer than so many of the longest launch, the warm-up is the main loss, and
 * the pattern runs on stock for only so many of them. Both were fitted on random lines of 100 to 1,000 stages.
 */
const DEEP_SPANS = 8;
const COVER_SPANS = 2;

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
  private growthPays: bool = true;
  private variants: i32 = 0;
  private mutations: i32 = 0;

  constructor(shop: Workshop, launches: f64) {
    this.fillsHorizon = shop.rates.takeAllTime;
    const design = this.pattern.design;
    let changeover: f64 = 1;
    const stages = countStages(shop);
    design.gathering = (GATHERING_SHARE * shop.rates.length) / stages;
    design.hasPhases = design.gathering > DEEP_SPANS * shop.longestSpan();
    design.isPrimed = design.hasPhases;
    if (!design.hasPhases) design.cover = COVER_SPANS * shop.longestSpan();
    for (let id = 0; id < factory.recipes.length; id++) {
      if (shop.rates.counts[id] === 0) continue;
      changeover = max(changeover, changeoverOf(factory.recipes[id]));
      if (shop.network.heads[id] === Infinity) design.isPrimed = true;
    }
    for (let id = 0; id < factory.stocks.length; id++) if (shop.isBounded(id)) design.isTight = true;
    // As in the economic lot size: changeovers cost less, and the warm-up more, the longer a campaign is.
    design.campaign = max(1, sqrt((CHANGEOVERS * changeover * shop.rates.length) / stages));
    design.balancesBuffers = launches > MOST_REPLAYED;
    design.entries = min(MOST_GROWN, max(FIRST_ENTRIES, FIRST_ENTRIES_PER_RECIPE * shop.activeCount()));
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
    if (pattern.gap < Infinity && ahead.gap > POOR_GAP && this.variants < VARIANTS) return this.variant();
    const isLevel = ahead.gap < POOR_GAP || ahead.grownTo <= behind.grownTo;
    if (this.canGrow(ahead) && (isLevel || !this.canGrow(behind))) return this.grown(ahead);
    if (this.canGrow(behind)) return this.grown(behind);
    this.current.copy(
      (behind.gap < Infinity && chance(ahead.gap > GOOD_GAP ? 0.4 : 0.1) ? behind : ahead).design,
    );
    this.current.mutate(ahead.gap > LEAST_GAP || ++this.mutations > FRUGAL_MUTATIONS);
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

  private canGrow(leader: Leader): bool {
    // A good pattern is preferred: it has few entries, and a planner can read it. But it ends less exactly.
    const isGood = this.pattern.gap < (this.pattern.grownTo < MOST_GROWN ? POOR_GAP : GOOD_GAP);
    if (leader === this.single && isGood && this.fillsHorizon) return false;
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

  private variant(): Design {
    const design = this.current.copy(this.pattern.design);
    const variant = this.variants++;
    if (variant === 0) design.isPrimed = !design.isPrimed;
    else if (variant === 1) design.lead = Infinity;
    else if (variant === 2) design.isTight = !design.isTight;
    else design.balancesBuffers = !design.balancesBuffers;
    return design;
  }
}

/** On the longest way from the opening stock to a goal. */
function countStages(shop: Workshop): f64 {
  const wait = 1e6 * shop.longestSpan();
  shop.network.measure(shop.rates.counts, wait);
  return 1 + floor(shop.network.longestChain() / wait);
}

/** About the cycles that are lost when the recipe's campaign begins. */
function changeoverOf(recipe: Recipe): f64 {
  let most = recipe.isWide ? recipe.span : 0;
  for (let at = 0; at < recipe.timed.length; at++) {
    const setups = recipe.timed[at].stock.setups;
    for (let from = 0; setups !== null && from < setups.families; from++)
      most = max(most, max(recipe.span, setups.delays[from * setups.families + recipe.timed[at].family]));
  }
  return most;
}
