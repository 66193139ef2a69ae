// A plan as a factory. It must have passed supported.ts.

import { addTo } from "../../model/lists.js";
import { type Model, stockNames } from "../../model/model.js";
import type { StockRules } from "../../model/plan.js";
import { type Weights, weightsOf } from "../goals.js";
import type { Recipe as PlanRecipe } from "../recipes.js";
import type { Factory, Flow, Goal, Recipe, Stock } from "./factory.js";
import { type Pick, picksOf } from "./picks.js";
import { ToolCompiler } from "./tools.js";

export interface CompiledPlan {
  factory: Factory;
  /** By recipe of the factory: the plan's recipe, and the resources that it picks. */
  origins: { way: number; resources: number[] }[];
  /** By stock of the factory: the stock or resource that it stands for. */
  names: (string | undefined)[];
}

export function factoryOfPlan(model: Model, recipes: readonly PlanRecipe[], horizon: number): CompiledPlan {
  return new PlanCompiler(model).compile(recipes, horizon);
}

class PlanCompiler {
  private readonly stocks: Stock[] = [];
  private readonly names: (string | undefined)[] = [];
  private readonly tools = new ToolCompiler();
  private readonly materials = new Map<string, { stock: number; floor: number; hasRoom: boolean }>();
  /** The resources come first among the stocks, and so keep their numbers. */
  private readonly resources = new Map<string, number>();
  /** By process: what each of its launches does for `runs`, and holds for `noOverlap`. */
  private readonly counted = new Map<string, Flow[]>();
  private readonly excluded = new Map<string, Flow[]>();

  constructor(private readonly model: Model) {
    for (const resource of model.resources ?? [])
      this.resources.set(resource.name, this.add(this.tools.stockOf(resource), resource.name));
    for (const { name, runs: { min = 0, max = Infinity } = {} } of model.processes) {
      if (min > 0)
        addTo(this.counted, name, {
          stock: this.add({ kind: "counter", initial: 0, required: min }),
          takes: 0,
          gives: 1,
        });
      if (max < Infinity)
        addTo(this.counted, name, { stock: this.add({ kind: "counter", initial: max }), takes: 1, gives: 0 });
    }
    for (const rule of model.constraints ?? []) {
      if (rule.kind !== "noOverlap") continue;
      const turn = { stock: this.add({ kind: "material", initial: 1 }), takes: 1, gives: 1 };
      for (const name of rule.processes) addTo(this.excluded, name, turn);
    }
  }

  compile(planRecipes: readonly PlanRecipe[], horizon: number): CompiledPlan {
    const { model, stocks, names, tools } = this;
    const gaining = new Set(
      planRecipes.flatMap(({ flows }) =>
        flows.filter(({ takes, gives }) => gives > takes).map(({ stock }) => stock),
      ),
    );
    stockNames(model).forEach((name, at) => void this.addMaterial(name, model.stocks[at], gaining.has(name)));
    const recipes: Recipe[] = [];
    const origins: CompiledPlan["origins"] = [];
    // Within a cycle a stock may dip below its floor, which only launches that take no time can exploit.
    let isComplete = !(
      model.stocks.some(({ floor }) => floor) && planRecipes.some(({ delay }) => delay === 0)
    );
    planRecipes.forEach((recipe, way) => {
      const picks = picksOf(recipe.uses);
      isComplete &&= picks.isComplete;
      for (const picked of picks.ways) {
        recipes.push(this.recipeOf(recipe, picked));
        origins.push({
          way,
          resources: picked.map(({ resource }) => this.resources.get(resource) as number),
        });
      }
    });
    const goals = weightsOf(model).map((weights) => this.goalOf(weights));
    const { shifts, calendarPeriod } = tools;
    return {
      factory: { horizon, calendarPeriod, isComplete, shifts, stocks, recipes, goals },
      origins,
      names,
    };
  }

  private add(stock: Stock, name?: string): number {
    this.names.push(name);
    return this.stocks.push(stock) - 1;
  }

  /** Levels are counted from the floor. A stock that nothing adds to cannot overflow. */
  private addMaterial(
    name: string,
    rules: (StockRules & { quantity: number }) | undefined,
    canRise: boolean,
  ): void {
    const { quantity = 0, floor = 0, final = 0, capacity = Infinity } = rules ?? {};
    const stock = this.add(
      { kind: "material", initial: quantity - floor, required: Math.max(0, final - floor) },
      name,
    );
    const hasRoom = canRise && capacity < Infinity;
    if (hasRoom) this.add({ kind: "room", initial: capacity - quantity }, name);
    this.materials.set(name, { stock, floor, hasRoom });
  }

  private recipeOf({ process, delay, cost, flows: planFlows }: PlanRecipe, picks: Pick[]): Recipe {
    const flows = [...(this.counted.get(process.name) ?? [])];
    for (const { stock: name, takes, gives } of planFlows) {
      const { stock, hasRoom } = this.materialNamed(name);
      if (takes + gives > 0) flows.push({ stock, takes, gives });
      if (hasRoom && takes !== gives)
        flows.push({
          stock: stock + 1,
          takes: Math.max(0, gives - takes),
          gives: Math.max(0, takes - gives),
        });
    }
    if (delay === 0) return { delay, cost, pauses: false, flows };
    flows.push(...(this.excluded.get(process.name) ?? []));
    for (const { resource, units } of picks) {
      const stock = this.resources.get(resource) as number;
      const family = this.model.resources?.[stock].setups?.families.indexOf(process.family ?? "");
      if (units > 0) flows.push({ stock, takes: units, gives: units, family });
    }
    return { delay, cost, pauses: process.pauses === true, flows };
  }

  private goalOf({ measures, terms }: Weights): Goal {
    const goal: Goal = { constant: 0, end: measures.makespan, cost: measures.cost, gains: new Map() };
    for (const { weight = 1, ...term } of terms) {
      if (!("stock" in term)) continue;
      const { stock, floor } = this.materialNamed(term.stock);
      goal.gains.set(stock, (goal.gains.get(stock) ?? 0) - weight);
      goal.constant += weight * floor;
    }
    return goal;
  }

  private materialNamed(name: string): { stock: number; floor: number; hasRoom: boolean } {
    return this.materials.get(name) as { stock: number; floor: number; hasRoom: boolean };
  }
}
