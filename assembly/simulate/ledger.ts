// Stock bookkeeping, shared by the dispatcher and the replay.

import { MAX_EXACT } from "../common/memory";
import { clearAgenda, enqueue } from "./agenda";
import { maxLaunches, stocks } from "./network";
import { HALF_RANGE, Process, Rule, Stock } from "./nodes";
import { clearTrace, recordLaunch } from "./trace";

export let launchesLeft: i64 = 0;
let highestPeak: i64 = 0;

/** Back to cycle 0, with room for `batches` batches. */
export function resetLedger(batches: i32): void {
  highestPeak = 0;
  for (let i = 0; i < stocks.length; i++) {
    const stock = stocks[i];
    stock.level = stock.initial;
    stock.position = stock.initial;
    stock.peak = stock.initial;
    highestPeak = max(highestPeak, stock.initial);
    stock.starved = null;
    stock.sated = null;
  }
  launchesLeft = maxLaunches;
  clearAgenda();
  clearTrace(batches);
}

export function spendLaunches(count: i64): void {
  launchesLeft -= count;
}

/** How many times `size` fits in `total`. Most answers are had without a slow division. */
export function timesIn(total: i64, size: i64): i64 {
  if (size === 1) return total;
  return total < 2 * size ? <i64>(total >= size) : total / size;
}

/** `count`, or as many launches as keep every quantity exact. */
export function withinExactRange(process: Process, count: i64): i64 {
  count = min(count, launchesLeft);
  if (count <= process.safeCount && highestPeak <= HALF_RANGE) return count;
  for (let gain = process.gains; gain; gain = gain!.next) {
    count = min(count, (MAX_EXACT - gain.stock.position) / gain.quantity);
  }
  return count;
}

export function raisePeak(stock: Stock, peak: i64): void {
  if (peak <= stock.peak) return;
  stock.peak = peak;
  highestPeak = max(highestPeak, peak);
}

/** Takes the needs, which must be there, and starts the clock on the results. */
export function launch(process: Process, cycle: i64, count: i64, rule: Rule | null): void {
  for (let need = process.needs; need; need = need!.next) {
    const stock = need.stock;
    const level = stock.level - count * need.quantity;
    stock.level = level;
    if (need.loss > 0) stock.position -= count * need.loss;
    if (level < stock.low) stock.low = level;
  }
  for (let gain = process.gains; gain; gain = gain!.next) {
    const stock = gain.stock;
    const position = stock.position + count * gain.quantity;
    stock.position = position;
    raisePeak(stock, position);
  }
  launchesLeft -= count;
  const queue = process.queue;
  const due = cycle + process.delay;
  const batch = recordLaunch(process, cycle, due, count, rule);
  inline.always(enqueue(queue, batch, due));
}
