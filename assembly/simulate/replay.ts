// Runs a given schedule through the ledger.

import { Floats, toLong } from "../common/memory";
import { dequeue, nextDue } from "./agenda";
import { launch, resetLedger, timesIn, withinExactRange } from "./ledger";
import { horizon, processes } from "./network";
import { ENTRY } from "./outcome";
import { recordFinish } from "./trace";
import { spend } from "./work";

/** Whether the first `length` entries, none of which repeats, are a valid schedule. */
export function replay(entries: Floats, length: i32): bool {
  resetLedger(length + 1);
  spend(3 * length);
  let now: i64 = 0;
  for (let at = 0; at < length * ENTRY; at += ENTRY) {
    const cycle = toLong(entries[at]);
    const process = processes[<i32>entries[at + 1]];
    const count = toLong(entries[at + 2]);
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
