// The generated models on which solvers are compared at equal seconds.

import { formatJsonModel, type Model } from "../src/index.js";
import type { Entry } from "./compare.js";
import { cyclicFactory } from "./factories.js";
import { jobShop, resourceProject } from "./plans.js";

export const CONTESTS: Record<string, () => Entry[]> = {
  plans: () => [
    entry("job shop, 20 x 15", jobShop(20, 15)),
    entry("job shop, 100 x 20", jobShop(100, 20)),
    entry("flexible job shop, 20 x 10", jobShop(20, 10, { choices: 3 })),
    entry("job shop with set-ups and due dates, 15 x 8", jobShop(15, 8, { setups: true, dueDates: true })),
    entry("project, 120 tasks", resourceProject(120)),
  ],
  factories: () => [factory(20, 200), factory(20, 1000), factory(200, 1000), factory(200, 1_000_000)],
};

function factory(recipes: number, horizon: number): Entry {
  const title = `${recipes} recipes, ${horizon.toLocaleString("en")} cycles`;
  return entry(title, { ...cyclicFactory(recipes), horizon });
}

function entry(title: string, model: Model): Entry {
  return { title, name: "model.json", content: formatJsonModel(model), model };
}
