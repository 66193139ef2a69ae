import { byStock, forEachAmount, forEachUser, netEffects } from "./amounts.js";
import type { Problem } from "./problem.js";

/** Ceilings that need no linear programme. Infinity where none is found. */
export interface Supply {
  /** By process: the most launches. */
  runs: Float64Array;
  /** By stock: the most that there is or is ever made. */
  stocks: Float64Array;
}

/** Passes limits downstream, as if every process had all of each stock to itself. */
export function supplyLimits(problem: Problem): Supply {
  const { initial, delays, needs } = problem;
  const net = netEffects(problem);
  const users = byStock(net, initial.length);
  const consumers = byStock(needs, initial.length);
  const stocks = initial.slice();
  const runs = new Float64Array(delays.length).fill(Infinity);
  const openMakers = new Int32Array(initial.length);
  const openInputs = new Int32Array(delays.length);
  const isPassedOn = new Uint8Array(delays.length);
  // A process is passed on once all its inputs are known, or, to break into a loop, once it has any limit.
  const complete: number[] = [];
  const limited: number[] = [];

  const close = (stock: number): void => {
    forEachUser(consumers, stock, (process, need) => {
      if (stocks[stock] < need) runs[process] = 0;
      else if (delays[process] > 0) {
        const rounds = Math.floor(problem.horizon / delays[process]);
        runs[process] = Math.min(runs[process], exact(Math.floor(stocks[stock] / need) * rounds));
      }
      if (runs[process] < Infinity) limited.push(process);
    });
    forEachUser(users, stock, (process, change) => {
      if (change > 0) return;
      runs[process] = Math.min(runs[process], Math.floor(stocks[stock] / -change));
      if (--openInputs[process] === 0) complete.push(process);
      else if (runs[process] < Infinity) limited.push(process);
    });
  };

  for (let process = 0; process < delays.length; process++) {
    forEachAmount(net, process, (stock, change) => {
      if (change > 0) openMakers[stock]++;
      else openInputs[process]++;
    });
  }
  for (let stock = 0; stock < initial.length; stock++) if (openMakers[stock] === 0) close(stock);
  while (complete.length + limited.length > 0) {
    const process = (complete.pop() ?? limited.pop()) as number;
    if (isPassedOn[process]) continue;
    isPassedOn[process] = 1;
    forEachAmount(net, process, (stock, change) => {
      if (change < 0) return;
      stocks[stock] = exact(stocks[stock] + change * runs[process]);
      if (--openMakers[stock] === 0) close(stock);
    });
  }
  return { runs, stocks: stocks.map((most, stock) => (openMakers[stock] > 0 ? Infinity : most)) };
}

/** A rounded ceiling could be too low. */
function exact(value: number): number {
  return value <= Number.MAX_SAFE_INTEGER ? value : Infinity;
}
