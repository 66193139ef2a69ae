// What the exact search may assume about time, so that it need not try every cycle for ever.

import { gcd } from "../../solve/gcd.js";
import { FOREVER, type Plan } from "../../wasm/plan.js";

export function setPace(plan: Plan): void {
  let [grid, settled, period, longestWait] = [0, 0, 1, 0];
  const span = (cycles: number): void => {
    grid = gcd(grid, cycles);
  };
  const moment = (cycle: number): void => {
    span(cycle);
    settled = Math.max(settled, cycle);
  };
  const wait = (cycles: number): void => {
    span(cycles);
    longestWait = Math.max(longestWait, cycles);
  };
  const repeat = (every: number): void => {
    span(every);
    period = Math.min(FOREVER, (period / gcd(period, every)) * every);
  };
  for (const { rises } of plan.levels) for (const { cycle } of rises) moment(cycle);
  for (const { before } of plan.tasks) for (const { lag } of before) wait(lag);
  for (const { earliest, delay, picks } of plan.ways) {
    if (earliest < FOREVER) moment(earliest);
    span(delay);
    for (const { options } of picks) for (const { hold } of options) wait(hold.span - delay);
  }
  for (const { closed, every, shifts, quotas } of plan.calendars) {
    for (const cycle of closed) moment(cycle);
    for (const cycle of shifts) span(Math.abs(cycle));
    if (every > 0) repeat(every);
    for (const quota of quotas) {
      // A launch may have to start at any cycle for just enough of it to fall outside.
      span(1);
      moment(quota.from + quota.length);
      if (quota.every < FOREVER) repeat(quota.every);
    }
  }
  plan.grid = grid || 1;
  plan.settled = settled;
  plan.patience = longestWait + 2 * period + plan.grid;
}
