// The count programme in launches per cycle: what a pattern that repeats for ever can do at best.

import { netEffects } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import type { Steps } from "../../run/steps.js";
import { LinearProgramme } from "../../wasm/linear-programme.js";
import { sumOf } from "../sum.js";
import { atLeast, countRows, gainsOf } from "./count-rows.js";

interface Rates {
  goalPerCycle: number;
  /** The fewest with which that rate is had. */
  launchesPerCycle: number;
  /** The stock of which one more would raise the rate most. */
  bottleneck?: number;
}

/** Undefined when the rate has no limit, as in a project that grows, or the model is too large. */
export function* bestRates(problem: Problem, goal: number): Steps<Rates | undefined> {
  const base = countRows(problem, { end: 1, leastEnd: 0, repeats: Infinity });
  if (!base) return undefined;
  const { rows, columnCount, busyStocks } = base;
  const gains = gainsOf(problem, goal, columnCount);
  const limits = {
    lower: new Float64Array(columnCount),
    upper: new Float64Array(columnCount).fill(Infinity),
  };
  const { bound, optimum } = yield* new LinearProgramme(rows, columnCount).solve({ costs: gains, ...limits });
  if (!optimum || bound === Infinity) return undefined;

  const costs = new Float64Array(columnCount).fill(-1, 0, problem.delays.length);
  const atRate = new LinearProgramme([...rows, atLeast(gains, bound * (1 - 1e-9))], columnCount);
  const fewest = yield* atRate.solve({ costs, ...limits });
  const counts = (fewest.optimum ?? optimum).values.subarray(0, problem.delays.length);

  // What is passed along a loop has one price in all its forms: name the form there is at the start.
  const changed = new Set(netEffects(problem).stocks);
  let [bottleneck, highest] = [undefined as number | undefined, 0];
  rows.forEach((row, index) => {
    const stock = busyStocks.get(row);
    if (stock === undefined || problem.initial[stock] === 0) return;
    const price = optimum.prices[index] * (changed.has(stock) ? 1 - 1e-6 : 1);
    if (price > highest) [bottleneck, highest] = [stock, price];
  });
  return { goalPerCycle: bound, launchesPerCycle: sumOf(counts), bottleneck };
}
