// The columns of a plan's count relaxation: one for each recipe, and then the helpers.

import { type Model, stockNames } from "../../../model/model.js";
import { finish } from "../../../run/steps.js";
import { type Recipe, recipesOf } from "../../recipes.js";
import { AmountsBuilder } from "../amounts.js";
import type { Terms } from "../count-form.js";
import type { Problem } from "../problem.js";
import { structureOf } from "../structure.js";

export interface Column {
  least: number;
  most: number;
  delay: number;
  head: number;
  deadline: number;
}

/** NaN when it, or a sum on the way, may have been rounded. */
export function exactSum(values: readonly number[]): number {
  const isExact = Number.isSafeInteger;
  return values.reduce(
    (sum, value) => (isExact(value) && isExact(sum + value) ? sum + value : Number.NaN),
    0,
  );
}

export class Columns {
  readonly recipes: Recipe[];
  readonly list: Column[];
  readonly stocks: Map<string, number>;
  /** By stock: where it would end with no launches. */
  readonly finals: number[];
  /** The recipes, without the helpers. */
  readonly flows: Problem;
  private readonly modes = new Map<string, number[]>();

  constructor(
    readonly model: Model,
    readonly horizon: number,
  ) {
    this.recipes = finish(recipesOf(model));
    this.stocks = new Map(stockNames(model).map((name, number) => [name, number]));
    this.finals = Array.from(this.stocks.values(), (stock) => exactSum(this.inflows(stock)));
    this.flows = this.flowsOf(this.recipes.map(({ delay }) => delay));
    const { starts, supply } = structureOf(this.flows);
    this.list = this.recipes.map((recipe, column) => columnOf(recipe, starts[column], supply.runs[column]));
    for (const { name } of model.processes) this.modes.set(name, []);
    for (const [column, { process }] of this.recipes.entries()) this.modes.get(process.name)?.push(column);
  }

  /** The launches of a process, times `weight`. */
  runsOf(process: string, weight = 1): Terms {
    return (this.modes.get(process) ?? []).map((column) => [column, weight]);
  }

  addHelper(fields: Partial<Column>): number {
    return this.list.push({ least: 0, most: Infinity, delay: 0, head: 0, deadline: Infinity, ...fields }) - 1;
  }

  /** With a process for each of `delays`. Those past the recipes have no needs and no results. */
  flowsOf(delays: number[]): Problem {
    const [needs, results] = [new AmountsBuilder(), new AmountsBuilder()];
    for (let column = 0; column < delays.length; column++) {
      for (const { stock, takes, gives } of this.recipes[column]?.flows ?? []) {
        needs.add(this.stocks.get(stock) as number, takes);
        results.add(this.stocks.get(stock) as number, gives);
      }
      needs.endList();
      results.endList();
    }
    const supplyOf = (stock: number): number =>
      exactSum(this.inflows(stock).filter((quantity) => quantity > 0));
    return {
      initial: Float64Array.from(this.stocks.values(), supplyOf).map((sum) =>
        Number.isNaN(sum) ? Infinity : sum,
      ),
      delays: Float64Array.from(delays),
      needs: needs.build(),
      results: results.build(),
      goals: new Int32Array(),
      horizon: this.horizon,
      lastCycle: Number.MAX_SAFE_INTEGER,
      maxLaunches: Infinity,
    };
  }

  private inflows(stock: number): number[] {
    const { quantity = 0, changes = [] } = this.model.stocks[stock] ?? {};
    return [quantity, ...changes.map((change) => change.quantity)];
  }
}

function columnOf({ process, delay, maxDelay }: Recipe, start: number, most: number): Column {
  const { runs, modes, earliestStart = 0, fixedStart, latestEnd = Infinity } = process;
  const head = Math.max(start, earliestStart, fixedStart ?? 0);
  return {
    least: modes ? 0 : (runs?.min ?? 0),
    most: head > (fixedStart ?? Infinity) ? 0 : Math.min(most, runs?.max ?? Infinity),
    delay,
    head,
    deadline: Math.min(latestEnd, process.pauses ? Infinity : (fixedStart ?? Infinity) + maxDelay),
  };
}
