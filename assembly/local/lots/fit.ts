// Where a launch fits among those already placed, with whom, and how many at once.

import { MAX_EXACT } from "../../common/memory";
import { spend, workDone } from "../../common/work";
import { nextWorkingStart, quotaRoom } from "./calendar";
import { bitOf, Gene, THRIFTY } from "./genome";
import { Effect, launchCost, lineOf, Option, objectives, Pick, patience, settled, tasks, Way } from "./plan";
import { exactRoom, nextPicks, objectiveValue, optionAt, PICKED, picked } from "./schedule";
import { END, FIRST_START, FLAGS, LAST_END, PROMISED, runsOf, tallies } from "./state";

/** The work count at which a search gives up, since calendars may never meet. */
let giveUpAt = i32.MAX_VALUE;

export function allowWork(work: i32): void {
  giveUpAt = workDone() + work;
}

export function isOutOfWork(): bool {
  return workDone() > giveUpAt;
}

/** The first start that the way's window and its placed predecessors allow. */
export function readyAt(way: Way): f64 {
  const links = tasks[way.task].before;
  let ready = way.earliest;
  for (let i = 0; i < links.length; i++) {
    if (runsOf(links[i].task) > 0) ready = max(ready, tallies[LAST_END + links[i].task] + links[i].lag);
  }
  spend(15 + 5 * links.length);
  return ready;
}

/** The last start that its placed successors allow. */
export function neededBy(way: Way): f64 {
  const links = tasks[way.task].after;
  let latest: f64 = Infinity;
  for (let i = 0; i < links.length; i++) {
    if (runsOf(links[i].task) > 0) latest = min(latest, tallies[FIRST_START + links[i].task] - links[i].lag);
  }
  spend(15 + 3 * links.length);
  return latest - way.delay;
}

/**
 * The first start from `start` to `latest` at which one launch fits, or Infinity. Its options are
 * left at `nextPicks`. When `hopeful`, what will never be there is taken to be on its way.
 */
export function firstFit(way: Way, gene: Gene, start: f64, latest: f64, hopeful: bool): f64 {
  const quiet = max(settled, max(tallies[END], tallies[PROMISED]));
  latest = min(latest, max(start, quiet) + patience);
  for (let p = 0; p < way.picks.length; p++) {
    const options = way.picks[p].options;
    for (let i = 0; i < options.length; i++) options[i].free = -1;
  }
  const rules = way.effects.length + way.picks.length;
  const first = nextPicks(way);
  let slot = first;
  for (let rule = 0, content = 0; content < rules && start <= latest; content++) {
    let next: f64;
    if (rule < way.effects.length) {
      next = effectFit(way.effects[rule], start);
      if (hopeful && next > latest) next = start;
    } else {
      const pick = way.picks[rule - way.effects.length];
      next = pickFit(pick, slot, way.delay, gene, start, latest);
      slot += pick.count;
    }
    // A rule that moves the start is content with the new one, unless it is a choice of several.
    if (next > start) content = rule < way.effects.length ? 0 : -1;
    start = next;
    if (++rule === rules) {
      rule = 0;
      slot = first;
    }
    if (isOutOfWork()) return Infinity;
  }
  return start <= latest && keepsSharedPicks(way) ? start : Infinity;
}

function effectFit(effect: Effect, start: f64): f64 {
  const line = lineOf(effect.level);
  if (effect.after < 0) {
    const lead = effect.during < 0 ? 0 : effect.span;
    start = line.firstLasting(start + lead, -effect.after) - lead;
  }
  const holdsMore = effect.during < min(0, effect.after);
  return holdsMore && start < Infinity ? line.firstWindow(start, effect.span, -effect.during) : start;
}

/** Puts the options that the gene likes best at `slot`; returns when the last of them is free. */
function pickFit(pick: Pick, slot: i32, delay: f64, gene: Gene, start: f64, latest: f64): f64 {
  let taken = 0;
  for (let i = 0; i < pick.options.length; i++) {
    const option = pick.options[i];
    const isFull = taken === pick.count;
    // Options come cheapest first, so a later one wins only by being free sooner or better liked.
    if (isFull && !isBetter(option, optionAt(slot + taken - 1), gene, start)) continue;
    if (option.free < start)
      option.free = mayClaim(option) ? firstFree(option, start, latest, delay) : Infinity;
    if (option.free > latest) continue;
    let at = isFull ? taken : taken++;
    for (; at > 0 && isBetter(option, optionAt(slot + at - 1), gene, start); at--) {
      if (at < pick.count) picked[slot + at] = picked[slot + at - 1];
    }
    if (at < pick.count) picked[slot + at] = option;
  }
  spend(15 + 9 * pick.options.length);
  if (taken < pick.count) return Infinity;
  let last = start;
  for (let at = 0; at < taken; at++) last = max(last, optionAt(slot + at).free);
  return last;
}

function isBetter(option: Option, rival: Option, gene: Gene, start: f64): bool {
  const liking = dislike(rival, gene) - dislike(option, gene);
  if (liking !== 0) return liking > 0;
  if (gene.manner === THRIFTY && option.price !== rival.price) return option.price < rival.price;
  return max(start, option.free) < rival.free;
}

function dislike(option: Option, gene: Gene): i32 {
  for (let i = 0; i < option.claims.length; i++) {
    const claim = option.claims[i];
    if (claim.value === PICKED && tallies[FLAGS + claim.flag] === PICKED) return -1;
  }
  return gene.avoided & bitOf(option.resource) ? 1 : 0;
}

function firstFree(option: Option, start: f64, latest: f64, delay: f64): f64 {
  if (delay === 0) return start;
  while (start <= latest && !isOutOfWork()) {
    const free = effectFit(option.hold, start);
    if (free > latest) break;
    start = nextWorkingStart(option, free, delay);
    if (start === free) return start;
  }
  return Infinity;
}

export function mayClaim(option: Option): bool {
  for (let i = 0; i < option.claims.length; i++) {
    const value = tallies[FLAGS + option.claims[i].flag];
    if (value !== 0 && value !== option.claims[i].value) return false;
  }
  return true;
}

/** Whether the options at `nextPicks` include all that the way's partners have picked. */
export function keepsSharedPicks(way: Way): bool {
  const first = nextPicks(way);
  for (let i = 0; i < way.shared.length; i++) {
    const flag = <i32>way.shared[i];
    let isKept = tallies[FLAGS + flag] !== PICKED;
    for (let slot = first; slot < first + way.pickCount && !isKept; slot++) {
      const claims = optionAt(slot).claims;
      for (let c = 0; c < claims.length; c++) if (claims[c].flag === flag) isKept = true;
    }
    if (!isKept) return false;
  }
  return true;
}

/** How many launches, up to `count`, fit at a start at which one does. */
export function batchSize(way: Way, start: f64, count: f64): f64 {
  count = min(count, exactRoom(way));
  for (let i = 0; i < way.effects.length && count > 1; i++)
    count = min(count, effectRoom(way.effects[i], start));
  for (let rank = 0; rank < objectives.length && count > 1; rank++) {
    const cost = abs(launchCost(way, rank, start + way.delay));
    if (cost > 0) count = min(count, floor((<f64>MAX_EXACT - abs(objectiveValue(rank, 0))) / cost));
  }
  const first = nextPicks(way);
  for (let slot = first; slot < first + way.pickCount && count > 1; slot++) {
    count = min(
      count,
      min(effectRoom(optionAt(slot).hold, start), quotaRoom(optionAt(slot), start, way.delay)),
    );
  }
  return count;
}

function effectRoom(effect: Effect, start: f64): f64 {
  const line = lineOf(effect.level);
  let room: f64 = Infinity;
  if (effect.after < 0) {
    room = floor(line.lowest(effect.during < 0 ? start : start + effect.span, Infinity) / -effect.after);
  }
  if (effect.during >= min(0, effect.after)) return room;
  if (effect.span > 0) return min(room, floor(line.lowest(start, start + effect.span) / -effect.during));
  return effect.after < 0
    ? min(room, 1 + floor((line.valueAt(start) + effect.during) / -effect.after))
    : room;
}
