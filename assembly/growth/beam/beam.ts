// Beam search: the states kept so far, all at the same point in time.

import { Ints, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { likeness } from "./penalty";
import {
  allocateShortlist,
  choiceCount,
  choices,
  giveUp,
  openShortlist,
  propose,
  shorten,
} from "./shortlist";
import { firstState, Running, State } from "./state";

/** Within a group of rival processes the beam is this many times wider. */
export const LEEWAY = 3;

export let states = new StaticArray<State>(0);
export let stateCount = 0;
export let width = 0;
/** Whether all states that differ are kept apart, and every count is tried. */
export let isExhaustive = false;

/** How much of its width the beam has had a use for. */
export let widthUsed = 0;

let isCrowded = false;
let spare = new StaticArray<State>(0);
/** Two for each place in the beam, used in alternate cycles. */
const runnings: Running[] = [];
/** A hash table of places in the beam, plus one. */
let seen: Ints = newInts(0);
let hashes = new StaticArray<u64>(0);

/** With the state at cycle 0 alone. The width may later be narrowed, but never beyond `size` again. */
export function startBeam(size: i32, exhaustive: bool): void {
  for (let at = 0; at < stateCount; at++) states[at].discard();
  width = size;
  widthUsed = 1;
  isExhaustive = exhaustive;
  const most = LEEWAY * width;
  states = reserve<State>(states, most);
  spare = reserve<State>(spare, most);
  hashes = reserve<u64>(hashes, most);
  seen = reserve<i32>(seen, 4 * most);
  while (runnings.length < 2 * width) runnings.push(new Running());
  allocateShortlist(most);
  states[0] = firstState();
  stateCount = 1;
}

export function setWidth(size: i32): void {
  width = size;
}

export function bestState(): State {
  let best = states[0];
  for (let at = 1; at < stateCount; at++) if (states[at].rank > best.rank) best = states[at];
  return best;
}

/** Replaces the beam with the states of the shortlist. */
export function takeShortlist(): void {
  for (let at = 0; at < choiceCount; at++) {
    const choice = choices[at];
    const state = choice.state as State;
    state.bound = choice.bound;
    state.penalty = choice.penalty;
    state.isKept = true;
    spare[at] = state;
  }
  for (let at = 0; at < stateCount; at++) if (!states[at].isKept) states[at].discard();
  for (let at = 0; at < choiceCount; at++) spare[at].isKept = false;
  const old = states;
  states = spare;
  spare = old;
  stateCount = choiceCount;
}

/** Cuts the beam back to its width. Of states that are much alike, one is enough. */
export function narrow(): void {
  if (!isExhaustive) dropRepeats();
  isCrowded = isCrowded || stateCount > width;
  widthUsed = max(widthUsed, min(stateCount, width));
  if (stateCount <= width) return;
  openShortlist(width);
  for (let at = 0; at < stateCount; at++) propose(states[at], 0, states[at].bound, states[at].penalty);
  spend(14 + 7 * stateCount);
  shorten();
  takeShortlist();
}

/** Whether there have been more unlike states than the width holds since the last call. */
export function takeCrowding(): bool {
  const wasCrowded = isCrowded;
  isCrowded = false;
  return wasCrowded;
}

/** Takes in what the cycle after `cycle` brings. */
export function endCycle(cycle: i32): void {
  for (let at = 0; at < stateCount; at++) states[at].endCycle(cycle, runnings[2 * at + (cycle & 1)]);
  if (isExhaustive) dropRepeats();
}

/** Leaves the best of each group of states with one hash. */
function dropRepeats(): void {
  const slots = 4 * stateCount;
  seen.fill(0, 0, slots);
  let kept = 0;
  for (let at = 0; at < stateCount; at++) {
    const state = states[at];
    const hash = isExhaustive ? state.fingerprint() : likeness(state);
    let slot = <i32>(((hash >> 32) * <u64>slots) >> 32);
    while (seen[slot] > 0 && hashes[seen[slot] - 1] !== hash) slot = slot + 1 < slots ? slot + 1 : 0;
    if (seen[slot] > 0) keepBetter(seen[slot] - 1, state);
    else {
      hashes[kept] = hash;
      states[kept] = state;
      seen[slot] = ++kept;
    }
  }
  spend(14 * stateCount);
  stateCount = kept;
}

function keepBetter(place: i32, state: State): void {
  const rival = states[place];
  const loser = state.rank > rival.rank ? rival : state;
  if (loser === rival) states[place] = state;
  if (!isExhaustive) giveUp(loser.bound);
  loser.discard();
}
