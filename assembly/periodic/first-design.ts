import { Design } from "./design";
import { factory, Recipe } from "./factory";
import { Workshop } from "./workshop";

const FIRST_ENTRIES = 1000;
const FIRST_ENTRIES_PER_RECIPE = 20;
/** Up to so many launches, the replay soon corrects each buffer's drift. */
const MOST_REPLAYED = 5e6;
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

/** What the structure of the rates suggests. They come to so many `launches`. */
export function firstDesign(shop: Workshop, launches: f64): Design {
  const design = new Design();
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
  design.entries = max(FIRST_ENTRIES, FIRST_ENTRIES_PER_RECIPE * shop.activeCount());
  return design;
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
