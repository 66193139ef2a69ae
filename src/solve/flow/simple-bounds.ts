// Bounds in linear time, for models of any size.

import { forEachAmount, netEffects } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";

export function goalCeilings(problem: Problem): number[] {
  const { stocks } = structureOf(problem).supply;
  return Array.from(problem.goals, (goal) => stocks[goal]);
}

/** No schedule that ends with these goal quantities ends earlier. */
export function criticalPath(problem: Problem, quantities: readonly number[]): number {
  const { starts, supply } = structureOf(problem);
  const net = netEffects(problem);
  let end = 0;
  problem.goals.forEach((goal, level) => {
    if (quantities[level] <= problem.initial[goal]) return;
    let firstFinish = Infinity;
    for (let process = 0; process < starts.length; process++) {
      forEachAmount(net, process, (stock, gain) => {
        if (stock !== goal || gain < 0) return;
        const finish = starts[process] + problem.delays[process];
        firstFinish = Math.min(firstFinish, finish);
        const isEssential = supply.stocks[goal] - gain * supply.runs[process] < quantities[level];
        if (isEssential) end = Math.max(end, finish);
      });
    }
    if (firstFinish < Infinity) end = Math.max(end, firstFinish);
  });
  return end;
}

/** A process that can be launched at the start and needs nothing that is ever used up, if there is one. */
export function tirelessProcess(problem: Problem): number | undefined {
  const { initial, delays, needs } = problem;
  const net = netEffects(problem);
  const usedUp = new Set(net.stocks.filter((_, at) => net.quantities[at] < 0));
  for (let process = 0; process < delays.length; process++) {
    let isTireless = true;
    forEachAmount(needs, process, (stock, need) => {
      if (usedUp.has(stock) || initial[stock] < need) isTireless = false;
    });
    if (isTireless) return process;
  }
  return undefined;
}
