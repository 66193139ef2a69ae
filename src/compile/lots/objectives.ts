// In the lots form, every term of an objective is a cost of single launches.

import { sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import type { Weights } from "../goals.js";
import type { Recipe } from "../recipes.js";
import type { Objective } from "./form.js";

export function objectiveOf(weights: Weights, { stocks }: Model): Objective {
  const constant = sumOf(stocks, ({ name, quantity, changes = [] }) => {
    return weightOf(weights, name) * (quantity + sumOf(changes, (change) => change.quantity));
  });
  const { makespan, flowTime, tardiness } = weights.measures;
  return { constant, end: makespan, flow: flowTime, late: tardiness };
}

/** The part of a launch's cost that depends neither on its time nor on its picks. */
export function fixedCost(weights: Weights, { cost, flows }: Recipe): number {
  return (
    weights.measures.cost * cost +
    sumOf(flows, ({ stock, takes, gives }) => weightOf(weights, stock) * (gives - takes))
  );
}

function weightOf({ terms }: Weights, stock: string): number {
  return sumOf(terms, (term) => ("stock" in term && term.stock === stock ? (term.weight ?? 1) : 0));
}
