// Every goal is a weighted sum to be minimised, and every term of it a cost of single launches.

import { type Goal, type Model, TIME } from "../../model/model.js";
import type { Measure, Term } from "../../model/plan.js";
import type { Objective } from "../../wasm/plan.js";
import type { Recipe } from "../recipes.js";

export interface Weights extends Record<Measure, number> {
  stocks: Map<string, number>;
}

/** The goals that have a level of their own in a score. The end is the level after them. */
export function rankedGoals(model: Model): Goal[] {
  return model.goals.filter((goal) => goal !== TIME);
}

export function weightsOf(model: Model): Weights[] {
  const goals: Goal[] = [...rankedGoals(model), { minimize: "makespan" }];
  return goals.map((goal) => {
    const weights: Weights = {
      makespan: 0,
      cost: 0,
      flowTime: 0,
      tardiness: 0,
      earliness: 0,
      lateCount: 0,
      maxTardiness: 0,
      stocks: new Map(),
    };
    for (const term of termsOf(goal)) {
      const { weight = 1 } = term;
      if ("minimize" in term) weights[term.minimize] += weight;
      else weights.stocks.set(term.maximize, (weights.stocks.get(term.maximize) ?? 0) + weight);
    }
    return weights;
  });
}

function termsOf(goal: Goal): Term[] {
  if (typeof goal === "string") return [{ maximize: goal }];
  if ("linear" in goal) return [];
  return "weighted" in goal ? goal.weighted : [goal];
}

export function objectiveOf(weights: Weights, model: Model): Objective {
  let constant = 0;
  for (const { name, quantity, changes = [] } of model.stocks) {
    constant -=
      (weights.stocks.get(name) ?? 0) * changes.reduce((sum, change) => sum + change.quantity, quantity);
  }
  return { constant, end: weights.makespan, flow: weights.flowTime, late: weights.tardiness };
}

/** The part of a launch's cost that depends neither on its time nor on its picks. */
export function fixedCost(weights: Weights, { cost, flows }: Recipe): number {
  const gain = flows.reduce(
    (sum, { stock, takes, gives }) => sum + (weights.stocks.get(stock) ?? 0) * (gives - takes),
    0,
  );
  return weights.cost * cost - gain + 0;
}
