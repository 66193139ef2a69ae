// A plan that is a config in all but its wording, as that config.

import { type Amount, type Model, type Process, stockNames, TIME } from "../../model/model.js";
import type { Recipe } from "../recipes.js";

/** What a config can state, or can do without while it looks for the most of the goal stocks. */
export const CONFIG_RULES: ReadonlySet<string> = new Set(
  ["process.modes", "process.uses", "process.runs", "process.cost", "process.due", "process.family"].concat(
    "resource.capacity",
    "resource.costPerCycle",
    "goal.cost",
    "goal.flowTime",
    "goal.tardiness",
  ),
);

/** Process `w` is recipe `w`, and the goals are the plan's leading stocks. Undefined where a pick or a least run is left. */
export function configOf(model: Model, recipes: readonly Recipe[]): Model | undefined {
  const firstOther = model.goals.findIndex((goal) => typeof goal !== "string");
  const goals = firstOther < 0 ? model.goals : model.goals.slice(0, firstOther);
  const hasPicks = recipes.some(({ uses }) => uses.some(({ from, count = 1 }) => from.length > count));
  if (hasPicks || goals.every((goal) => goal === TIME) || model.processes.some(({ runs }) => runs?.min))
    return undefined;
  // No stock of the plan has a colon in its name.
  const tools = (model.resources ?? []).map(({ name, capacity = 1 }) => ({
    name: `uses:${name}`,
    quantity: capacity,
  }));
  const tokens = model.processes.flatMap(({ name, runs }) =>
    runs?.max === undefined ? [] : { name: `runs:${name}`, quantity: runs.max },
  );
  const stocks = stockNames(model).map((name, at) => ({ name, quantity: model.stocks[at]?.quantity ?? 0 }));
  return { stocks: [...stocks, ...tools, ...tokens], processes: recipes.map(processOf), goals };
}

function processOf({ process, flows, uses, delay }: Recipe, way: number): Process {
  const held = (delay > 0 ? uses : []).flatMap(({ from, units = 1 }) =>
    from.map((name) => ({ stock: `uses:${name}`, quantity: units })),
  );
  const token: Amount[] =
    process.runs?.max === undefined ? [] : [{ stock: `runs:${process.name}`, quantity: 1 }];
  return {
    name: String(way),
    needs: [...flows.map(({ stock, takes }) => ({ stock, quantity: takes })), ...held, ...token],
    results: [...flows.map(({ stock, gives }) => ({ stock, quantity: gives })), ...held],
    delay,
  };
}
