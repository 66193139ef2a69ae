// Plain reasons for a plan that gives no schedule, or an empty one.

import { goalStocks, type Model } from "../../model/model.js";
import type { Diagnosis } from "../../model/result.js";
import type { Recipe } from "./lower/recipes.js";

/** A need of which there is too little and that nothing makes, which is often a mistyped name. */
export function missingStock(model: Model, recipes: readonly Recipe[]): Diagnosis | undefined {
  const most = new Map<string, number>();
  for (const { name, quantity, changes = [] } of model.stocks) {
    most.set(
      name,
      changes.reduce((sum, change) => sum + Math.max(0, change.quantity), quantity),
    );
  }
  for (const { stock, takes, gives } of recipes.flatMap(({ flows }) => flows)) {
    if (gives > takes) most.set(stock, Infinity);
  }
  for (const { flows, process } of recipes) {
    const short = flows.find(({ stock, takes }) => takes > (most.get(stock) ?? 0));
    if (!short) continue;
    const supply = `there is ${most.get(short.stock) ? `only ${most.get(short.stock)}` : "none"} and nothing makes it`;
    return {
      message: `"${process.name}" needs ${short.takes} of "${short.stock}", but ${supply}`,
      processes: [process.name],
    };
  }
  return undefined;
}

export function whyEmpty(model: Model, recipes: readonly Recipe[]): Diagnosis | undefined {
  const isMaximising =
    goalStocks(model).length > 0 ||
    model.goals.some(
      (goal) =>
        typeof goal !== "string" && "weighted" in goal && goal.weighted.some((term) => "maximize" in term),
    );
  if (isMaximising) return missingStock(model, recipes);
  return {
    message: 'no rule or goal asks for a launch: give a process "runs", or a stock a "final" quantity',
    processes: [],
  };
}
