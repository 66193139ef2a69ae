import { goalStocks, type Model, type Stock } from "../../model/model.js";
import type { Schedule } from "../schedule.js";
import { clip } from "../wording.js";
import type { Level } from "./data.js";
import { type Step, toSeries } from "./series.js";
import type { TimeAxis } from "./time-axis.js";

const MOST_STOCKS = 40;
const POINTS = 1200;

/** The levels of the stocks that tell most: goals, those with rules, the busiest, then tools. */
export function chartLevels(schedule: Schedule, axis: TimeAxis, detail: number): Level[] {
  const { model, result, runs, tools } = schedule;
  const goals = maximised(model);
  const stocks = new Map(model.stocks.map((stock) => [stock.name, stock]));
  const steps = new Map(chooseStocks(schedule).map((name) => [name, deliveries(stocks.get(name))]));
  for (const { recipe, cycle, count, every, times, duration } of runs) {
    for (const { stock, quantity } of recipe.needs) {
      steps.get(stock)?.push({ cycle, every, times, change: -quantity * count });
    }
    for (const { stock, quantity } of recipe.results) {
      steps.get(stock)?.push({ cycle: cycle + duration, every, times, change: quantity * count });
    }
  }
  return Array.from(steps, ([name, own]): Level => {
    const { quantity = 0, capacity, floor } = stocks.get(name) ?? {};
    return {
      name: clip(name),
      final: result.stock[name] ?? 0,
      kind: goals.includes(name) ? "goal" : tools.has(name) ? "tool" : "stock",
      series: toSeries(quantity, own, axis, Math.ceil(POINTS * detail)),
      limits: [capacity, floor].filter((limit) => limit !== undefined),
    };
  });
}

export function deliveries(stock?: Stock): Step[] {
  return (stock?.changes ?? []).map(({ cycle, quantity }) => ({
    cycle,
    every: 1,
    times: 1,
    change: quantity,
  }));
}

/** The stocks that are goals, or terms of a weighted one. */
function maximised(model: Model): string[] {
  const terms = model.goals.flatMap((goal) =>
    typeof goal !== "string" && "weighted" in goal ? goal.weighted : [],
  );
  return [...goalStocks(model), ...terms.flatMap((term) => ("maximize" in term ? term.maximize : []))];
}

function chooseStocks({ model, runs, tools, bookkeeping }: Schedule): string[] {
  const moves = new Map<string, number>();
  for (const { recipe } of runs) {
    for (const { stock } of [...recipe.needs, ...recipe.results]) {
      if (!bookkeeping.has(stock)) moves.set(stock, (moves.get(stock) ?? 0) + 1);
    }
  }
  const busiest = [...moves].sort((a, b) => b[1] - a[1]).map(([stock]) => stock);
  const ruled = model.stocks.filter((stock) => stock.capacity ?? stock.floor ?? stock.final ?? stock.changes);

  const ranked = new Set([
    ...maximised(model),
    ...ruled.map(({ name }) => name),
    ...busiest.filter((stock) => !tools.has(stock)),
    ...busiest,
  ]);
  return [...ranked].slice(0, MOST_STOCKS);
}
