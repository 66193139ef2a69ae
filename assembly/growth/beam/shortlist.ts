// Keeps the best of many choices, and remembers the most that any other could have led to.

import { Floats, newFloats, reserve } from "../../common/memory";
import { greater } from "../../common/vectors";
import { spend } from "../../common/work";
import { State } from "./state";

/** To launch `count` from `state`. */
class Choice {
  state: State | null = null;
  count: f64 = 0;
  bound: f64 = 0;
  penalty: f64 = 0;
}

export let choices = new StaticArray<Choice>(0);
export let choiceCount = 0;
/** No schedule that was given up could have been worth more. */
export let highestGivenUp: f64 = 0;

let ranks: Floats = newFloats(0);
let limit = 0;
/** Ranks up to this one are known not to make the list. */
let cutOff: f64 = 0;
/** Only what may reach this worth is wanted. */
let target: f64 = 0;

export function setTarget(worth: f64): void {
  target = worth;
  highestGivenUp = 0;
}

export function giveUp(bound: f64): void {
  highestGivenUp = greater(highestGivenUp, bound);
}

export function allocateShortlist(longest: i32): void {
  const known = choices.length;
  choices = reserve<Choice>(choices, 2 * longest);
  ranks = reserve<f64>(ranks, choices.length);
  for (let at = known; at < choices.length; at++) choices[at] = new Choice();
  spend(70 * (choices.length - known));
}

export function openShortlist(length: i32): void {
  limit = length;
  choiceCount = 0;
  cutOff = -Infinity;
}

export function propose(state: State, count: f64, bound: f64, penalty: f64): void {
  if (!(bound >= target && bound - penalty > cutOff)) {
    giveUp(bound);
    return;
  }
  const choice = choices[choiceCount++];
  choice.state = state;
  choice.count = count;
  choice.bound = bound;
  choice.penalty = penalty;
  if (choiceCount === 2 * limit) shorten();
}

/** Leaves at most `limit` choices, in the order in which they came. */
export function shorten(): void {
  if (choiceCount <= limit) return;
  for (let at = 0; at < choiceCount; at++) ranks[at] = choices[at].bound - choices[at].penalty;
  cutOff = selectRank(limit - 1);
  let ties = 0;
  for (let at = 0; at < limit; at++) ties += <i32>(ranks[at] === cutOff);
  let kept = 0;
  for (let at = 0; at < choiceCount; at++) {
    const choice = choices[at];
    const rank = choice.bound - choice.penalty;
    if (rank > cutOff || (rank === cutOff && ties-- > 0)) {
      choices[at] = choices[kept];
      choices[kept++] = choice;
    } else giveUp(choice.bound);
  }
  spend(17 * choiceCount);
  choiceCount = kept;
}

/** Hoare's selection: puts the highest ranks first, and returns the one at `place`. */
function selectRank(place: i32): f64 {
  for (let low = 0, high = choiceCount - 1; low < high; ) {
    const pivot = ranks[place];
    let left = low;
    let right = high;
    while (left <= right) {
      while (ranks[left] > pivot) left++;
      while (ranks[right] < pivot) right--;
      if (left > right) break;
      const rank = ranks[left];
      ranks[left++] = ranks[right];
      ranks[right--] = rank;
    }
    if (right < place) low = left;
    if (left > place) high = right;
  }
  return ranks[place];
}
