// One run of the event loop under rules that are given, for tests and benchmarks.

import { Floats, toLong } from "../common/memory";
import { Reader } from "../common/reader";
import { next } from "../common/script";
import { beginDispatch, dispatch, policy } from "./dispatch";
import { forgetFindings, offer } from "./incumbent";
import { processes } from "./network";
import { settle } from "./outcome";
import { draft } from "./tidy";
import { batchCount } from "./trace";

let trims = false;

/** `rules` holds the process, from, until, quota, lead, reserve, share and pace of each. */
export function runRules(rules: Floats, maxBatches: i32, detectsPeriods: bool, isTrimmed: bool): void {
  const reader = new Reader(rules);
  policy.clear();
  while (!reader.isAtEnd) {
    policy.reserve(policy.length + 1);
    const rule = policy.add(processes[<i32>reader.number()]);
    rule.from = toLong(reader.number());
    rule.until = toLong(reader.number());
    rule.quota = toLong(reader.number());
    rule.lead = toLong(reader.number());
    rule.reserve = toLong(reader.number());
    rule.share = reader.number();
    rule.pace = reader.number();
  }
  trims = isTrimmed;
  forgetFindings();
  beginDispatch(maxBatches, detectsPeriods);
  next(continueRules);
}

function continueRules(): void {
  if (dispatch()) settle(trims);
  else next(continueRules);
}

export function reportRun(): void {
  draft.takeRun();
  offer(draft);
}

export function batchesLaunched(): i32 {
  return batchCount;
}
