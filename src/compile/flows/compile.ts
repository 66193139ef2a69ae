import { type Amount, goalStocks, type Model } from "../../model/model.js";
import { each, type Steps } from "../../run/steps.js";
import { AmountsBuilder } from "./amounts.js";
import type { Problem } from "./problem.js";

interface Compiled {
  problem: Problem;
  /** By number. */
  stockNames: string[];
}

/** Numbers the processes as the model lists them, and the stocks as it first mentions them. */
export function* compile(model: Model): Steps<Compiled> {
  const numbers = new Map<string, number>();
  const numberOf = (name: string): number => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  const flatten = (list: Amount[], builder: AmountsBuilder): void => {
    for (const { stock, quantity } of list) builder.add(numberOf(stock), quantity);
    builder.endList();
  };
  const [needs, results] = [new AmountsBuilder(), new AmountsBuilder()];
  yield* each(model.stocks, ({ name }) => numberOf(name));
  yield* each(model.processes, (process) => {
    flatten(process.needs, needs);
    flatten(process.results, results);
  });
  const initial = new Float64Array(numbers.size);
  initial.set(model.stocks.map(({ quantity }) => quantity));
  const problem = {
    initial,
    delays: new Float64Array(model.processes.map(({ delay }) => delay)),
    needs: needs.build(),
    results: results.build(),
    goals: new Int32Array(goalStocks(model).map(numberOf)),
    horizon: model.horizon ?? Infinity,
    lastCycle: Number.MAX_SAFE_INTEGER,
    maxLaunches: Infinity,
  };
  return { problem, stockNames: [...numbers.keys()] };
}
