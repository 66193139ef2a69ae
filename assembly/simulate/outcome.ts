// What a finished run is worth.

import { MAX_EXACT, newFloats, reserve } from "../common/memory";
import { spend } from "../common/work";
import { launchesLeft } from "./ledger";
import { goals, maxLaunches, processes, stocks } from "./network";
import { HALF_RANGE, Process } from "./nodes";
import { Policy } from "./policy/policy";
import { batchAt, batchCount, lastFinished, repeatAt, repeatCount } from "./trace";
import { trim } from "./trim";

/** Each goal negated, then the end, then the summed cycles at which goals gained. Lower is better. */
export let score = newFloats(0);

/** Fills `score`. Returns whether trimming dropped anything. */
export function settle(trims: bool): bool {
  const dropped = trims && goals.length > 0 && trim();
  score = reserve<f64>(score, goals.length + 2);
  for (let i = 0; i < goals.length; i++) score[i] = <f64>-goals[i].position;
  let last = lastFinished;
  while (last && last.count === 0) last = last.link;
  let end: i64 = last ? last.due : 0;
  // A repeat's last round may have finished before the skip moved anything.
  if (repeatCount > 0) end = max(end, endOfRepeats());
  score[goals.length] = goals.length === 0 && canLaunchMore() ? Infinity : <f64>end;
  score[goals.length + 1] = trims ? gainCycles() : 0;
  return dropped;
}

function gainCycles(): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < batchCount; i++) {
    const batch = batchAt(i);
    if (batch.process.servesGoal) sum += <f64>batch.count * <f64>batch.due;
  }
  spend(4 * batchCount);
  return sum;
}

function endOfRepeats(): i64 {
  const repeat = repeatAt(repeatCount - 1);
  let end: i64 = 0;
  for (let i = repeat.first; i < repeat.end; i++) end = max(end, batchAt(i).cycle + batchAt(i).process.delay);
  return end + (repeat.times - 1) * repeat.every;
}

function canLaunchMore(): bool {
  for (let i = 0; i < processes.length; i++) if (isAffordable(processes[i])) return true;
  return false;
}

function isAffordable(process: Process): bool {
  for (let need = process.needs; need; need = need!.next)
    if (need.stock.position < need.quantity) return false;
  return true;
}

/** Tells each rule what became of its launches. */
export function tallyRules(policy: Policy): void {
  for (let rank = 0; rank < policy.length; rank++) {
    const rule = policy.rules[rank];
    rule.kept = rule.quota - rule.left;
    rule.firstKept = MAX_EXACT;
    rule.lastKept = 0;
  }
  for (let i = 0; i < batchCount; i++) {
    const batch = batchAt(i);
    const rule = batch.rule;
    if (!rule || batch.count === 0) continue;
    rule.firstKept = min(rule.firstKept, batch.cycle);
    rule.lastKept = batch.cycle;
  }
}

/** Whether some quantity came within a factor of two of the exact range's end. */
export function nearsOverflow(): bool {
  let highest = maxLaunches - launchesLeft;
  for (let i = 0; i < stocks.length; i++) {
    if (stocks[i].peak > stocks[i].initial) highest = max(highest, stocks[i].peak);
  }
  return highest > HALF_RANGE + 1;
}
