import { AmountsBuilder } from "../core/amounts.js";
import type { Amounts, Problem } from "../core/problem.js";
import { goalStocks, type Model, stockNames } from "../model/model.js";

/** Numbers the stocks in the order of `names`, and the processes as the model lists them. */
export function compile(model: Model, names: string[] = stockNames(model)): Problem {
  const numbers = new Map<string, number>();
  for (const name of names) numbers.set(name, numbers.size);
  const numberOf = (name: string): number => numbers.get(name) as number;
  const flatten = (list: "needs" | "results"): Amounts => {
    const builder = new AmountsBuilder();
    for (const process of model.processes) {
      for (const { stock, quantity } of process[list]) builder.add(numberOf(stock), quantity);
      builder.endList();
    }
    return builder.build();
  };
  const initial = new Float64Array(names.length);
  for (const { name, quantity } of model.stocks) initial[numberOf(name)] = quantity;
  return {
    initial,
    delays: new Float64Array(model.processes.map(({ delay }) => delay)),
    needs: flatten("needs"),
    results: flatten("results"),
    goals: new Int32Array(goalStocks(model).map(numberOf)),
    horizon: model.horizon ?? Infinity,
    lastCycle: Number.MAX_SAFE_INTEGER,
    maxLaunches: Infinity,
  };
}
