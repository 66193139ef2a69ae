// How many launches to make of each process, and the cycles that they should take.

import { copy, Floats, newFloats } from "../../common/memory";
import { form } from "../../lp/counts/form";
import { leadTimes, processes, stocks } from "../network";
import { COUNT, PROCESS, Schedule, TIMES } from "../schedule";

/** Without one, only their leads hold the processes back. */
export let hasWorkload = false;
export let counts = newFloats(0);
export let span: f64 = 0;
/** The cycles in which every process can have served a goal once; at least 1. */
export let longestChain: f64 = 1;

let busyCycles = newFloats(0);

export function allocateWorkload(): void {
  counts = newFloats(processes.length);
  busyCycles = newFloats(stocks.length);
  for (let i = 0; i < processes.length; i++) longestChain = max(longestChain, form.heads[i] + leadTimes[i]);
}

export function useWorkload(isUsed: bool): void {
  hasWorkload = isUsed;
}

/** Where `end` is Infinity, the span is what the busiest stock that is there from the start would take. */
export function setWorkload(launches: Floats, end: f64): void {
  copy<f64>(counts, launches, processes.length);
  span = max(end < Infinity ? end : busiestSpan(), longestChain);
  hasWorkload = true;
}

export function takeWorkloadOf(schedule: Schedule): void {
  counts.fill(0);
  for (let entry = 0; entry < schedule.length; entry++) {
    counts[<i32>schedule.field(entry, PROCESS)] +=
      schedule.field(entry, COUNT) * schedule.field(entry, TIMES);
  }
  setWorkload(counts, schedule.score[schedule.score.length - 1]);
}

export function totalLaunches(): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < processes.length && hasWorkload; i++) sum += counts[i];
  return sum;
}

function busiestSpan(): f64 {
  let longest: f64 = 0;
  busyCycles.fill(0);
  for (let i = 0; i < processes.length; i++) {
    for (let need = processes[i].needs; need; need = need!.next) {
      const stock = need.stock;
      if (stock.initial === 0) continue;
      busyCycles[stock.index] +=
        (counts[i] * <f64>need.quantity * <f64>processes[i].delay) / <f64>stock.initial;
      longest = max(longest, busyCycles[stock.index]);
    }
  }
  return ceil(longest);
}
