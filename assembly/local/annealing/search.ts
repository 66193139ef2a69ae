// The course of the search: one schedule for each dispatching rule, then ever longer rounds from the incumbent.

import { sliceIsOver } from "../../common/work";
import { hasIncumbent, incumbent } from "../../tasks/incumbent";
import { beginDispatch, dispatch } from "./dispatch";
import { objective, totals, weigh } from "./energy";
import { clearGraph, readSchedule } from "./exchange";
import { Focus, isSettled } from "./focus";
import { chooseKinds } from "./neighbourhood";
import { findPriorities, RULE_COUNT } from "./priorities";
import { beginRound, continueRound } from "./round";
import { form, operations } from "./shop";
import { tidy } from "./walk";

// The lengths and boosts were fitted on single machines with set-ups and flexible shops of up to 400 tasks.
/** Steps of work in the first round. */
const FIRST_LENGTH_PER_TASK = 10_000.0;
const LONGEST_FIRST_LENGTH = 2e7;
const GROWTH = 1.4;
/** A round that ends where it began is stuck. The next is hardly longer, but twice as hot. */
const STUCK_GROWTH = 1.1;
const GREATEST_BOOST = 64.0;
/** A round that ends above its start is followed by a cooler one, which keeps more of the incumbent. */
const RETREAT = 0.4;
/** The lengths of rounds on later objectives and on the last, as shares of those on the leading one. */
const LATER_SHARE = 0.25;
const TIE_BREAK_SHARE = 0.04;

let rule = 0;
/** The first objective that may still improve, and the one of this round. */
let leading = 0;
let level = 0;
let length: f64 = 0;
let boost: f64 = 1;
let objectiveBefore: f64 = 0;

/** Lanes differ in the lengths of their rounds, so that they end them in turn. */
export function beginSearch(lane: i32, lanes: i32): void {
  length = min(FIRST_LENGTH_PER_TASK * (operations.length + 1), LONGEST_FIRST_LENGTH);
  length *= GROWTH ** (<f64>lane / lanes);
  weigh(new Focus(0).factors);
  findPriorities();
  beginDispatch(rule);
}

/** Goes on until the slice is over. False when no objective can improve. */
export function search(): bool {
  while (!sliceIsOver()) {
    if (rule < RULE_COUNT) {
      if (dispatch()) endDispatch();
      if (rule < RULE_COUNT) continue;
    } else if (continueRound()) endRound();
    else break;
    if (!beginNextRound()) return false;
  }
  return true;
}

function endDispatch(): void {
  tidy();
  if (++rule < RULE_COUNT) beginDispatch(rule);
}

function endRound(): void {
  if (level++ !== leading) return;
  const change = totals.faults > 0 ? -Infinity : objective() - objectiveBefore;
  const isStuck = abs(change) < 0.5;
  if (isStuck) boost = min(2 * boost, GREATEST_BOOST);
  else boost = change > 0 && boost === 1 ? RETREAT : max(1, boost / 2);
  length *= isStuck || boost < 1 ? STUCK_GROWTH : GROWTH;
}

/** Until there is a valid schedule, each round goes on from the last, on the first objective. */
function beginNextRound(): bool {
  const levels = hasIncumbent() ? form.objectives.length : 1;
  leading = firstUnsettled(0, levels);
  if (leading === levels) return false;
  level = firstUnsettled(min(level, levels), levels);
  if (level === levels) level = leading;
  const focus = new Focus(level);
  if (hasIncumbent()) {
    clearGraph();
    weigh(focus.factors);
    readSchedule(incumbent);
  }
  chooseKinds();
  objectiveBefore = objective();
  if (level === leading) beginRound(focus, length, boost);
  else beginRound(focus, length * (level === levels - 1 ? TIE_BREAK_SHARE : LATER_SHARE), 1);
  return true;
}

function firstUnsettled(from: i32, levels: i32): i32 {
  while (from < levels && isSettled(from)) from++;
  return from;
}
