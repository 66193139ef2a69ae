import type { Plan } from "../../wasm/plan.js";
import { givenTo, leastCosts, sumOf } from "./queries.js";

/** How much less each objective counts than the one before it, and time and scarcity than any. */
const RANK_STEP = 1e-3;
const TIE_BREAK = 1e-4;

/** Guesses what each way costs with its supplies, so that the search tries cheap makers first. */
export function setPrices(plan: Plan): void {
  const { levels, tasks, ways } = plan;
  const unitPrices = levels.map((level) =>
    level.makers.length > 0 ? Infinity : TIE_BREAK / (1 + givenTo(level)),
  );
  for (const task of plan.order) {
    for (const way of ways.slice(tasks[task].firstWay, tasks[task].endWay)) {
      const own = leastCosts(plan, way).reduce(
        (sum, cost, rank) => sum + Math.max(0, cost) * RANK_STEP ** rank,
        0,
      );
      const supplies = sumOf(way.effects, ({ level, after }) => {
        return after < 0 && unitPrices[level] < Infinity && !levels[level].soft
          ? -after * unitPrices[level]
          : 0;
      });
      way.price = Math.min(1e15, own + supplies + TIE_BREAK * RANK_STEP * way.delay);
      for (const { level, after } of way.earliest <= way.latest ? way.effects : []) {
        if (after > 0) unitPrices[level] = Math.min(unitPrices[level], way.price / after);
      }
    }
  }
}
