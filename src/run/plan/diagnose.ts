// Plain reasons for a plan that gives no schedule, or an empty one.

import { weightsOf } from "../../compile/goals.js";
import type { Recipe } from "../../compile/recipes.js";
import { sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import type { Diagnosis } from "../../model/result.js";

/** By stock: all that there can ever be. */
function supplies(model: Model, recipes: readonly Recipe[]): Map<string, number> {
  const most = new Map<string, number>();
  for (const { name, quantity, changes = [] } of model.stocks) {
    most.set(name, quantity + sumOf(changes, (change) => Math.max(0, change.quantity)));
  }
  for (const { stock, takes, gives } of recipes.flatMap(({ flows }) => flows)) {
    if (gives > takes) most.set(stock, Infinity);
  }
  return most;
}

function shortOf(supply: number): string {
  return `but there is ${supply > 0 ? `only ${supply}` : "none"} and nothing makes it`;
}

/** A need of which there is too little for one launch, which is often a mistyped name. */
function missingStock(model: Model, recipes: readonly Recipe[]): Diagnosis | undefined {
  const most = supplies(model, recipes);
  for (const { flows, process } of recipes) {
    const short = flows.find(({ stock, takes }) => takes > (most.get(stock) ?? 0));
    if (!short) continue;
    const message = `"${process.name}" needs ${short.takes} of "${short.stock}", ${shortOf(most.get(short.stock) ?? 0)}`;
    return { message, processes: [process.name] };
  }
  return undefined;
}

/** A stock that the required launches use up, whatever their modes. */
function exhaustedStock(model: Model, recipes: readonly Recipe[]): string | undefined {
  const most = supplies(model, recipes);
  const used = new Map<string, number>();
  for (const { flows, process } of recipes.filter(({ mode }) => mode === undefined)) {
    for (const { stock, takes, gives } of flows) {
      used.set(stock, (used.get(stock) ?? 0) + (process.runs?.min ?? 0) * (takes - gives));
    }
  }
  const [stock, need] = [...used].find(([name, total]) => total > (most.get(name) ?? 0)) ?? [];
  if (stock === undefined) return undefined;
  return `the required launches use up ${need} of "${stock}", ${shortOf(most.get(stock) ?? 0)}`;
}

/** A stock that is outside its limits in cycle 0, whatever is launched. */
function badOpening(model: Model, recipes: readonly Recipe[]): string | undefined {
  const flows = recipes.flatMap((recipe) => recipe.flows.map((flow) => ({ ...flow, delay: recipe.delay })));
  for (const { name, quantity, floor = 0, capacity = Infinity, changes = [] } of model.stocks) {
    const opening = quantity + sumOf(changes, (change) => (change.cycle === 0 ? change.quantity : 0));
    if (opening >= floor && opening <= capacity) continue;
    const own = flows.filter(({ stock }) => stock === name);
    const opens = `"${name}" opens at ${opening}`;
    if (opening < floor && !own.some(({ gives, delay }) => gives > 0 && delay === 0))
      return `${opens}, under its floor of ${floor}`;
    if (opening > capacity && !own.some(({ takes }) => takes > 0))
      return `${opens}, over its capacity of ${capacity}`;
  }
  return undefined;
}

/** Why the plan has no schedule, where its figures alone say so. */
export function plainCause(model: Model, recipes: readonly Recipe[]): string | undefined {
  return (
    badOpening(model, recipes) ?? missingStock(model, recipes)?.message ?? exhaustedStock(model, recipes)
  );
}

export function whyEmpty(model: Model, recipes: readonly Recipe[]): Diagnosis | undefined {
  if (weightsOf(model).some(({ terms }) => terms.length > 0)) return missingStock(model, recipes);
  return {
    message: 'no rule or goal asks for a launch: give a process "runs", or a stock a "final" quantity',
    processes: [],
  };
}
