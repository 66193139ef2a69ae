// Turns the last run into a schedule with no launch to spare, and offers it. Trimming cannot reach into
// repeats, so there the quotas are lowered by what is left over, for as long as that costs nothing.

import { newLongs, reserve } from "../../common/memory";
import { next } from "../../common/script";
import { policy } from "../dispatch";
import { incumbent, offer } from "../incumbent";
import { goals, stocks } from "../network";
import { Process } from "../nodes";
import { score } from "../outcome";
import { compareScores } from "../schedule";
import { draft, tidyDraft } from "../tidy";
import { repeatCount } from "../trace";
import { hasTrimmed, runPolicy } from "./runs";

const MAX_RUNS = 100;

/** By stock: what the draft leaves at the end and is no goal. */
let leftover = newLongs(0);
let runs = 0;
let rank = 0;
/** The launches that are being taken off the quota of the rule at `rank`. */
let cut: i64 = 0;
let hasCut = false;

/** It changes the dispatcher's policy. */
export function publishRun(): void {
  if (compareScores(score, incumbent.score) >= 0) return;
  takeRun();
  if (repeatCount > 0 && goals.length > 0) next(lowerQuotas, tidyDraft, offerDraft);
  // One pass of trimming can make more launches needless.
  else if (hasTrimmed) next(tidyDraft, offerDraft);
  else offerDraft();
}

function offerDraft(): void {
  offer(draft);
}

function takeRun(): void {
  draft.takeRun();
  leftover = reserve<i64>(leftover, stocks.length);
  for (let s = 0; s < stocks.length; s++) leftover[s] = stocks[s].isGoal ? 0 : stocks[s].position;
}

function lowerQuotas(): void {
  for (let at = 0; at < policy.length; at++) policy.rules[at].quota = policy.rules[at].kept;
  runs = 0;
  rank = -1;
  hasCut = false;
  nextRule();
}

/** Goes round the rules until none can be cut. */
function nextRule(): void {
  for (cut = 0; cut === 0; cut = min(policy.rules[rank].quota, surplusOf(policy.rules[rank].process))) {
    if (runs >= MAX_RUNS || (++rank === policy.length && !hasCut)) return;
    if (rank < policy.length) continue;
    rank = 0;
    hasCut = false;
  }
  next(tryCut);
}

function tryCut(): void {
  runs++;
  policy.rules[rank].quota -= cut;
  next(runPolicy, judgeCut);
}

function judgeCut(): void {
  if (compareScores(score, draft.score) <= 0) {
    takeRun();
    hasCut = true;
    cut = 0;
  }
  policy.rules[rank].quota += cut;
  // A large surplus is mostly waste, but for a small buffer that keeps the work flowing.
  cut /= cut > 64 ? 8 : 2;
  next(cut > 0 ? tryCut : nextRule);
}

/** How many of its launches made nothing but leftovers. */
function surplusOf(process: Process): i64 {
  let launches = i64.MAX_VALUE;
  for (let gain = process.gains; gain; gain = gain!.next) {
    launches = min(launches, leftover[gain.stock.index] / gain.quantity);
  }
  return launches;
}
