// Which design to try next. Small ones come first, for an early schedule and to learn what suits the factory.
// The best of each kind then grows in steps, and after that is changed at random.

import { chance } from "../common/random";
import { Design, MOST_ENTRIES } from "./design";
import { factory, Recipe } from "./factory";
import { Workshop } from "./workshop";

const FIRST_ENTRIES = 1000;
const FIRST_ENTRIES_PER_RECIPE = 20;
const GROWTH = 6;
const MOST_GROWN = 0.5 * MOST_ENTRIES;
/** A kind of schedule that comes this close to the bound needs no other variant, nor the other kind. */
const GOOD_GAP = 0.04;
/** About how many stages a campaign's output waits at, for each changeover that it saves. */
const STAGES_PER_CHANGEOVER = 2;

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
  private variants: i32 = 0;

  constructor(shop: Workshop) {
    const design = this.pattern.design;
    let changeover: f64 = 1;
    shop.network.measure(shop.rates.counts, 0);
    for (let id = 0; id < factory.recipes.length; id++) {
      if (shop.rates.counts[id] === 0) continue;
      changeover = max(changeover, changeoverOf(factory.recipes[id]));
      if (shop.network.heads[id] === Infinity) design.isPrimed = true;
    }
    for (let id = 0; id < factory.stocks.length; id++) if (shop.isBounded(id)) design.isTight = true;
    // As in the economic lot size: changeovers cost less, and the warm-up more, the longer a campaign is.
    design.campaign = max(1, sqrt((changeover * shop.rates.length) / STAGES_PER_CHANGEOVER));
    design.entries = min(MOST_GROWN, max(FIRST_ENTRIES, FIRST_ENTRIES_PER_RECIPE * shop.activeCount()));
    this.single.design.copy(design).repeats = false;
  }

  /** Every design that is tried in any case has been. */
  get isExploring(): bool {
    return !this.canGrow(this.pattern) && !this.canGrow(this.single);
  }

  next(): Design {
    const design = this.current;
    const isPatternAhead = this.pattern.gap <= this.single.gap;
    const ahead = isPatternAhead ? this.pattern : this.single;
    const behind = isPatternAhead ? this.single : this.pattern;
    if (this.pattern.grownTo === 0) return this.grown(this.pattern);
    if (this.single.grownTo === 0 && this.pattern.gap > GOOD_GAP) return this.grown(this.single);
    if (this.pattern.gap < Infinity && ahead.gap > GOOD_GAP && this.variants < 3) return this.variant();
    if (this.canGrow(ahead) && (ahead.gap < GOOD_GAP || ahead.grownTo <= behind.grownTo))
      return this.grown(ahead);
    if (this.canGrow(behind)) return this.grown(behind);
    if (this.canGrow(ahead)) return this.grown(ahead);
    design.copy((chance(ahead.gap > GOOD_GAP ? 0.6 : 0.9) ? ahead : behind).design).mutate();
    return design;
  }

  /** Tells how far from the bound the last design ended: 1 or more for no schedule. */
  report(gap: f64): void {
    const leader = this.current.repeats ? this.pattern : this.single;
    if (gap >= leader.gap) return;
    leader.gap = gap;
    leader.design.copy(this.current);
  }

  private canGrow(leader: Leader): bool {
    return leader.grownTo < MOST_GROWN;
  }

  private grown(leader: Leader): Design {
    const design = this.current.copy(leader.design);
    // A last step that is much shorter than the others is not worth making.
    const entries = GROWTH * leader.grownTo;
    if (leader.grownTo > 0) design.entries = entries > MOST_GROWN / 2 ? MOST_GROWN : entries;
    leader.grownTo = design.entries;
    return design;
  }

  private variant(): Design {
    const design = this.current.copy(this.pattern.design);
    const variant = this.variants++;
    if (variant === 0) design.isPrimed = !design.isPrimed;
    else if (variant === 1) design.lead = Infinity;
    else design.isTight = !design.isTight;
    return design;
  }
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
