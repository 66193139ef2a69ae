import { forEachAmount, netEffects } from "./amounts.js";
import type { Problem } from "./problem.js";
import { type Supply, supplyLimits } from "./supply.js";
import { earliestStarts, leadTimes } from "./timing.js";

/** What every search wants to know of a presolved problem. */
interface Structure {
  starts: Float64Array;
  /** With no goal stock, a launch serves the goal by finishing. */
  leads: Float64Array;
  supply: Supply;
}

export type Timing = Pick<Structure, "starts" | "leads">;

/** By the delays of a problem: a copy under other limits shares them, one with other stocks must not. */
const timings = new WeakMap<Float64Array, Timing>();
const supplies = new WeakMap<Float64Array, Supply & { horizon: number }>();

export function structureOf(problem: Problem): Structure {
  const timing = timings.get(problem.delays) ?? { starts: earliestStarts(problem), leads: leadsOf(problem) };
  let supply = supplies.get(problem.delays);
  if (supply?.horizon !== problem.horizon) supply = { ...supplyLimits(problem), horizon: problem.horizon };
  timings.set(problem.delays, timing);
  supplies.set(problem.delays, supply);
  return { ...timing, supply };
}

/** Saves working it out again. */
export function rememberTiming(problem: Problem, timing: Timing): void {
  timings.set(problem.delays, timing);
}

function leadsOf(problem: Problem): Float64Array {
  return problem.goals.length > 0 ? leadTimes(problem) : problem.delays;
}

/** From this size on, exact counts come late or never. */
const MANY_PROCESSES = 100;
/** Past this size, setting up even approximate counts would overrun a deadline. */
const MOST_ESTIMATED = 50_000;

export function isLarge(problem: Problem): boolean {
  return problem.delays.length >= MANY_PROCESSES && mayRepeat(problem);
}

/** Counts say nothing of a project whose tasks each run once. */
export function mayRepeat(problem: Problem): boolean {
  return problem.delays.length <= MOST_ESTIMATED && structureOf(problem).supply.runs.some((runs) => runs > 1);
}

/** The cycles in which every process can have served a goal once; at least 1. */
export function longestChain(problem: Problem): number {
  const { starts, leads } = structureOf(problem);
  return starts.reduce((longest, start, process) => Math.max(longest, start + leads[process]), 1);
}

/** A process that can be launched at the start and needs nothing that is ever used up, if there is one. */
export function tirelessProcess(problem: Problem): number | undefined {
  const { initial, delays, needs } = problem;
  const net = netEffects(problem);
  const usedUp = new Set(net.stocks.filter((_, at) => net.quantities[at] < 0));
  for (let process = 0; process < delays.length; process++) {
    let isTireless = true;
    forEachAmount(needs, process, (stock, need) => {
      if (usedUp.has(stock) || initial[stock] < need) isTireless = false;
    });
    if (isTireless) return process;
  }
  return undefined;
}

/** A project starts from a stock that nothing makes and that is enough for one launch only. */
export function hasFirstToken({ initial, needs, results }: Problem): boolean {
  const made = new Uint8Array(initial.length);
  for (const stock of results.stocks) made[stock] = 1;
  return needs.stocks.some((stock, at) => !made[stock] && initial[stock] < 2 * needs.quantities[at]);
}
