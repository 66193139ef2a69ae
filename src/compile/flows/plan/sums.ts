// A plan's goals and linear constraints, each as a sum over the columns that is never above the true one.

import type { LinearTerm, Measure } from "../../../model/plan.js";
import type { Weights } from "../../goals.js";
import { gainsOf, type Objective, type Terms } from "../count-form.js";
import { type Columns, exactSum } from "./columns.js";

const NOTHING: Objective = { terms: [], constant: 0, endWeight: 0 };
/** For a sum that has no such floor, or one that is too large to be exact. */
const UNKNOWN: Objective = { ...NOTHING, constant: Number.NaN };

export function goalFloor(columns: Columns, { measures, terms }: Weights, resourceCosts: Terms): Objective {
  const weighed = (Object.entries(measures) as [Measure, number][]).filter(([, weight]) => weight > 0);
  return total([
    linearFloor(columns, terms, 1),
    ...weighed.map(([measure, weight]) => measureFloor(columns, measure, weight, resourceCosts)),
  ]);
}

/** Of the terms times `sign`. */
export function linearFloor(columns: Columns, terms: LinearTerm[], sign: number): Objective {
  return total(terms.map((term) => termFloor(columns, term, sign * (term.weight ?? 1))));
}

function termFloor(columns: Columns, term: LinearTerm, weight: number): Objective {
  if ("runs" in term) return { ...NOTHING, terms: columns.runsOf(term.runs, weight) };
  if ("stock" in term) {
    const stock = columns.stocks.get(term.stock);
    if (stock === undefined) return NOTHING;
    return {
      ...NOTHING,
      terms: gainsOf(columns.flows, stock, weight),
      constant: weight * columns.finals[stock],
    };
  }
  if ("variable" in term) {
    const variable = columns.model.variables?.find(({ name }) => name === term.variable);
    return variable ? { ...NOTHING, constant: weight * (weight < 0 ? variable.max : variable.min) } : UNKNOWN;
  }
  const process = "start" in term ? term.start : "end" in term ? term.end : term.duration;
  const terms = columns.runsOf(process).map(([column]): Terms[number] => {
    const { head, delay, deadline } = columns.list[column];
    const least = "start" in term ? head : "end" in term ? head + delay : delay;
    return [column, weight * (weight < 0 ? Math.min(deadline, columns.horizon) : finite(least))];
  });
  return { ...NOTHING, terms };
}

function measureFloor(columns: Columns, measure: Measure, weight: number, resourceCosts: Terms): Objective {
  if (measure === "makespan") return { ...NOTHING, endWeight: weight };
  const terms = columns.recipes.map(({ process, cost, delay }, column): Terms[number] => {
    const finish = finite(columns.list[column].head + delay);
    const { cycle: due = Infinity, weight: lateWeight = 1 } = process.due ?? {};
    const perLaunch: Partial<Record<Measure, number>> = {
      cost,
      flowTime: Math.max(0, finish - (process.earliestStart ?? 0)),
      tardiness: lateWeight * Math.max(0, finish - due),
      lateCount: finish > due ? lateWeight : 0,
    };
    return [column, perLaunch[measure] ?? 0];
  });
  const all = measure === "cost" ? terms.concat(resourceCosts) : terms;
  return { ...NOTHING, terms: all.map(([column, perLaunch]) => [column, weight * perLaunch]) };
}

/** A column that can never start has no launches, so any figure will do for it. */
function finite(cycle: number): number {
  return Number.isSafeInteger(cycle) ? cycle : 0;
}

function total(parts: Objective[]): Objective {
  const weights = new Map<number, number>();
  for (const { terms } of parts) {
    for (const [column, weight] of terms) weights.set(column, exactSum([weights.get(column) ?? 0, weight]));
  }
  const terms = [...weights].filter(([, weight]) => weight !== 0);
  const constant = exactSum(parts.map((part) => part.constant));
  const endWeight = exactSum(parts.map((part) => part.endWeight));
  const isExact = !Number.isNaN(endWeight) && terms.every(([, weight]) => !Number.isNaN(weight));
  return isExact ? { terms, constant, endWeight } : UNKNOWN;
}
