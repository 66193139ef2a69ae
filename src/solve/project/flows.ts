import type { Problem } from "../../compile/flows/problem.js";
import { each, type Steps } from "../../run/steps.js";

/**
 * What one launch takes from a stock when it starts, and gives to it when it ends. Process `p` owns
 * flows `offsets[p]` to `offsets[p + 1]`, one for each stock that it touches.
 */
export interface Flows {
  offsets: Int32Array;
  stocks: Int32Array;
  needs: Float64Array;
  results: Float64Array;
}

export function* flowsOf({ delays, needs, results, initial }: Problem): Steps<Flows> {
  const most = needs.stocks.length + results.stocks.length;
  const flows = {
    offsets: new Int32Array(delays.length + 1),
    stocks: new Int32Array(most),
    needs: new Float64Array(most),
    results: new Float64Array(most),
  };
  const latest = new Int32Array(initial.length).fill(-1);
  let count = 0;
  const flowOf = (stock: number, first: number): number => {
    if (latest[stock] < first) latest[stock] = count++;
    flows.stocks[latest[stock]] = stock;
    return latest[stock];
  };
  yield* each(delays, (_, process) => {
    const first = count;
    for (let at = needs.offsets[process]; at < needs.offsets[process + 1]; at++) {
      flows.needs[flowOf(needs.stocks[at], first)] = needs.quantities[at];
    }
    for (let at = results.offsets[process]; at < results.offsets[process + 1]; at++) {
      flows.results[flowOf(results.stocks[at], first)] = results.quantities[at];
    }
    flows.offsets[process + 1] = count;
  });
  return flows;
}
