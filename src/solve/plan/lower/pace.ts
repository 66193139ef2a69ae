// What the exact search may assume about time, so that it need not try every cycle for ever.

import { FOREVER, type Plan } from "../../../core/plan.js";
import { gcd } from "../../gcd.js";

export function setPace(plan: Plan): void {
  const moments: number[] = [];
  const spans: number[] = [];
  const periods: number[] = [];
  let longestWait = 0;
  for (const { rises } of plan.levels) for (const { cycle } of rises) moments.push(cycle);
  for (const { earliest, delay, picks } of plan.ways) {
    if (earliest < FOREVER) moments.push(earliest);
    spans.push(delay);
    for (const { hold } of picks.flatMap(({ options }) => options)) {
      spans.push(hold.span);
      longestWait = Math.max(longestWait, hold.span - delay);
    }
  }
  for (const { lag } of plan.tasks.flatMap(({ before }) => before)) {
    spans.push(lag);
    longestWait = Math.max(longestWait, lag);
  }
  for (const { closed, every, shifts, quotas } of plan.calendars) {
    for (const cycle of closed) moments.push(cycle);
    for (const cycle of shifts) spans.push(Math.abs(cycle));
    if (every > 0) periods.push(every);
    for (const quota of quotas) {
      // A launch may have to start at any cycle for just enough of it to fall outside.
      spans.push(1);
      moments.push(quota.from + quota.length);
      if (quota.every < FOREVER) periods.push(quota.every);
    }
  }
  const period = periods.reduce((all, each) => Math.min(FOREVER, (all / gcd(all, each)) * each), 1);
  plan.grid = moments.concat(spans, periods).reduce(gcd, 0) || 1;
  plan.settled = moments.reduce((last, cycle) => Math.max(last, cycle), 0);
  plan.patience = longestWait + 2 * period + plan.grid;
}
