// Random layered factories, each with any of the features that make a cyclic project hard.

import type { Amount, Model, Process, Stock } from "../src/model/model.js";
import type { Resource } from "../src/model/plan.js";
import { randomNumbers } from "./models.js";

/** A config can state these. */
export const CONFIG_FEATURES = ["byProducts", "scales", "catalysts", "pallets", "crews"] as const;
export const PLAN_FEATURES = [
  "modes",
  "shifts",
  "holidays",
  "workloads",
  "buffers",
  "costs",
  "setups",
  "ovens",
  "pauses",
  "gaps",
] as const;
export type Feature = (typeof CONFIG_FEATURES)[number] | (typeof PLAN_FEATURES)[number];

export const DAY = 1440;
export const WEEK = 7 * DAY;
const FAMILIES = ["a", "b", "c", "d"];

/** Every part has two rival recipes, which take parts of the layer before and hold a shared machine. */
export function cyclicFactory(recipes: number, features: readonly Feature[] = [], seed = 1): Model {
  return new FactoryMaker(recipes, new Set(features), randomNumbers(7919 * seed)).model();
}

class FactoryMaker {
  private readonly layers: number;
  private readonly width: number;
  private readonly stocks: Stock[] = [];
  private readonly resources: Resource[];
  private readonly processes: Process[] = [];

  constructor(
    recipes: number,
    private readonly features: ReadonlySet<Feature>,
    private readonly below: (limit: number) => number,
  ) {
    this.layers = Math.max(2, Math.round(Math.log2(recipes)) - 1);
    this.width = Math.max(1, Math.round(recipes / this.layers / 2));
    this.resources = Array.from({ length: Math.ceil(recipes / 4) + 1 }, (_, at) =>
      this.machine(`machine${at}`),
    );
  }

  model(): Model {
    const { stocks, resources, processes, features } = this;
    for (let layer = 0; layer < this.layers; layer++) {
      for (let part = 0; part < this.width; part++) this.addPart(layer, part);
    }
    if (features.has("pallets")) this.addPallets();
    if (!PLAN_FEATURES.some((feature) => features.has(feature)))
      return asConfig(stocks, resources, processes);
    const profit = { weighted: [{ maximize: "product", weight: 400 }, { minimize: "cost" as const }] };
    return { stocks, resources, processes, goals: [features.has("costs") ? profit : "product"] };
  }

  private has(feature: Feature, oneIn = 1): boolean {
    return this.features.has(feature) && this.below(oneIn) === 0;
  }

  private machine(name: string): Resource {
    const machine: Resource = { name, capacity: 1 + this.below(5) };
    if (this.has("shifts") || this.has("pauses")) {
      const to = this.below(2) === 0 ? 840 : 1320;
      const windows = [0, 1, 2, 3, 4].map((day) => ({ from: day * DAY + 360, to: day * DAY + to }));
      machine.shifts = { every: WEEK, windows };
    }
    if (this.has("holidays")) {
      const days = Array.from({ length: 120 }, (_, at) => 61 * at + 9);
      machine.unavailable = days.map((day) => ({ from: day * DAY, to: (day + 1) * DAY }));
    }
    if (this.has("workloads", 2))
      machine.workload = [{ from: 0, to: WEEK, every: WEEK, max: 2000 * (machine.capacity as number) }];
    if (this.has("costs")) machine.costPerCycle = this.below(4);
    if (this.has("gaps", 2)) machine.gap = 1 + this.below(5);
    if (this.has("ovens", 4)) return { ...machine, batch: true };
    if (!this.has("setups", 2)) return machine;
    const table = (most: number): number[][] =>
      FAMILIES.map((from) => FAMILIES.map((to) => (from === to ? 0 : 1 + this.below(most))));
    return { ...machine, capacity: 1, setups: { families: FAMILIES, delay: table(90), cost: table(50) } };
  }

  private addPart(layer: number, part: number): void {
    const isLast = layer === this.layers - 1;
    const stock = isLast ? "product" : `part${layer}_${part}`;
    if (!isLast && this.has("buffers", 2)) this.stocks.push({ name: stock, quantity: 0, capacity: 200 });
    for (const rival of [0, 1])
      this.processes.push(this.recipe(`make${layer}_${part}_${rival}`, layer, stock));
  }

  private recipe(name: string, layer: number, stock: string): Process {
    const { below, width } = this;
    const scale = this.has("scales") ? 10 ** below(5) : 1;
    const parts = new Set(layer > 0 ? [below(width), below(width)] : []);
    const needs = Array.from(parts, (part) => amount(`part${layer - 1}_${part}`, scale * (1 + below(4))));
    const results = [amount(stock, scale * (2 + below(6)))];
    if (layer > 0 && this.has("byProducts", 5))
      results.push(amount(`part${below(layer)}_${below(width)}`, scale));
    const [first, second] = this.twoMachines();
    const delay =
      scale * (this.has("pauses", 3) ? 100 + below(600) : 1 + below(this.has("scales") ? 10 : 30));
    const process: Process = { name, needs, results, delay, uses: [{ from: [first.name] }] };
    if (this.has("crews", 3)) process.uses?.push({ from: [second.name] });
    else if (this.has("modes", 2)) {
      process.uses = undefined;
      process.modes = [first, second].map(({ name }, at) => ({
        name,
        delay: delay + 3 * at,
        uses: [{ from: [name] }],
      }));
    }
    if (this.has("catalysts", 5)) this.addCatalyst(process);
    if (this.has("costs")) process.cost = below(20);
    if (this.has("setups") || this.has("ovens")) process.family = FAMILIES[below(FAMILIES.length)];
    if (this.has("pauses") && !first.batch && !second.batch) process.pauses = true;
    return process;
  }

  private twoMachines(): Resource[] {
    const { length } = this.resources;
    const first = this.below(length);
    return [first, (first + 1 + this.below(length - 1)) % length].map((at) => this.resources[at]);
  }

  /** A slow recipe makes a catalyst that the steady state only regenerates, so the loop has to be primed. */
  private addCatalyst(process: Process): void {
    const [fresh, spent] = [`fresh_${process.name}`, `spent_${process.name}`];
    const uses = [{ from: [this.twoMachines()[0].name] }];
    process.needs.push(amount(fresh, 4));
    process.results.push(amount(spent, 4));
    this.processes.push(
      { name: `seed_${process.name}`, needs: [], results: [amount(fresh, 1)], delay: 50, uses },
      {
        name: `renew_${process.name}`,
        needs: [amount(spent, 12)],
        results: [amount(fresh, 12)],
        delay: 5,
        uses,
      },
    );
  }

  /** Each launch of the last layer takes a pallet, which comes back after shipping and washing. */
  private addPallets(): void {
    const packers = this.processes.filter(({ results }) => results[0].stock === "product");
    for (const { needs, results } of packers) {
      needs.push(amount("pallet", 1));
      results.push(amount("loaded", 1));
    }
    this.stocks.push({ name: "pallet", quantity: 4 * packers.length });
    this.processes.push(
      { name: "ship", needs: [amount("loaded", 1)], results: [amount("dirty", 1)], delay: 60 },
      { name: "wash", needs: [amount("dirty", 1)], results: [amount("pallet", 1)], delay: 15 },
    );
  }
}

function amount(stock: string, quantity: number): Amount {
  return { stock, quantity };
}

function asConfig(stocks: Stock[], resources: Resource[], processes: Process[]): Model {
  const machines = resources.map(({ name, capacity = 1 }) => ({ name, quantity: capacity }));
  return {
    stocks: [...machines, ...stocks],
    processes: processes.map(({ name, needs, results, delay, uses = [] }) => {
      const held = uses.map(({ from }) => amount(from[0], 1));
      return { name, needs: [...needs, ...held], results: [...results, ...held], delay };
    }),
    goals: ["product"],
  };
}
