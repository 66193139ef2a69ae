// Places launches together with the chains of launches that supply them.

import { spend } from "../../common/work";
import { batchSize, isOutOfWork, neededBy } from "./fit";
import { Gene } from "./genome";
import { firstLack, neededAt, needOf } from "./needs";
import { levels, lineOf, Maker, maxLaunches, tasks, Way, ways } from "./plan";
import {
  fitFromCursor,
  geneFor,
  hopefulStart,
  latestStart,
  preference,
  releaseOf,
  setLenient,
  waiting,
} from "./prospects";
import { commit, shift } from "./schedule";
import { CURSORS, LAUNCHES, mark, PROMISED, rollBack, runsOf, setTally, tallies } from "./state";

/** Longer chains are left to the order of the genes. */
const MAX_DEPTH = 100;
/** Dead ends that one lot may meet, since rival suppliers multiply with every step of a chain. */
const MAX_SETBACKS = 400;
/** What a dead end counts for, where a new try at a later start counts for 1. */
const DEAD_END = 8;
const SUPPLY_PASSES = 4;

let depth = 0;
let setbacks = 0;
/** The start of the last batch placed. */
let lastStart: f64 = 0;

/** Places all `count` launches of the gene's task, or changes nothing. */
export function placeLot(gene: Gene, count: f64, lenient: bool): bool {
  setLenient(lenient);
  setbacks = 0;
  return placeTask(gene.task, gene, count);
}

function isHopeless(): bool {
  return setbacks > MAX_SETBACKS || isOutOfWork();
}

function placeTask(task: i32, gene: Gene, count: f64): bool {
  const first = tasks[task].firstWay;
  const end = tasks[task].endWay;
  if (end - first === 1) return placeWay(first, gene, count, Infinity);
  const before = mark();
  // Modes are compared by their ends, which are known only once the predecessors are in place.
  if (placePredecessors(task, gene)) {
    for (let tried: f64 = -Infinity; !isHopeless(); ) {
      let best = -1;
      let bestKey: f64 = Infinity;
      for (let way = first; way < end; way++) {
        const key = preference(way, gene, ways[way].price, ways[way].delay, way - first);
        if (key <= tried || key >= bestKey) continue;
        best = way;
        bestKey = key;
      }
      if (best < 0) break;
      if (placeWay(best, gene, count, Infinity)) return true;
      tried = bestKey;
    }
  }
  rollBack(before);
  return false;
}

/** Places all `count` launches by `latest`, or changes nothing. */
function placeWay(index: i32, gene: Gene, count: f64, latest: f64): bool {
  const way = ways[index];
  const task = way.task;
  if (waiting[task] || depth === MAX_DEPTH || runsOf(task) + count > tasks[task].most) return false;
  const before = mark();
  spend(31);
  depth++;
  let isPlaced = placePredecessors(task, gene);
  waiting[task] = 1;
  isPlaced = isPlaced && placeSupplied(index, gene, count, min(latest, latestStart(way)));
  waiting[task] = 0;
  const once = tasks[task].once;
  for (let i = 0; i < once.length && isPlaced; i++) isPlaced = supply(once[i].level, 0, Infinity, gene);
  depth--;
  if (isPlaced) return true;
  rollBack(before);
  setbacks += DEAD_END;
  return false;
}

function placePredecessors(task: i32, asker: Gene): bool {
  const links = tasks[task].before;
  let isPlaced = true;
  waiting[task] = 1;
  for (let i = 0; i < links.length && isPlaced; i++) {
    const other = links[i].task;
    const missing = max(tasks[other].least, links[i].needed ? 1 : 0) - runsOf(other);
    if (missing <= 0 || waiting[other]) continue;
    isPlaced = ++depth < MAX_DEPTH && placeTask(other, geneFor(other, asker), missing);
    depth--;
  }
  waiting[task] = 0;
  return isPlaced;
}

function placeSupplied(index: i32, gene: Gene, count: f64, latest: f64): bool {
  const way = ways[index];
  if (releaseOf(way, gene) > latest) return false;
  if (firstLack(way, count, latest) < 0) return placeBatches(index, gene, count, 0, latest);
  for (let i = 0; i < way.effects.length; i++) {
    if (way.effects[i].advance) return placeOnCredit(index, gene, count, latest);
  }
  return (
    supplyAll(way, gene, count, latest) && placeBatches(index, gene, count, 0, min(latest, neededBy(way)))
  );
}

/**
 * Around a small buffer, maker and taker each need the other first. So the launch gives in advance
 * at a start that it hopes for, and tries again from the start it gets until no debt is left.
 */
function placeOnCredit(index: i32, gene: Gene, count: f64, latest: f64): bool {
  const way = ways[index];
  const before = mark();
  for (let start = hopefulStart(index, gene, latest); start <= latest && !isHopeless(); setbacks++) {
    advance(way, start, count);
    if (!supplyAll(way, gene, count, latest)) return false;
    advance(way, start, -count);
    if (!placeBatches(index, gene, count, start, latest)) return false;
    if (lastStart <= neededBy(way) && !isInDebt(way, start)) return true;
    rollBack(before);
    start = max(start + 1, lastStart);
  }
  return false;
}

function advance(way: Way, start: f64, count: f64): void {
  setTally(PROMISED, max(tallies[PROMISED], start + way.delay));
  for (let i = 0; i < way.effects.length; i++)
    if (way.effects[i].advance) shift(way.effects[i], start, count);
}

function isInDebt(way: Way, start: f64): bool {
  for (let i = 0; i < way.effects.length; i++) {
    const effect = way.effects[i];
    if (effect.advance && lineOf(effect.level).lowest(start - 1, Infinity) < 0) return true;
  }
  return false;
}

function placeBatches(index: i32, gene: Gene, count: f64, from: f64, latest: f64): bool {
  const way = ways[index];
  const isDemand = tasks[way.task].isDemand;
  if (!isDemand && tallies[LAUNCHES] + count > maxLaunches && runsOf(way.task) >= tasks[way.task].least) {
    return false;
  }
  from = max(from, releaseOf(way, gene));
  while (count > 0) {
    const start = fitFromCursor(index, gene, from, latest, false);
    const size = start < Infinity ? batchSize(way, start, count) : 0;
    if (size < 1 || runsOf(way.task) + size > tasks[way.task].most) return false;
    commit(index, start, size);
    if (tasks[way.task].most > 1) setTally(CURSORS + index, start);
    lastStart = start;
    count -= size;
  }
  return true;
}

/** One supply may use up another, so the needs are gone through until none lacks. */
function supplyAll(way: Way, gene: Gene, count: f64, latest: f64): bool {
  for (let left = SUPPLY_PASSES * way.effects.length; left >= 0; left--) {
    const lack = firstLack(way, count, latest);
    if (lack < 0) return true;
    const effect = way.effects[lack];
    if (!supply(effect.level, needOf(effect, count), neededAt(effect, latest), gene)) return false;
  }
  return false;
}

/** Launches makers of the level until it holds `need` from cycle `by` on. */
function supply(level: i32, need: f64, by: f64, asker: Gene): bool {
  const makers = levels[level].makers;
  let tried: f64 = -Infinity;
  let lack = need - lineOf(level).lowest(by, Infinity);
  while (lack > 0 && !isHopeless()) {
    let best = makers.length === 1 && tried < 0 ? 0 : -1;
    let bestKey: f64 = Infinity;
    for (let i = 0; i < makers.length && makers.length > 1; i++) {
      const maker = makers[i];
      const key = preference(maker.way, asker, ways[maker.way].price / maker.gain, maker.lead, i);
      if (key <= tried || key >= bestKey) continue;
      best = i;
      bestKey = key;
    }
    if (best < 0) return false;
    const old = lack;
    placeMaker(makers[best], lack, by, asker, makers.length > 1);
    lack = need - lineOf(level).lowest(by, Infinity);
    if (lack >= old) tried = bestKey;
  }
  return lack <= 0;
}

/** A maker that has rivals may cover a part of the lack. */
function placeMaker(maker: Maker, lack: f64, by: f64, asker: Gene, hasRivals: bool): void {
  const task = ways[maker.way].task;
  const isOnce = maker.lead === -Infinity;
  if (waiting[task] || (isOnce && runsOf(task) > 0)) return;
  let count = min(isOnce ? 1 : ceil(lack / maker.gain), tasks[task].most - runsOf(task));
  while (count >= 1 && !placeWay(maker.way, geneFor(task, asker), count, by - maker.lead)) {
    count = hasRivals && !isHopeless() ? floor(count / 4 + 0.5) : 0;
  }
}
