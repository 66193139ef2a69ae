// The count programme for the first goal, in fractions of launches.

import { netEffects, passWork } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import type { Steps } from "../../run/steps.js";
import { LargeProgramme } from "../../wasm/large-programme.js";
import { type Frame, gainsOf, launchLimitRows, rowsOfAnySize } from "../flow/count-rows.js";
import { longestChain, structureOf } from "../../compile/flows/structure.js";
import { sumOf } from "../sum.js";
import { wholeCounts } from "./whole-counts.js";

/** A pattern is judged over this many times the longest chain. */
const SAMPLE_CHAINS = 1000;
const TOLERANCE = 2e-3;
/** Counts with a larger error than this are no guide. */
const MOST_ERROR = 0.03;

interface Estimate {
  /** By process: about how many launches make the most of the first goal. */
  fractions: Float64Array;
  /** No launches within the frame gain more of it. */
  bound: number;
}

/** Undefined when there may be no most. */
export function* estimateCounts(problem: Problem, frame: Frame): Steps<Estimate | undefined> {
  for (const build of countProgrammes(problem, frame).reverse()) {
    const programme = yield* build;
    const { values, bound, error } = yield* programme.refine(TOLERANCE);
    if (error <= MOST_ERROR) return { fractions: values.subarray(0, problem.delays.length), bound };
  }
  return undefined;
}

/** The launches a cycle of the best pattern that could go on for ever. Undefined when there seems to be none. */
export function* estimateLaunchRate(whole: Problem): Steps<number | undefined> {
  const problem = { ...whole, horizon: SAMPLE_CHAINS * longestChain(whole), maxLaunches: Infinity };
  const estimate = yield* estimateCounts(problem, { end: problem.horizon, leastEnd: 0, repeats: Infinity });
  const launched =
    estimate && wholeCounts(problem, estimate.fractions, new Float64Array(problem.initial.length));
  return (launched && sumOf(launched) / problem.horizon) || undefined;
}

/** The stocks that are there from the start, and can be used up and made again. */
export function circulatingStocks(problem: Problem): number[] {
  const { stocks, quantities } = netEffects(problem);
  const spent = new Set(stocks.filter((stock, at) => quantities[at] < 0 && problem.initial[stock] > 0));
  return [...new Set(stocks.filter((stock, at) => quantities[at] > 0 && spent.has(stock)))];
}

/** To be built: one that times only the tools, and a harder one if there are loops to time as well. */
export function countProgrammes(problem: Problem, frame: Frame): Steps<LargeProgramme>[] {
  const kinds = frame.end !== Infinity && circulatingStocks(problem).length > 0 ? [false, true] : [false];
  return kinds.map((tracksLoops) => countProgramme(problem, frame, tracksLoops));
}

function* countProgramme(problem: Problem, frame: Frame, tracksLoops: boolean): Steps<LargeProgramme> {
  yield 6 * passWork(problem);
  const { rows, columnCount } = rowsOfAnySize(problem, frame, tracksLoops);
  rows.push(...launchLimitRows(problem));
  const upper = new Float64Array(columnCount).fill(Infinity);
  upper.set(structureOf(problem).supply.runs);
  yield 6 * passWork(problem);
  return new LargeProgramme(rows, { costs: gainsOf(problem, problem.goals[0], columnCount), upper });
}
