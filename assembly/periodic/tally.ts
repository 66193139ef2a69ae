import { Floats, newFloats } from "../common/memory";
import { spend } from "../common/work";
import { Entries } from "./entries";
import { factory, MOST_EXACT } from "./factory";

/** What a schedule comes to. */
export class Tally {
  /** By stock: the final level. */
  readonly levels: Floats = newFloats(factory.stocks.length);
  readonly score: Floats = newFloats(factory.goals.length);
  /** It has every required stock, and no number too large to be exact. */
  isValid: bool = false;
  private readonly counts: Floats = newFloats(factory.recipes.length);

  take(schedule: Entries): void {
    let end: f64 = 0;
    let cost = schedule.setupCost;
    this.counts.fill(0);
    for (let entry = 0; entry < schedule.length; entry++) {
      const recipe = schedule.recipeOf(entry);
      const times = schedule.times[entry];
      if (times === 0) continue;
      this.counts[recipe.id] += times * schedule.counts[entry];
      cost += times * (recipe.batchCost + recipe.cost * schedule.counts[entry]);
      end = max(end, schedule.lastCycle(entry) + (recipe.delay > 0 ? schedule.spans[entry] : 0));
    }
    this.isValid = cost <= MOST_EXACT && end <= MOST_EXACT;
    this.sumLevels();
    for (let level = 0; level < this.score.length; level++) this.sumScore(level, end, cost);
    spend(15 * schedule.length + 10 * factory.flowCount);
  }

  private sumLevels(): void {
    for (let id = 0; id < this.levels.length; id++) {
      const stock = factory.stocks[id];
      let supply = stock.initial;
      let use: f64 = 0;
      for (let at = 0; at < stock.flows.length; at++) {
        const change = stock.flows[at].gain * this.counts[stock.flows[at].recipe.id];
        supply += max(0, change);
        use += max(0, -change);
      }
      this.levels[id] = supply - use;
      if (supply > MOST_EXACT || supply - use < stock.required) this.isValid = false;
    }
  }

  private sumScore(level: i32, end: f64, cost: f64): void {
    const goal = factory.goals[level];
    let gains: f64 = -goal.constant;
    for (let id = 0; id < this.levels.length; id++) gains += goal.gains[id] * this.levels[id];
    const losses = goal.end * end + goal.cost * cost;
    this.score[level] = losses - gains;
    if (gains + losses > MOST_EXACT) this.isValid = false;
  }
}
