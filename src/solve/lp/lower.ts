// From a problem to the model that the engine works on.

import { forEachAmount } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import type { Exchange, GrowthModel } from "../../wasm/growth-engine.js";
import { leadTimes } from "../../compile/flows/timing.js";
import { decisionGroups } from "./order.js";

export interface Lowered extends GrowthModel {
  /** The problem's number for each process. */
  numbers: number[];
  /** By process: the least cycles from its start until a goal gains by it. */
  leads: number[];
  /** It has stocks that keep quantities and launches below 2^53. */
  mayOverflow: boolean;
}

/** The stocks that are goals or needs. Results of any other kind matter only if they may overflow. */
export function stocksThatMatter({ goals, needs, results }: Problem, mayOverflow: boolean): number[] {
  return [...new Set([...goals, ...needs.stocks, ...(mayOverflow ? results.stocks : [])])];
}

/** `weights` gives the worth of a unit of each goal. */
export function lower(problem: Problem, weights: readonly number[], mayOverflow: boolean): Lowered {
  const stocks = stocksThatMatter(problem, mayOverflow);
  const initial = stocks.map((stock) => problem.initial[stock]);
  const worth = stocks.map((stock) => weights[problem.goals.indexOf(stock)] ?? 0);
  const places = new Map(stocks.map((stock, place) => [stock, place]));
  const groups = decisionGroups(
    Array.from(problem.delays, (delay, number) => ({
      number,
      delay,
      exchanges: exchangesOf(problem, number, places),
    })),
  );
  const processes = groups.flatMap((group) =>
    group.map((process) => ({ ...process, endsGroup: process === group.at(-1) })),
  );
  const numbers = processes.map(({ number }) => number);
  const leads = leadTimes(problem);
  const model = {
    initial,
    worth,
    processes,
    numbers,
    mayOverflow,
    leads: numbers.map((number) => leads[number]),
  };
  if (mayOverflow) addRooms(model);
  if (mayOverflow || problem.maxLaunches < Infinity) addLaunchLimit(model, problem.maxLaunches);
  return model;
}

function exchangesOf({ needs, results }: Problem, process: number, places: Map<number, number>): Exchange[] {
  const exchanges = new Map<number, Exchange>();
  const noter = (side: "need" | "result") => (number: number, quantity: number) => {
    const stock = places.get(number);
    if (stock === undefined) return;
    exchanges.set(stock, { stock, need: 0, result: 0, ...exchanges.get(stock), [side]: quantity });
  };
  forEachAmount(needs, process, noter("need"));
  forEachAmount(results, process, noter("result"));
  return [...exchanges.values()];
}

/** Gives each stock a twin that counts the room left below 2^53, so that plans keep within it. */
function addRooms({ initial, worth, processes }: GrowthModel): void {
  for (const { exchanges } of processes) {
    for (const { stock, need, result } of [...exchanges]) {
      exchanges.push({ stock: initial.length + stock, need: result - need, result: 0 });
    }
  }
  for (const quantity of [...initial]) {
    initial.push(Number.MAX_SAFE_INTEGER - quantity);
    worth.push(0);
  }
}

/** One more stock, of which every launch takes a unit. */
function addLaunchLimit({ initial, worth, processes }: GrowthModel, limit: number): void {
  for (const { exchanges } of processes) exchanges.push({ stock: initial.length, need: 1, result: 0 });
  initial.push(Math.min(limit, Number.MAX_SAFE_INTEGER));
  worth.push(0);
}
