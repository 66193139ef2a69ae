import type { Problem } from "../../core/problem.js";

/** What one launch takes from a stock when it starts, and gives to it when it ends. */
export interface Flow {
  stock: number;
  need: number;
  result: number;
}

/** By process, with one entry for each stock that it touches. */
export type Flows = readonly (readonly Flow[])[];

export function flowsOf({ delays, needs, results, initial }: Problem): Flows {
  const slots = new Int32Array(initial.length);
  return Array.from(delays, (_, process) => {
    const flows: Flow[] = [];
    for (let at = needs.offsets[process]; at < needs.offsets[process + 1]; at++) {
      slots[needs.stocks[at]] = flows.length;
      flows.push({ stock: needs.stocks[at], need: needs.quantities[at], result: 0 });
    }
    const needed = flows.length;
    for (let at = results.offsets[process]; at < results.offsets[process + 1]; at++) {
      const stock = results.stocks[at];
      const slot = slots[stock];
      if (slot < needed && flows[slot].stock === stock) flows[slot].result = results.quantities[at];
      else flows.push({ stock, need: 0, result: results.quantities[at] });
    }
    return flows;
  });
}
