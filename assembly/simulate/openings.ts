// The rules that wait for a cycle, as a binary heap by `opens`.

import { reserve } from "../common/memory";
import { NEVER } from "./agenda";
import { Rule } from "./nodes";

let waiting = new StaticArray<Rule>(0);
let count = 0;
/** The first cycle at which a rule opens. */
export let nextOpening: i64 = NEVER;

export function clearOpenings(rules: i32): void {
  waiting = reserve<Rule>(waiting, rules);
  count = 0;
  nextOpening = NEVER;
}

export function openAt(rule: Rule, cycle: i64): void {
  rule.opens = cycle;
  let slot = count++;
  while (slot > 0 && waiting[(slot - 1) >> 1].opens > cycle) {
    waiting[slot] = waiting[(slot - 1) >> 1];
    slot = (slot - 1) >> 1;
  }
  waiting[slot] = rule;
  nextOpening = min(nextOpening, cycle);
}

/** With nothing running, waiting only loses time. But a rule that keeps a pace would wait again at once. */
export function nextOpensEarly(): bool {
  return count > 0 && waiting[0].pace === 0;
}

/** Takes out the rule that opens first. */
export function takeOpened(): Rule {
  const first = waiting[0];
  const last = waiting[--count];
  let slot = 0;
  for (let child = 1; child < count; child = 2 * slot + 1) {
    if (child + 1 < count && waiting[child].opens > waiting[child + 1].opens) child++;
    if (waiting[child].opens >= last.opens) break;
    waiting[slot] = waiting[child];
    slot = child;
  }
  waiting[slot] = last;
  nextOpening = count > 0 ? waiting[0].opens : NEVER;
  return first;
}
