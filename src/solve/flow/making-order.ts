import { byStock, forEachAmount, forEachUser, netEffects } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";

/** The processes with makers before users. A loop is entered where it can start first. */
export function makingOrder(problem: Problem): number[] {
  const { initial, delays, needs } = problem;
  const net = netEffects(problem);
  const consumers = byStock(needs, initial.length);
  const openMakers = new Int32Array(initial.length);
  const openInputs = new Int32Array(delays.length);
  const isPlaced = new Uint8Array(delays.length);
  const order: number[] = [];
  const place = (process: number): void => {
    if (!isPlaced[process]) order.push(process);
    isPlaced[process] = 1;
  };
  net.stocks.forEach((stock, at) => {
    if (net.quantities[at] > 0) openMakers[stock]++;
  });
  for (let process = 0; process < delays.length; process++) {
    forEachAmount(needs, process, (stock) => {
      if (openMakers[stock] > 0) openInputs[process]++;
    });
    if (openInputs[process] === 0) place(process);
  }
  let byStart: number[] | undefined;
  for (let next = 0; next < delays.length; next++) {
    while (next === order.length) {
      byStart ??= latestFirst(structureOf(problem).starts);
      place(byStart.pop() as number);
    }
    forEachAmount(net, order[next], (stock, change) => {
      if (change < 0 || --openMakers[stock] > 0) return;
      forEachUser(consumers, stock, (process) => {
        if (--openInputs[process] === 0) place(process);
      });
    });
  }
  return order;
}

function latestFirst(starts: Float64Array): number[] {
  return Array.from(starts, (_, process) => process).sort((a, b) => starts[b] - starts[a]);
}
