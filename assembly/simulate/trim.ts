// Drops the launches that a finished run can do without. It walks the run backwards, knowing for
// each stock the lowest level still to come: a launch goes when that covers all it would have added.

import { MAX_EXACT } from "../common/memory";
import { spend } from "../common/work";
import { spendLaunches, timesIn } from "./ledger";
import { stocks } from "./network";
import { Batch, Process } from "./nodes";
import { batchAt, batchCount, firstOfTail, lastFinished } from "./trace";

/** Leaves the final stock in the positions. Returns whether anything was dropped. */
export function trim(): bool {
  for (let i = 0; i < stocks.length; i++) stocks[i].low = stocks[i].level;
  // What repeats must stay the same in every repeat.
  const first = firstOfTail();
  let dropped = false;
  let launched = batchCount;
  for (let batch = lastFinished; batch && batch.finishedAfter > first; batch = batch!.link) {
    while (launched > batch.finishedAfter) undoLaunch(batchAt(--launched));
    if (changetype<usize>(batch) >= changetype<usize>(batchAt(first))) {
      const count = needlessLaunches(batch.process, batch.count);
      if (count > 0) drop(batch, count);
      dropped = dropped || count > 0;
    }
    for (let result = batch.process.results; result; result = result!.next) {
      result.stock.level -= batch.count * result.quantity;
    }
  }
  spend(14 * (batchCount - first) + 2 * stocks.length);
  return dropped;
}

function undoLaunch(batch: Batch): void {
  for (let need = batch.process.needs; need; need = need!.next) {
    const stock = need.stock;
    stock.low = min(stock.low, stock.level);
    stock.level += batch.count * need.quantity;
  }
}

function needlessLaunches(process: Process, count: i64): i64 {
  if (process.servesGoal) return 0;
  for (let gain = process.gains; gain && count > 0; gain = gain!.next) {
    count = min(count, timesIn(gain.stock.low, gain.quantity));
  }
  for (let need = process.needs; need && count > 0; need = need!.next) {
    // What is not used up piles up, and must stay exact.
    const room = MAX_EXACT - need.stock.peak;
    if (count * need.loss > room) count = room / need.loss;
  }
  return count;
}

function drop(batch: Batch, count: i64): void {
  batch.count -= count;
  spendLaunches(-count);
  const rule = batch.rule;
  if (rule) rule.left += count;
  for (let gain = batch.process.gains; gain; gain = gain!.next) {
    const change = count * gain.quantity;
    gain.stock.level -= change;
    gain.stock.low -= change;
    gain.stock.position -= change;
  }
  for (let need = batch.process.needs; need; need = need!.next) {
    const change = count * need.loss;
    need.stock.level += change;
    need.stock.low += change;
    need.stock.position += change;
    need.stock.peak += change;
  }
}
