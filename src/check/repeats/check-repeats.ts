import { lastCycle } from "../../formats/log/each-launch.js";
import { InputError } from "../../model/input-error.js";
import type { Launch } from "../../model/result.js";
import { type Cause, endsTooLate, insufficient, MAX_EXACT, overflow, unknownProcess } from "../faults.js";
import type { Recipes } from "../recipes.js";
import type { Verdict } from "../verdict.js";
import { type Flow, flowsByStock, isBefore, levelBefore, type Moment } from "./flow.js";
import { StockWalk } from "./stock-walk.js";

/**
 * Whether repeats with unrelated periods ever coincide badly is a hard question in general, so a
 * schedule can be built that no leap shortens. Past this many steps it is refused, not waited for.
 */
const MAX_STEPS = 100_000_000;

interface Finding extends Moment {
  /** Given every stock's level just before the moment. */
  explain(levels: number[]): Cause;
}

/**
 * Judges entries without unrolling them. Until the first fault every launch happens as written, so
 * each stock can be followed on its own, and the earliest of their breaches is that fault.
 */
export function checkRepeats(recipes: Recipes, launches: readonly Launch[], horizon: number): Verdict {
  const flows = flowsByStock(recipes, launches);
  let first = firstMisfit(recipes, launches, Math.min(horizon, MAX_EXACT));
  let steps = 0;
  for (const [stock, name] of recipes.stockNames.entries()) {
    if (flows[stock].length === 0) continue;
    const walk = new StockWalk(recipes.initial[stock], flows[stock], (taken) => {
      steps += taken;
      if (steps > MAX_STEPS) throw tooIrregular(name);
    });
    const breach = walk.firstBreach(Math.min(first?.cycle ?? Infinity, MAX_EXACT));
    if (breach && (!first || isBefore(breach, first))) first = breachFinding(breach, stock, name);
  }

  const moment = first ?? { cycle: Infinity, rank: 0 };
  const levels = flows.map((list, stock) => levelBefore(recipes.initial[stock], list, moment));
  const stock = recipes.named(levels);
  const delayOf = ({ process }: Launch): number => recipes.delays[recipes.processId(process)];
  if (!first) {
    const end = launches.reduce((latest, launch) => Math.max(latest, lastCycle(launch) + delayOf(launch)), 0);
    return { valid: true, stock, end };
  }
  const arriving = first.rank < 0;
  const entry = arriving ? first.rank + launches.length : first.rank;
  const cycle = arriving ? first.cycle - delayOf(launches[entry]) : first.cycle;
  const fault = { cycle, process: launches[entry].process, ...first.explain(levels), entry };
  return { valid: false, fault, stock, end: first.cycle };
}

/** The first launch that is wrong whatever the stock. */
function firstMisfit(recipes: Recipes, launches: readonly Launch[], horizon: number): Finding | undefined {
  let first: Finding | undefined;
  for (const rank of launches.keys()) {
    const finding = misfit(recipes, launches[rank], rank, horizon);
    if (finding && (!first || isBefore(finding, first))) first = finding;
  }
  return first;
}

function misfit(recipes: Recipes, launch: Launch, rank: number, horizon: number): Finding | undefined {
  const { cycle, process: name, every = 0 } = launch;
  const process = recipes.processId(name);
  if (process < 0) return { cycle, rank, explain: () => unknownProcess(name, recipes.processNames) };
  const delay = recipes.delays[process];
  const latest = horizon - delay;
  if (lastCycle(launch) <= latest) return undefined;
  const late = cycle > latest ? cycle : cycle + every * (Math.floor((latest - cycle) / every) + 1);
  return { cycle: late, rank, explain: () => endsTooLate(late + delay, horizon) };
}

function breachFinding({ cycle, rank, need }: Flow, stock: number, name: string): Finding {
  const explain = (levels: number[]): Cause =>
    levels[stock] < need ? insufficient(name, need, levels[stock]) : overflow(name);
  return { cycle, rank, explain };
}

function tooIrregular(stock: string): InputError {
  return new InputError(`the repeats that use ${stock} are too irregular to check in ${MAX_STEPS} steps`, {
    path: "launches",
    hint: "give entries that run side by side the same `every`, or multiples of one",
  });
}
