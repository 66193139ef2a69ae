// The goals as linear functions of the counts.

import { Floats } from "../common/memory";
import { factory, Goal, Kind, Recipe } from "./factory";

/** A batch's cost is shared out in such parts of a unit, which keeps the sums exact. */
const PARTS: f64 = 64;

/** The most by which a launch lowers the goal's level: in a batch, it pays for its own units only. */
export function worthOf(recipe: Recipe, goal: Goal): f64 {
  let worth = -goal.cost * recipe.cost;
  for (let at = 0; at < recipe.flows.length; at++) {
    const flow = recipe.flows[at];
    const stock = flow.stock;
    worth += goal.gains[stock.id] * flow.gain;
    if (stock.kind === Kind.BatchTool && flow.takes <= stock.initial)
      worth -=
        floor((goal.cost * stock.costPerCycle * recipe.delay * flow.takes * PARTS) / stock.initial) / PARTS;
  }
  return worth;
}

/** The sum of the goal's terms, whatever their signs. Never 0. */
export function sizeOf(goal: Goal, counts: Floats, length: f64): f64 {
  let used = goal.end * length;
  let possible: f64 = 1;
  for (let id = 0; id < counts.length; id++) {
    const worth = abs(worthOf(factory.recipes[id], goal));
    used += worth * counts[id];
    possible = max(possible, worth * length);
  }
  return used > 0 ? used : possible;
}

/** The goal's level when nothing is launched. */
export function idleScore(goal: Goal): f64 {
  let score = goal.constant;
  for (let id = 0; id < goal.gains.length; id++) score -= goal.gains[id] * factory.stocks[id].initial;
  return score;
}
