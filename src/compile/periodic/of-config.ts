import { forEachAmount } from "../flows/amounts.js";
import type { Problem } from "../flows/problem.js";
import type { Factory, Flow, Goal } from "./factory.js";

/** Stocks and processes keep their numbers. The core tells which stocks are tools. */
export function factoryOfConfig(problem: Problem): Factory {
  const stockGoals = Array.from(
    problem.goals,
    (stock): Goal => ({ constant: 0, end: 0, cost: 0, gains: new Map([[stock, 1]]) }),
  );
  return {
    horizon: problem.horizon,
    calendarPeriod: 1,
    isComplete: true,
    shifts: [],
    stocks: Array.from(problem.initial, (initial) => ({ kind: "material", initial })),
    recipes: Array.from(problem.delays, (delay, process) => ({
      delay,
      cost: 0,
      pauses: false,
      flows: flowsOf(problem, process),
    })),
    goals: [...stockGoals, { constant: 0, end: 1, cost: 0, gains: new Map() }],
  };
}

function flowsOf({ needs, results }: Problem, process: number): Flow[] {
  const flows = new Map<number, Flow>();
  forEachAmount(needs, process, (stock, takes) => flows.set(stock, { stock, takes, gives: 0 }));
  forEachAmount(results, process, (stock, gives) =>
    flows.set(stock, { stock, takes: flows.get(stock)?.takes ?? 0, gives }),
  );
  return [...flows.values()];
}
