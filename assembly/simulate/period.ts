// Finds the moment when a run is back where it was, but for stocks that pile up or run down, and
// skips as many repeats as fit. The mark it compares with moves after 1, 2, 4, ... steps (Brent).

import { MAX_EXACT, newLongs, reserve } from "../common/memory";
import { spend } from "../common/work";
import { NEVER, nextDue, postponeAll, queues, runningCount } from "./agenda";
import { launchesLeft, raisePeak, spendLaunches } from "./ledger";
import { stocks } from "./network";
import { Stock } from "./nodes";
import { Policy } from "./policy/policy";
import { batchCount, MAX_REPEATS, recordRepeat, repeatCount } from "./trace";

/** Fewer repeats are left as they are, where trimming can reach them. */
const LEAST_SKIP: i64 = 4;
/** Repeats run out one by one after a skip, so that the wind-down can be trimmed. */
const WIND_DOWN: i64 = 2;
/** A short pattern inside a longer one is skipped only when it lasts this long: a skip hides the longer. */
const LEAST_INNER_SKIP: i64 = 1000;

let markedAt: i64 = NEVER;
let markedWait: i64 = 0;
let markedBatches = 0;
let markedRunningCount = 0;
let markedLaunchesLeft: i64 = 0;
/** Process, count and cycles to go of each launch that was running. */
let markedRunning = newLongs(0);
/** No comparison is made before this many batches. */
let nextComparison = 0;
let stepsSinceMark = 0;
let stepsBetweenMarks = 0;
/** The stock that spoiled the last comparison is the likeliest to spoil the next. */
let spoiler = 0;

export function resetPeriodWatch(): void {
  markedAt = NEVER;
  stepsSinceMark = 0;
  // A mark reads every stock, so large models are marked less often.
  stepsBetweenMarks = 2 + stocks.length / 8;
}

/** Called between cycles. Returns the cycles skipped, which stop short of `limit`. */
export function skipPeriods(policy: Policy, now: i64, limit: i64): i64 {
  const mayMatch = markedAt < now && runningCount === markedRunningCount && nextDue - now === markedWait;
  if (mayMatch && batchCount >= nextComparison && repeatCount < MAX_REPEATS) {
    const repeats = repeatsAllowed(policy, now, limit) - WIND_DOWN;
    if (repeats >= LEAST_SKIP) return skip(policy, now, repeats);
  }
  if (++stepsSinceMark >= stepsBetweenMarks) mark(policy, now);
  return 0;
}

/** The cheapest ways to differ are tried first. */
function repeatsAllowed(policy: Policy, now: i64, limit: i64): i64 {
  if (repeatsStockAllows(stocks[spoiler]) === 0 || !runsAsMarked(now)) return 0;
  // What follows reads the whole model, which must not come to outweigh the launches.
  nextComparison = batchCount + 1 + (stocks.length + policy.length) / 32;
  const repeats = repeatsStocksAllow();
  return repeats > 0 ? min(repeats, repeatsRulesAllow(policy, now, limit)) : 0;
}

function mark(policy: Policy, now: i64): void {
  markedAt = now;
  markedWait = nextDue - now;
  markedBatches = batchCount;
  nextComparison = batchCount + 1;
  markedRunningCount = runningCount;
  markedLaunchesLeft = launchesLeft;
  stepsSinceMark = 0;
  stepsBetweenMarks *= 2;
  for (let i = 0; i < stocks.length; i++) {
    const stock = stocks[i];
    stock.marked = stock.level;
    stock.low = stock.level;
    stock.room = MAX_EXACT;
  }
  for (let rank = 0; rank < policy.length; rank++) policy.rules[rank].markedLeft = policy.rules[rank].left;
  markedRunning = reserve<i64>(markedRunning, 3 * runningCount);
  for (let i = 0, at = 0; i < queues.length; i++) {
    for (let batch = queues[i].head; batch; batch = batch!.link) {
      markedRunning[at++] = batch.process.index;
      markedRunning[at++] = batch.count;
      markedRunning[at++] = batch.due - now;
    }
  }
  spend(4 * (stocks.length + policy.length + runningCount));
}

function runsAsMarked(now: i64): bool {
  spend(14);
  for (let i = 0, at = 0; i < queues.length; i++) {
    for (let batch = queues[i].head; batch; batch = batch!.link) {
      if (markedRunning[at++] !== <i64>batch.process.index) return false;
      if (markedRunning[at++] !== batch.count || markedRunning[at++] !== batch.due - now) return false;
    }
  }
  return true;
}

function repeatsStocksAllow(): i64 {
  spend(4 * stocks.length);
  let repeats = MAX_EXACT;
  for (let i = 0; i < stocks.length && repeats > 0; i++) {
    repeats = min(repeats, repeatsStockAllows(stocks[i]));
    if (repeats === 0) spoiler = i;
  }
  return repeats;
}

function repeatsStockAllows(stock: Stock): i64 {
  const drift = stock.level - stock.marked;
  if (drift === 0) return MAX_EXACT;
  const margin = drift < 0 ? stock.low : min(stock.room, MAX_EXACT - stock.peak);
  if (margin < abs(drift)) return 0;
  const repeats = margin / abs(drift);
  return stock.isMade && repeats < LEAST_INNER_SKIP ? 0 : repeats;
}

function repeatsRulesAllow(policy: Policy, now: i64, limit: i64): i64 {
  spend(4 * policy.length);
  let repeats = launchesLeft / (markedLaunchesLeft - launchesLeft);
  for (let rank = 0; rank < policy.length; rank++) {
    const rule = policy.rules[rank];
    if (rule.left === rule.markedLeft) continue;
    repeats = min(repeats, rule.left / (rule.markedLeft - rule.left));
    limit = min(limit, rule.closes);
  }
  return min(repeats, (limit - now) / (now - markedAt));
}

function skip(policy: Policy, now: i64, repeats: i64): i64 {
  const period = now - markedAt;
  for (let i = 0; i < stocks.length; i++) {
    const stock = stocks[i];
    const change = repeats * (stock.level - stock.marked);
    stock.level += change;
    stock.position += change;
    raisePeak(stock, stock.peak + change);
  }
  for (let rank = 0; rank < policy.length; rank++) {
    const rule = policy.rules[rank];
    rule.left -= repeats * (rule.markedLeft - rule.left);
  }
  spendLaunches(repeats * (markedLaunchesLeft - launchesLeft));
  postponeAll(repeats * period);
  recordRepeat(markedBatches, period, repeats + 1);
  resetPeriodWatch();
  return repeats * period;
}
