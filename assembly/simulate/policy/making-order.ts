import { Ints, newInts } from "../../common/memory";
import { form } from "../../lp/counts/form";
import { processes, stocks } from "../network";
import { orderByKey } from "../order";

let order = newInts(0);
let isPlaced = newInts(0);
let placed = 0;

/** The processes with makers before users. A loop is entered where it can start first. */
export function makingOrder(): Ints {
  if (order.length > 0) return order;
  order = newInts(processes.length);
  isPlaced = newInts(processes.length);
  const openMakers = newInts(stocks.length);
  const openInputs = newInts(processes.length);
  const byStart = newInts(processes.length);
  orderByKey(byStart, form.heads, processes.length);
  for (let i = 0; i < processes.length; i++) {
    for (let gain = processes[i].gains; gain; gain = gain!.next) openMakers[gain.stock.index]++;
    for (let need = processes[i].needs; need; need = need!.next) openInputs[i] += <i32>need.stock.isMade;
    if (openInputs[i] === 0) place(i);
  }
  const takes = form.takes;
  for (let next = 0, entry = 0; next < processes.length; next++) {
    while (next === placed) place(byStart[entry++]);
    for (let gain = processes[order[next]].gains; gain; gain = gain!.next) {
      const stock = gain.stock.index;
      if (--openMakers[stock] > 0) continue;
      for (let at = takes.start(stock); at < takes.end(stock); at++) {
        if (--openInputs[takes.indices[at]] === 0) place(takes.indices[at]);
      }
    }
  }
  return order;
}

function place(process: i32): void {
  if (!isPlaced[process]) order[placed++] = process;
  isPlaced[process] = 1;
}
