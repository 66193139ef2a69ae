// The event loop: runs a policy. A rule that cannot launch waits on the one stock that stops it,
// so each step looks only at the rules that something has happened to.

import { MAX_EXACT, toLong } from "../common/memory";
import { sliceIsOver, spend } from "../common/work";
import { dequeue, NEVER, nextDue } from "./agenda";
import { launch, resetLedger, timesIn, withinExactRange } from "./ledger";
import { processes } from "./network";
import { Amount, Process, Rule } from "./nodes";
import { clearOpenings, nextOpening, nextOpensEarly, openAt, takeOpened } from "./openings";
import { resetPeriodWatch, skipPeriods } from "./period";
import { Policy } from "./policy/policy";
import { clearReady, hasReady, markReady, takeReady } from "./ready";
import { batchCount, recordFinish } from "./trace";

const LOOK_WORK = 35;

/** The policy that is run. */
export const policy = new Policy();

let now: i64 = 0;
let batchLimit = 0;
let skipsPeriods = false;
let hasSated = false;
/** The rules that have joined the run, and the looks that may be spent on more. */
let enrolled = 0;
let spareLooks = 0;

/** Starts a run that stops launching after `maxBatches` batches. */
export function beginDispatch(maxBatches: i32, detectsPeriods: bool): void {
  now = 0;
  batchLimit = maxBatches;
  skipsPeriods = detectsPeriods;
  hasSated = false;
  clearOpenings(policy.length);
  resetLedger(maxBatches);
  resetPeriodWatch();
  clearReady(policy.rules);
  for (let i = 0; i < processes.length; i++) {
    processes[i].rules = null;
    for (let gain = processes[i].gains; gain; gain = gain!.next) gain.isSated = false;
  }
  enrolled = spareLooks = 0;
  while (enrolled < policy.length && policy.looksPerStep === 0) enrolNext();
  spend(28 * policy.length + 70);
}

function enrolNext(): void {
  const rule = policy.rules[enrolled];
  rule.rank = enrolled++;
  rule.left = rule.quota;
  rule.closes = min(rule.until, rule.process.latestStart);
  rule.isSated = false;
  rule.isPlain = rule.lead === MAX_EXACT && rule.share === 1 && rule.pace === 0;
  rule.nextOfProcess = rule.process.rules;
  rule.process.rules = rule;
  if (rule.from > now) openAt(rule, rule.from);
  else markReady(rule);
}

/** Runs until nothing is left to do, which returns true, or to the end of the slice. */
export function dispatch(): bool {
  while (!sliceIsOver()) {
    let looks = 0;
    for (; hasReady(); looks++) {
      const rule = inline.always(takeReady());
      inline.always(consider(rule));
    }
    spend(LOOK_WORK * looks + 7);
    if (enrolled < policy.length) {
      if (enrolMore(looks)) continue;
    } else if (skipsPeriods) watchPeriods();
    if (nextDue < nextOpening) now = nextDue;
    else if (nextOpening === NEVER) return true;
    else openNext();
    while (nextDue === now) inline.always(finishNext());
  }
  return false;
}

/** Returns whether the step goes on with a further rule. With nothing running, one joins whatever it costs. */
function enrolMore(looks: i32): bool {
  spareLooks -= looks;
  const goesOn = spareLooks > 0 || nextDue === NEVER;
  if (goesOn) enrolNext();
  else spareLooks += policy.looksPerStep;
  return goesOn;
}

function watchPeriods(): void {
  if (nextDue > now && batchCount < batchLimit) now += skipPeriods(policy, now, nextOpening);
}

function openNext(): void {
  if (nextDue === NEVER && nextOpensEarly()) {
    markReady(takeOpened());
    return;
  }
  now = nextOpening;
  while (nextOpening === now) markReady(takeOpened());
}

function finishNext(): void {
  const batch = inline.always(dequeue());
  recordFinish(batch);
  const count = batch.count;
  for (let result = batch.process.results; result; result = result!.next) {
    const stock = result.stock;
    stock.level += count * result.quantity;
    for (let rule = stock.starved; rule; rule = rule!.nextStarved) inline.always(markReady(rule));
    stock.starved = null;
  }
}

/** Launches what the rule allows, and leaves it waiting for whatever would let it launch more. */
function consider(rule: Rule): void {
  if (now > rule.closes || rule.left === 0 || batchCount === batchLimit) return;
  const process = rule.process;
  const reserve = rule.reserve;
  let affordable = NEVER;
  let scarcest: Amount | null = null;
  for (let need = process.needs; need; need = need!.next) {
    let launches = timesIn(need.stock.level, need.quantity);
    if (reserve > 0 && need.loss > 0) launches -= reserve;
    if (launches <= 0) {
      starve(rule, need);
      return;
    }
    if (launches < affordable) {
      affordable = launches;
      scarcest = need;
    }
  }
  let due = NEVER;
  let count = min(affordable, rule.left);
  if (!rule.isPlain) {
    if (rule.share < 1) affordable = <i64>ceil(<f64>affordable * rule.share);
    if (rule.pace > 0) due = launchesDue(rule);
    count = min(count, min(affordable, due));
    if (rule.lead !== MAX_EXACT) count = min(count, launchesWanted(rule));
  }
  count = withinExactRange(process, count);
  if (count > 0) {
    rule.left -= count;
    inline.always(launch(process, now, count, rule));
    if (hasSated) wakeMakers(process);
  }
  if (count === affordable && scarcest) starve(rule, scarcest);
  else if (count === due) keepPace(rule);
  else if (rule.left > 0) sate(rule);
}

function launchesDue(rule: Rule): i64 {
  return max(0, toLong(<f64>(now - rule.from) / rule.pace) + 1 - (rule.quota - rule.left));
}

function keepPace(rule: Rule): void {
  const cycle = max(now + 1, rule.from + toLong(ceil(<f64>(rule.quota - rule.left) * rule.pace)));
  if (cycle <= rule.closes) openAt(rule, cycle);
}

function starve(rule: Rule, need: Amount): void {
  const stock = need.stock;
  rule.nextStarved = stock.starved;
  stock.starved = rule;
  if (skipsPeriods) stock.room = min(stock.room, max(0, need.quantity - stock.level - 1));
}

/** The launches that bring every product up to the rule's lead. */
function launchesWanted(rule: Rule): i64 {
  let wanted: i64 = 0;
  for (let gain = rule.process.gains; gain; gain = gain!.next) {
    const stock = gain.stock;
    if (stock.isGoal) return NEVER;
    if (stock.appetite === 0) continue;
    const short = stock.appetite - stock.position;
    const toAppetite = short > 0 ? timesIn(short - 1, gain.quantity) + 1 : -timesIn(-short, gain.quantity);
    if (toAppetite + rule.lead > 0) stock.room = 0;
    wanted = max(wanted, toAppetite + rule.lead);
  }
  return wanted;
}

function sate(rule: Rule): void {
  hasSated = true;
  rule.isSated = true;
  for (let gain = rule.process.gains; gain; gain = gain!.next) {
    if (gain.isSated) continue;
    gain.isSated = true;
    gain.nextSated = gain.stock.sated;
    gain.stock.sated = gain;
  }
}

/** Wakes the rules that wait for something which `process` has just used up. */
function wakeMakers(process: Process): void {
  for (let need = process.needs; need && need.loss > 0; need = need!.next) {
    for (let gain = need.stock.sated; gain; gain = gain!.nextSated) {
      gain.isSated = false;
      wakeSatedRules(gain.process);
    }
    need.stock.sated = null;
  }
}

function wakeSatedRules(process: Process): void {
  for (let rule = process.rules; rule; rule = rule!.nextOfProcess) {
    if (rule.isSated) markReady(rule);
    rule.isSated = false;
  }
}
