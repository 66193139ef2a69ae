// The best schedule so far: trimmed of launches that nothing needs, and laid out for the host.

import { copy, Floats, Ints, newFloats, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";
import { FOREVER, launchCost, levels, lineOf, objectives, tasks, Way, ways } from "./plan";
import {
  account,
  endWithout,
  entryCount,
  entryCounts,
  entryPicks,
  entryStarts,
  entryWays,
  grossNeed,
  objectiveValue,
  optionAt,
} from "./schedule";
import { assign, compare } from "./scores";
import { sortedByKey, sortKeys } from "./sort";
import { END, runsOf, setTally, tallies } from "./state";

const BATCH = 5;

/** The score to beat: the record's, or a better one that the host knows. */
export let target: Floats = newFloats(0);
let batches: Floats = newFloats(0);
/** With the place for the length itself; 0 when the host has the record already. */
let batchesLength = 0;

/** The entries in the order in which they apply. */
let order: Ints = newInts(0);
let place = 0;
let hasDropped = false;
let score: Floats = newFloats(0);
/** By level: what the launches that come later in a cycle have changed. */
let later: Floats = newFloats(0);

export function createRecord(): void {
  score = newFloats(objectives.length);
  target = newFloats(objectives.length);
  target.fill(Infinity);
  later = newFloats(levels.length);
}

export function setTarget(known: Floats): void {
  if (compare(known, 0, target) < 0) assign(target, known);
}

/** The record, if it is new: the length of its batches, the batches and the score. */
export function best(): Floats | null {
  if (batchesLength === 0) return null;
  batches = reserve<f64>(batches, batchesLength + target.length);
  batches[0] = batchesLength - 1;
  for (let rank = 0; rank < target.length; rank++) batches[batchesLength + rank] = target[rank];
  batchesLength = 0;
  return batches;
}

/** Within a cycle, launches that take no time come first, then the others, then demands. */
export function beginTrimming(): void {
  const size = entryCount();
  const keys = sortKeys(size);
  for (let entry = 0; entry < size; entry++) {
    const way = ways[entryWays[entry]];
    keys[entry] = tasks[way.task].isDemand ? 2 : way.delay > 0 ? 1 : 0;
  }
  order = reserve<i32>(order, size);
  copy<i32>(order, sortedByKey(size), size);
  for (let at = 0; at < size; at++) keys[at] = entryStarts[order[at]];
  const byStart = sortedByKey(size);
  for (let at = 0; at < size; at++) byStart[at] = order[byStart[at]];
  copy<i32>(order, byStart, size);
  place = size;
  hasDropped = false;
}

/** Looks at one more entry, last first. False once nothing can go and the record is up to date. */
export function trimEntry(): bool {
  if (place === 0 && hasDropped) {
    place = entryCount();
    hasDropped = false;
    setTally(END, endWithout(-1));
  }
  if (place === 0) {
    keep();
    return false;
  }
  const entry = order[--place];
  for (let count = spareCount(entry); count >= 1; count = floor(count / 2)) {
    if (drop(entry, count)) break;
  }
  spend(46);
  return true;
}

/** The most launches of the entry that the runs, the levels and the score can do without. */
function spareCount(entry: i32): f64 {
  const way = ways[entryWays[entry]];
  const task = tasks[way.task];
  let count = min(entryCounts[entry], runsOf(way.task) - task.least);
  if (count < 1 || pays(entry, way)) return 0;
  for (let i = 0; i < task.once.length; i++) {
    const once = task.once[i];
    if (lineOf(once.level).valueAt(FOREVER) < once.after) count = min(count, runsOf(way.task) - 1);
  }
  const start = entryStarts[entry];
  for (let i = 0; i < way.effects.length && count >= 1; i++) {
    const effect = way.effects[i];
    const line = lineOf(effect.level);
    const turn = start + effect.span;
    if (effect.during > 0 && effect.span > 0)
      count = min(count, floor(line.lowest(start, turn, false) / effect.during));
    if (effect.after <= 0) continue;
    if (line.firstLasting(turn, effect.after) > turn && !levels[effect.level].ordered) return 0;
    count = min(count, floor(line.lowest(turn, Infinity, false) / effect.after));
  }
  return count;
}

function pays(entry: i32, way: Way): bool {
  for (let rank = 0; rank < objectives.length; rank++) {
    let cost = launchCost(way, rank, entryStarts[entry] + way.delay);
    for (let i = 0; i < way.pickCount; i++) cost += optionAt(entryPicks[entry] + i).costs[rank];
    const weight = objectives[rank].end;
    if (weight > 0 && cost <= 0 && isLast(entry)) cost += weight * (endWithout(-1) - endWithout(entry));
    if (cost !== 0) return cost < 0;
  }
  return false;
}

function isLast(entry: i32): bool {
  return entryCounts[entry] === 1 && entryStarts[entry] + ways[entryWays[entry]].delay >= tallies[END];
}

function drop(entry: i32, count: f64): bool {
  account(entry, -count);
  entryCounts[entry] -= count;
  const effects = ways[entryWays[entry]].effects;
  let isValid = true;
  for (let i = 0; i < effects.length; i++) {
    if (levels[effects[i].level].ordered && effects[i].after > 0) isValid = false;
  }
  isValid = isValid || holdsWithinCycles();
  if (isValid) hasDropped = true;
  else {
    account(entry, count);
    entryCounts[entry] += count;
  }
  return isValid;
}

/** Whether each launch finds its needs at its turn, found by undoing each cycle from its end. */
function holdsWithinCycles(): bool {
  let holds = true;
  for (let end = entryCount(), from = end; end > 0 && holds; end = from) {
    const cycle = entryStarts[order[end - 1]];
    if (cycle < entryStarts[order[place]]) break;
    for (; from > 0 && entryStarts[order[from - 1]] === cycle; from--)
      holds = undoTurn(order[from - 1], 1) && holds;
    for (let at = from; at < end; at++) undoTurn(order[at], -1);
  }
  return holds;
}

function undoTurn(entry: i32, sign: f64): bool {
  const effects = ways[entryWays[entry]].effects;
  const count = entryCounts[entry];
  let holds = true;
  for (let i = 0; i < effects.length && count > 0; i++) {
    const effect = effects[i];
    if (!levels[effect.level].ordered) continue;
    later[effect.level] += sign * count * (effect.span > 0 ? effect.during : effect.after);
    const found = lineOf(effect.level).valueAt(entryStarts[entry]) - later[effect.level];
    if (found < (effect.span > 0 ? -effect.during * count : grossNeed(effect, count))) holds = false;
  }
  spend(46);
  return holds;
}

function keep(): void {
  for (let rank = 0; rank < score.length; rank++) score[rank] = objectiveValue(rank, tallies[END]);
  if (compare(score, 0, target) >= 0) return;
  assign(target, score);
  batchesLength = 1;
  for (let at = 0; at < entryCount(); at++) {
    const entry = order[at];
    const way = ways[entryWays[entry]];
    if (entryCounts[entry] === 0 || tasks[way.task].isDemand) continue;
    write(entryStarts[entry], entryWays[entry], entryCounts[entry]);
    for (let i = 0; i < way.pickCount; i++)
      write(entryStarts[entry], optionAt(entryPicks[entry] + i).resource, 0);
  }
}

function write(cycle: f64, subject: i32, count: f64): void {
  batches = reserve<f64>(batches, batchesLength + BATCH);
  batches[batchesLength] = cycle;
  batches[batchesLength + 1] = subject;
  batches[batchesLength + 2] = count;
  batches[batchesLength + 3] = 0;
  batches[batchesLength + 4] = 1;
  batchesLength += BATCH;
  spend(15);
}
