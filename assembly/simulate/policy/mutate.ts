// Small random changes to a policy. They start from what each rule did in the last run.

import { MAX_EXACT } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { processes } from "../network";
import { Rule } from "../nodes";
import { copyRule, Policy } from "./policy";

/** `span` is the number of cycles in which launches are likely. */
export function mutate(policy: Policy, span: i64): void {
  const rank = randomBelow(policy.length);
  const rule = policy.rules[rank];
  const kind = randomBelow(100);
  if (kind < 18) policy.move(rank, randomBelow(policy.length));
  else if (kind < 40) rule.quota = chance(0.15) ? MAX_EXACT : near(rule.kept);
  else if (kind < 50) rule.until = chance(0.2) ? MAX_EXACT : nearCycle(rule, rule.lastKept, span);
  else if (kind < 60) rule.from = chance(0.2) ? 0 : nearCycle(rule, rule.firstKept, span);
  else if (kind < 70) rule.lead = otherLead(rule);
  else if (kind < 74) rule.reserve = chance(0.4) ? 0 : near(rule.reserve);
  else if (kind < 78) rule.share = otherShare(rule.share);
  else if (kind < 80 || (kind < 86 && rule.pace > 0)) rule.pace = otherPace(rule, span);
  else if (kind < 84) freeQuotas(policy);
  else if (kind < 89) split(policy, rank, span);
  else if (kind < 94) addRule(policy, span);
  else removeRule(policy, rank);
}

/** From 1 up to about `limit`, every order of magnitude as likely. */
function anyMagnitude(limit: i64): i64 {
  const scale = (<i64>1) << randomBelow(64 - <i32>clz(limit | 1));
  return scale + <i64>(randomUnit() * <f64>scale);
}

function near(value: i64): i64 {
  const step = anyMagnitude(value / 2 + 1);
  return min(value < step || chance(0.5) ? value + step : value - step, MAX_EXACT);
}

function anyCycle(span: i64): i64 {
  return <i64>(randomUnit() * <f64>span);
}

function nearCycle(rule: Rule, cycle: i64, span: i64): i64 {
  if (rule.kept === 0 || chance(0.2)) return anyCycle(span);
  const step = anyMagnitude(span / 4);
  return max(0, min(chance(0.5) ? cycle + step : cycle - step, MAX_EXACT));
}

function otherLead(rule: Rule): i64 {
  if (rule.lead === MAX_EXACT) return anyMagnitude(rule.kept) - 1;
  return chance(0.25) ? MAX_EXACT : near(rule.lead);
}

function otherShare(share: f64): f64 {
  if (chance(0.3)) return 1;
  return min(1, share * (0.25 + 1.25 * randomUnit()));
}

function otherPace(rule: Rule, span: i64): f64 {
  if (rule.pace === 0) return (randomUnit() * <f64>span) / <f64>(rule.kept + 1);
  return chance(0.2) ? 0 : rule.pace * (1 + (randomUnit() - 0.6) * randomUnit());
}

/** Quotas hold each other in balance, so that one alone seldom gains by rising. */
function freeQuotas(policy: Policy): void {
  const isLifted = chance(0.4);
  const factor = 1 + randomUnit() * randomUnit() * 0.3;
  for (let rank = 0; rank < policy.length; rank++) {
    const rule = policy.rules[rank];
    if (rule.kept === 0 || rule.quota === MAX_EXACT || chance(0.3)) continue;
    rule.quota = isLifted ? MAX_EXACT : min(<i64>(<f64>rule.kept * factor) + 1, MAX_EXACT);
  }
}

/** Gives the rule's later launches to a copy of another rank. */
function split(policy: Policy, rank: i32, span: i64): void {
  if (policy.length === policy.rules.length) return;
  const early = policy.rules[rank];
  const late = policy.rules[policy.length++];
  copyRule(late, early);
  if (early.kept > 1 && chance(0.5)) {
    early.quota = min(anyMagnitude(early.kept), early.kept - 1);
    if (late.quota < MAX_EXACT) late.quota -= early.quota;
  } else {
    early.until = anyCycle(span);
    late.from = early.until + 1;
  }
  policy.move(policy.length - 1, randomBelow(policy.length));
}

/** A few launches of any process, ahead of the others. */
function addRule(policy: Policy, span: i64): void {
  if (policy.length === policy.rules.length) return;
  const rule = policy.add(processes[randomBelow(processes.length)]);
  rule.from = chance(0.3) ? 0 : anyCycle(span);
  rule.quota = anyMagnitude(2);
  policy.move(policy.length - 1, chance(0.6) ? 0 : randomBelow(policy.length));
}

function removeRule(policy: Policy, rank: i32): void {
  if (policy.length === 1) return;
  // Idle rules go first: they take up the room for new ones.
  for (let tries = 0; tries < 3 && policy.rules[rank].kept > 0; tries++) rank = randomBelow(policy.length);
  policy.move(rank, --policy.length);
}
