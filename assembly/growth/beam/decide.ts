// Moves the beam through time, deciding one process's count in one cycle at each step.

import { Floats, newFloats } from "../../common/memory";
import { address, addScaled, clear, greater, leastAlong, lesser } from "../../common/vectors";
import { sliceIsOver, spend } from "../../common/work";
import { horizon, lastTaker, Process, processes } from "../model";
import {
  endCycle,
  isExhaustive,
  LEEWAY,
  narrow,
  stateCount,
  states,
  takeCrowding,
  takeShortlist,
  width,
} from "./beam";
import { addPrices, CUTS } from "./cuts";
import {
  adaptGrain,
  claim,
  closeStock,
  idlePenalty,
  penaltyAfter,
  penaltyOf,
  priceCycle,
  stockPenalty,
} from "./penalty";
import { due, followPlan, plannedCount } from "./plan";
import { choiceCount, choices, giveUp, openShortlist, propose, shorten } from "./shortlist";
import { LAUNCHED, LEVEL, State } from "./state";

/** Up to this many launches, every count is tried. */
const FEW = 3;
const FEW_IF_EXHAUSTIVE = 64;
/** None and all are tried when they are this close to the plan's count. */
const CLOSE = 4;

let now = 0;
/** The process to decide next. */
let turn = 0;
/** By cut: the change in value for one unit. */
const slope: Floats = newFloats(CUTS);

export function rewind(): void {
  now = turn = 0;
}

/** Moves the first state to the start of `cycle`. */
export function waitUntil(cycle: i32): void {
  while (now < cycle) endCycle(now++);
}

/** Makes a launch from the first state that is known to be valid. */
export function follow(process: Process, count: f64): void {
  const parent = states[0];
  states[0] = parent.child(process, now, count);
  parent.discard();
}

/** Moves towards the start of `cycle` until the slice ends. Returns whether there is more to do. */
export function advance(cycle: i32): bool {
  while (now < cycle && stateCount > 0) {
    if (sliceIsOver()) return true;
    const process = processes[turn];
    if (!process.isBarred || process.closes) decide(process);
    if (++turn === processes.length) startNextCycle();
    else if (process.endsGroup) narrow();
  }
  return false;
}

function startNextCycle(): void {
  const isLast = now === horizon;
  for (let at = 0; at < stateCount; at++) states[at].penalty = isLast ? 0 : penaltyOf(states[at]);
  narrow();
  for (let at = 0; at < stateCount && isExhaustive; at++) states[at].putAffordableToSleep();
  endCycle(now++);
  turn = 0;
  if (isLast) return;
  for (let at = 0; at < stateCount; at++) states[at].penalty -= stockPenalty(states[at]);
  adaptGrain(takeCrowding());
  priceCycle(now);
  for (let at = 0; at < stateCount; at++) states[at].penalty += stockPenalty(states[at]);
}

function decide(process: Process): void {
  for (let closed = process.closes; closed; closed = closed!.next) chargeKeeping(closed.stock);
  const planned = plannedCount(process, now);
  followPlan(process, planned);
  claim(process, -planned);
  priceLaunch(process);
  const isAllowed = now + process.delay <= horizon && !process.isBarred;
  openShortlist(LEEWAY * width);
  for (let at = 0; at < stateCount; at++) {
    const state = states[at];
    // The plan has just moved on, which is as if the state had fallen behind.
    const otherPenalty = state.penalty - penaltyAfter(state, process, planned);
    proposeCounts(
      state,
      process,
      isAllowed && !state.isAsleep(process) ? state.affordable(process) : 0,
      otherPenalty,
    );
  }
  // A wide beam no longer fits the processor's cache.
  spend(35 + stateCount * min(21 + stateCount / 140, 105));
  shorten();
  launchChoices(process);
  takeShortlist();
}

/** What is left of a stock after its last taker is worth only its price in the next cycle. */
function chargeKeeping(stock: i32): void {
  clear(slope, CUTS);
  addPrices(address(slope, 0), stock, now + 1, 1);
  addPrices(address(slope, 0), stock, now, -1);
  for (let at = 0; at < stateCount; at++) {
    const state = states[at];
    addScaled(state.values, address(slope, 0), state.numbers[LEVEL + stock], CUTS);
    state.penalty -= idlePenalty(state, stock, 0);
  }
  closeStock(stock);
  spend(7 * stateCount);
}

function priceLaunch(process: Process): void {
  clear(slope, CUTS);
  for (let need = process.needs; need; need = need!.next) {
    addPrices(address(slope, 0), need.stock, nextUse(need.stock), -need.quantity);
  }
  const finish = min(now + process.delay, horizon + 1);
  for (let result = process.results; result; result = result!.next) {
    addPrices(address(slope, 0), result.stock, max(finish, nextUse(result.stock)), result.quantity);
  }
}

function nextUse(stock: i32): i32 {
  return lastTaker[stock] > turn ? now : now + 1;
}

/** Proposes every count if there are few, and otherwise those about the plan's. */
function proposeCounts(state: State, process: Process, most: f64, otherPenalty: f64): void {
  if (most <= (isExhaustive ? FEW_IF_EXHAUSTIVE : FEW)) {
    for (let count = most; count >= 0; count--) proposeCount(state, process, count, otherPenalty);
    return;
  }
  giveUp(state.bound);
  const wanted = floor(due[process.index] - state.numbers[LAUNCHED + process.index]);
  const near = greater(0, lesser(wanted, most - 1));
  const isLastChance = now + process.delay === horizon;
  if (most > near + 1 && (most <= near + CLOSE || isLastChance))
    proposeCount(state, process, most, otherPenalty);
  proposeCount(state, process, near + 1, otherPenalty);
  proposeCount(state, process, near, otherPenalty);
  if (near > 0 && near <= CLOSE) proposeCount(state, process, 0, otherPenalty);
}

function proposeCount(state: State, process: Process, count: f64, otherPenalty: f64): void {
  const isUnchanged = count === 0 && !process.closes;
  const bound = isUnchanged ? state.bound : leastAlong(state.values, address(slope, 0), count, CUTS);
  propose(state, count, bound, otherPenalty + penaltyAfter(state, process, count));
  spend(21);
}

function launchChoices(process: Process): void {
  for (let at = 0; at < choiceCount; at++) {
    const choice = choices[at];
    if (choice.count === 0) continue;
    const child = (choice.state as State).child(process, now, choice.count);
    addScaled(child.values, address(slope, 0), choice.count, CUTS);
    choice.state = child;
  }
}
