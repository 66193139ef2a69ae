// Guesses what each way costs with its supplies, so that the search tries cheap makers first.

import { newFloats } from "../../common/memory";
import { FOREVER, isOpen, leastCost, levels, lineOf, objectives, taskOrder, tasks, ways } from "./plan";

/** How much less each objective counts than the one before it, and time and scarcity than any. */
const RANK_STEP: f64 = 1e-3;
const TIE_BREAK: f64 = 1e-4;
const HIGHEST_PRICE: f64 = 1e15;

export function setPrices(): void {
  const unitPrices = newFloats(levels.length);
  for (let level = 0; level < levels.length; level++) {
    unitPrices[level] =
      levels[level].makers.length > 0 ? Infinity : TIE_BREAK / (1 + lineOf(level).valueAt(FOREVER));
  }
  for (let at = 0; at < taskOrder.length; at++) {
    const task = tasks[<i32>taskOrder[at]];
    for (let index = task.firstWay; index < task.endWay; index++) {
      const way = ways[index];
      let price = TIE_BREAK * RANK_STEP * way.delay;
      for (let rank = 0, weight: f64 = 1; rank < objectives.length; rank++, weight *= RANK_STEP) {
        price += weight * max(0, leastCost(way, rank));
      }
      for (let i = 0; i < way.effects.length; i++) {
        const effect = way.effects[i];
        const isPriced =
          effect.after < 0 && unitPrices[effect.level] < Infinity && !levels[effect.level].soft;
        if (isPriced) price -= effect.after * unitPrices[effect.level];
      }
      way.price = min(HIGHEST_PRICE, price);
      for (let i = 0; i < way.effects.length && isOpen(way); i++) {
        const effect = way.effects[i];
        if (effect.after > 0)
          unitPrices[effect.level] = min(unitPrices[effect.level], way.price / effect.after);
      }
    }
  }
}
