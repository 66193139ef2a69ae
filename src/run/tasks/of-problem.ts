import type { Amounts, Problem } from "../../compile/flows/problem.js";
import type { Amount, Model, Process } from "../../model/model.js";
import { each, type Steps } from "../steps.js";

/** The problem as a model again, with numbers for names. With `counts`, each process runs exactly so often. */
export function* modelOf(
  { initial, delays, needs, results, goals }: Problem,
  counts?: Float64Array,
): Steps<Model> {
  const names = Array.from(initial, (_, stock) => String(stock));
  const listOf = ({ offsets, stocks, quantities }: Amounts, process: number): Amount[] => {
    const list: Amount[] = [];
    for (let at = offsets[process]; at < offsets[process + 1]; at++) {
      list.push({ stock: names[stocks[at]], quantity: quantities[at] });
    }
    return list;
  };
  const processes: Process[] = [];
  yield* each(delays, (delay, process) => {
    processes.push({
      name: String(process),
      needs: listOf(needs, process),
      results: listOf(results, process),
      delay,
      runs: counts && { min: counts[process], max: counts[process] },
    });
  });
  return {
    stocks: names.map((name, stock) => ({ name, quantity: initial[stock] })),
    processes,
    goals: Array.from(goals, (stock) => names[stock]),
  };
}
