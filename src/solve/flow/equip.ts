// Counts only balance what is used up. They take for granted a tool that has first to be made, and
// the stock that sets a loop going.

import { byStock, forEachAmount, forEachUser, netEffects } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { structureOf } from "../../compile/flows/structure.js";
import { earliestStarts } from "../../compile/flows/timing.js";

/** The counts with the launches that let all of them start. */
export function equipped(problem: Problem, counts: Float64Array): Float64Array {
  const { initial, needs } = problem;
  const { starts } = structureOf(problem);
  const net = netEffects(problem);
  const startsAsCounted = earliestStarts(problem, (process) => counts[process] > 0);
  const launched = Array.from(counts.keys()).filter((process) => counts[process] > 0);
  const blocked = launched.filter((process) => startsAsCounted[process] === Infinity);
  if (blocked.length === 0) return counts;

  const more = counts.slice();
  const isMade = new Uint8Array(initial.length);
  const noteGains = (process: number): void =>
    forEachAmount(net, process, (stock, change) => {
      if (change > 0) isMade[stock] = 1;
    });
  for (const process of launched) if (startsAsCounted[process] < Infinity) noteGains(process);
  for (const first of blocked.sort((a, b) => starts[a] - starts[b])) {
    const unsupplied = [{ process: first, launches: 1 }];
    for (const { process, launches } of unsupplied) {
      forEachAmount(needs, process, (stock, need) => {
        if (isMade[stock] || initial[stock] >= need) return;
        isMade[stock] = 1;
        const maker = quickestMaker(problem, stock);
        if (!maker) return;
        const added = Math.ceil((launches * need - initial[stock]) / maker.gain);
        more[maker.process] += added;
        unsupplied.push({ process: maker.process, launches: added });
      });
    }
    noteGains(first);
  }
  return more;
}

function quickestMaker(problem: Problem, stock: number): { process: number; gain: number } | undefined {
  const { starts } = structureOf(problem);
  let quickest: { process: number; gain: number; finish: number } | undefined;
  forEachUser(byStock(netEffects(problem), problem.initial.length), stock, (process, gain) => {
    const finish = starts[process] + problem.delays[process];
    if (gain > 0 && finish < (quickest?.finish ?? Infinity)) quickest = { process, gain, finish };
  });
  return quickest;
}
