import { readFileSync } from "node:fs";
import { formatJsonModel, parseResult } from "../../src/index.js";
import { cyclicFactory, type Feature, WEEK } from "../factories.js";
import type { Figure, Section } from "../figure.js";

interface Case {
  recipes: number;
  features: Feature[];
  horizon: number;
  seconds?: number;
  /** The share of the bound, in per cent. */
  atLeast?: number;
}

const TWENTY_YEARS = 1040 * WEEK;

const CASES: Case[] = [
  ...[20, 200, 2000].map(
    (recipes): Case => ({ recipes, features: ["byProducts"], horizon: 1e9, atLeast: 99 }),
  ),
  { recipes: 2000, features: ["byProducts"], horizon: 1e6, atLeast: 90 },
  { recipes: 20_000, features: ["byProducts"], horizon: 1e9, seconds: 20 },
  ...(["scales", "catalysts", "pallets", "crews"] as const).map(
    (feature): Case => ({ recipes: 200, features: [feature], horizon: 1e9, atLeast: 97 }),
  ),
  ...(
    [
      ["modes", "costs", "gaps"],
      ["setups", "ovens"],
      ["buffers"],
      ["shifts", "holidays"],
      ["shifts", "workloads"],
      ["pauses"],
    ] satisfies Feature[][]
  ).map((features): Case => ({ recipes: 60, features, horizon: TWENTY_YEARS, atLeast: 97 })),
];

/** How near its own bound a run comes on long cyclic factories. */
export const cyclicFactories: Section = async ({ workbench }) => {
  const figures: Figure[] = [];
  for (const { recipes, features, horizon, seconds = 2, atLeast } of CASES) {
    workbench.write("factory.json", formatJsonModel(cyclicFactory(recipes, features)));
    await workbench.stock(`factory.json ${seconds} --horizon ${horizon} --no-log --json result.json --quiet`);
    const { goals, objectives, bound } = parseResult(readFileSync(workbench.path("result.json")));
    const [reached, most] = objectives
      ? [objectives[0], bound.objectives?.[0]]
      : [goals.product, bound.goals.product];
    figures.push({
      name: `${recipes} recipes with ${features.join(", ")}, ${horizon.toExponential(0)} cycles, ${seconds} s: goal against bound`,
      value: (100 * reached) / (most ?? Infinity),
      unit: "%",
      atLeast,
    });
  }
  return figures;
};
