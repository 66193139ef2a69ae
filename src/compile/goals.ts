// Every goal is a weighted sum to be minimised.

import { type Goal, type Model, TIME } from "../model/model.js";
import type { LinearTerm, Measure } from "../model/plan.js";

export interface Weights {
  measures: Record<Measure, number>;
  terms: LinearTerm[];
}

/** The goals that have a level of their own in a score. The end is the level after them. */
export function rankedGoals(model: Model): Goal[] {
  return model.goals.filter((goal) => goal !== TIME);
}

/** By level of the score. */
export function weightsOf(model: Model): Weights[] {
  return [...rankedGoals(model), { minimize: "makespan" } as const].map(weightsOfGoal);
}

function weightsOfGoal(goal: Goal): Weights {
  const measures = {
    makespan: 0,
    cost: 0,
    flowTime: 0,
    tardiness: 0,
    earliness: 0,
    lateCount: 0,
    maxTardiness: 0,
  };
  if (typeof goal === "string") return { measures, terms: [{ stock: goal, weight: -1 }] };
  if ("linear" in goal) return { measures, terms: goal.linear };
  const terms: LinearTerm[] = [];
  for (const term of "weighted" in goal ? goal.weighted : [{ ...goal, weight: 1 }]) {
    const { weight = 1 } = term;
    if ("minimize" in term) measures[term.minimize] += weight;
    else terms.push({ stock: term.maximize, weight: -weight });
  }
  return { measures, terms };
}
