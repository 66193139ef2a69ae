// Counts only balance what is used up. They take for granted a tool that has first to be made, and the
// stock that sets a loop going. This adds the launches that make those.

import { newFloats, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { form } from "../../lp/counts/form";
import { processes, stocks } from "../network";
import { Process } from "../nodes";
import { orderByKey } from "../order";
import { counts } from "./workload";

/** By stock: some launch that can start gains it. */
let isMade = newInts(0);
/** By process: the needs that it still lacks. */
let missing = newInts(0);
let extra = newFloats(0);
const queue: i32[] = [];
const queuedLaunches: f64[] = [];

export function equipWorkload(): void {
  isMade = newInts(stocks.length);
  missing = newInts(processes.length);
  extra = newFloats(processes.length);
  findStartable();
  const byStart = newInts(processes.length);
  orderByKey(byStart, form.heads, processes.length);
  for (let rank = 0; rank < processes.length; rank++) {
    if (counts[byStart[rank]] > 0 && missing[byStart[rank]] > 0) supply(processes[byStart[rank]]);
  }
  for (let i = 0; i < processes.length; i++) counts[i] += extra[i];
  spend(20 * form.takes.values.length);
}

function findStartable(): void {
  queue.length = 0;
  for (let i = 0; i < processes.length; i++) {
    for (let need = processes[i].needs; need; need = need!.next)
      missing[i] += <i32>(need.quantity > need.stock.initial);
    if (missing[i] === 0 && counts[i] > 0) queue.push(i);
  }
  const takes = form.takes;
  while (queue.length > 0) {
    for (let gain = processes[queue.pop()].gains; gain; gain = gain!.next) {
      const stock = gain.stock.index;
      if (isMade[stock]) continue;
      isMade[stock] = 1;
      for (let at = takes.start(stock); at < takes.end(stock); at++) {
        const user = takes.indices[at];
        if (takes.values[at] > form.supplies[stock] && --missing[user] === 0 && counts[user] > 0)
          queue.push(user);
      }
    }
  }
}

/** Orders what one launch lacks from its quickest makers, and so on upstream. */
function supply(blocked: Process): void {
  queue.length = queuedLaunches.length = 0;
  queue.push(blocked.index);
  queuedLaunches.push(1);
  for (let next = 0; next < queue.length; next++) {
    for (let need = processes[queue[next]].needs; need; need = need!.next) {
      const stock = need.stock;
      if (isMade[stock.index] || stock.initial >= need.quantity) continue;
      isMade[stock.index] = 1;
      order(stock.index, queuedLaunches[next] * <f64>need.quantity - <f64>stock.initial);
    }
  }
  for (let gain = blocked.gains; gain; gain = gain!.next) isMade[gain.stock.index] = 1;
}

function order(stock: i32, quantity: f64): void {
  const gains = form.gains;
  let quickest = -1;
  let earliest = Infinity;
  for (let at = gains.start(stock); at < gains.end(stock); at++) {
    const finish = form.heads[gains.indices[at]] + form.delays[gains.indices[at]];
    if (gains.values[at] < 0 || finish >= earliest) continue;
    quickest = at;
    earliest = finish;
  }
  if (quickest < 0) return;
  const launches = ceil(quantity / gains.values[quickest]);
  extra[gains.indices[quickest]] += launches;
  queue.push(gains.indices[quickest]);
  queuedLaunches.push(launches);
}
