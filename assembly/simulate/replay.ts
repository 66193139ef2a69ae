// Runs a given schedule through the ledger.

import { toLong } from "../common/memory";
import { spend } from "../common/work";
import { dequeue, nextDue } from "./agenda";
import { launch, resetLedger, timesIn, withinExactRange } from "./ledger";
import { horizon, processes, stocks } from "./network";
import { COUNT, CYCLE, ENTRY, PROCESS, Schedule } from "./schedule";
import { recordFinish } from "./trace";

/** Whether the schedule, in which no entry repeats, is valid. */
export function replay(schedule: Schedule): bool {
  const entries = schedule.entries;
  const length = schedule.length;
  resetLedger(length + 1);
  spend(21 * length + 4 * stocks.length);
  let now: i64 = 0;
  for (let at = 0; at < length * ENTRY; at += ENTRY) {
    const cycle = toLong(entries[at + CYCLE]);
    const process = processes[<i32>entries[at + PROCESS]];
    const count = toLong(entries[at + COUNT]);
    if (count === 0) continue;
    if (count < 0 || cycle < now || cycle + process.delay > horizon) return false;
    now = cycle;
    finishBy(now);
    for (let need = process.needs; need; need = need!.next) {
      if (timesIn(need.stock.level, need.quantity) < count) return false;
    }
    if (withinExactRange(process, count) < count) return false;
    launch(process, now, count, null);
  }
  finishBy(horizon);
  return true;
}

function finishBy(cycle: i64): void {
  while (nextDue <= cycle) {
    const batch = dequeue();
    recordFinish(batch);
    for (let result = batch.process.results; result; result = result!.next) {
      result.stock.level += batch.count * result.quantity;
    }
  }
}
