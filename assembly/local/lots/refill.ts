// Fills the room that a ruin has left: first with what must run, then with what pays.

import { Floats, Ints, MAX_EXACT, newFloats, newInts, reserve } from "../../common/memory";
import { chance, randomBelow, randomUnit } from "../../common/random";
import { spend, workDone } from "../../common/work";
import { someBits } from "./draws";
import { ANY_WAY, Gene, Genome, MANNER_COUNT } from "./genome";
import { advanceGene, beginLots, openGene } from "./lots";
import { launchCost, objectives, tasks, Way, ways } from "./plan";
import { removed, removedCounts, removedEntries, resourcesOf } from "./ruin";
import { entryCount, entryStarts, entryWays } from "./schedule";
import { sortedByKey, sortKeys } from "./sort";
import { COUNTED, CURSORS, MISSES, runsOf, setTally, tallies } from "./state";

/** The orders in which required launches go back. */
const AT_RANDOM = 0;
const AS_BEFORE = 1;
const MOST_URGENT = 2;
const LONGEST = 3;
const ORDER_COUNT = 4;

/** So many ways that pay are tried after each ruin. */
const MAX_EARNERS = 24;
/** A refill cannot be interrupted, so it begins no lot after this much work. */
const REFILL_WORK = 500_000;
/** Between keys that are to be sorted apart. */
const APART: f64 = 1e17;

let orders = new Genome(0);
/** It has no genes, so whatever an order pulls in follows that order. */
let blank = new Genome(0);
let keys: Floats = newFloats(0);
let earners: Ints = newInts(0);
let earnerCount = 0;
/** By way: what a launch gains on the first objective that it changes, less for a later one. */
let gains: Floats = newFloats(0);

// How this refill goes about it.
let order = AT_RANDOM;
let manner = 0;
/** The chance that an order strays from the manner, or avoids a resource or a supplier. */
let caprice: f64 = 0;
let stopAt = 0;
/** The cycles in which room was made. */
let from: f64 = 0;
let to: f64 = 0;

export function createRefill(): void {
  blank = new Genome(ways.length);
  earners = newInts(ways.length);
  gains = newFloats(ways.length);
  for (let index = 0; index < ways.length; index++) {
    const way = ways[index];
    const task = tasks[way.task];
    if (task.least === task.most || way.earliest > way.latest) continue;
    for (
      let rank = 0, scale: f64 = 1;
      rank < objectives.length && gains[index] === 0;
      rank++, scale *= 1e-6
    ) {
      gains[index] = -scale * launchCost(way, rank, way.earliest + way.delay);
    }
    if (gains[index] > 0) earners[earnerCount++] = index;
  }
}

/** A way that pays and may run more often, or -1. */
export function anyEarner(): i32 {
  for (let left = min(earnerCount, 8); left > 0; left--) {
    const way = earners[randomBelow(earnerCount)];
    if (runsOf(ways[way].task) < tasks[ways[way].task].most) return way;
  }
  return -1;
}

/** `wanted` is the way for which room was made, or -1. With `isStrict`, false once a required launch fails. */
export function refill(wanted: i32, isStrict: bool): bool {
  order = randomBelow(ORDER_COUNT);
  manner = randomBelow(MANNER_COUNT);
  caprice = chance(0.2) ? 0 : 0.5 * randomUnit();
  stopAt = workDone() + REFILL_WORK;
  orders.size = 0;
  findRoom();
  if (wanted >= 0) orderWanted(wanted);
  for (let at = 0; at < removed; at++) orderAgain(removedEntries[at], removedCounts[at]);
  orderEarners();
  const sorted = sortKeys(orders.size);
  for (let at = 0; at < orders.size; at++) sorted[at] = keys[at];
  const sequence = sortedByKey(orders.size);
  const misses = tallies[MISSES];
  beginLots(blank, !isStrict);
  for (let at = 0; at < orders.size; at++) {
    carryOut(orders.at(sequence[at]));
    if (isStrict && tallies[MISSES] > misses) return false;
  }
  return true;
}

function findRoom(): void {
  from = removed > 0 ? Infinity : 0;
  to = removed > 0 ? 0 : <f64>MAX_EXACT;
  for (let at = 0; at < removed; at++) {
    const way = ways[entryWays[removedEntries[at]]];
    if (tasks[way.task].isDemand) continue;
    from = min(from, entryStarts[removedEntries[at]]);
    to = max(to, entryStarts[removedEntries[at]] + way.delay);
  }
}

/** A count of 0 stands for the runs that the task lacks when its turn comes. */
function addOrder(task: i32, key: f64): Gene {
  keys = reserve<f64>(keys, orders.size + 1);
  keys[orders.size] = key;
  const gene = orders.insert(orders.size, task, 0);
  gene.manner = chance(caprice) ? randomBelow(MANNER_COUNT) : manner;
  if (chance(caprice)) gene.avoided = someBits() & someBits();
  if (chance(2 * caprice)) gene.avoidedSuppliers = someBits();
  spend(92);
  return gene;
}

function orderWanted(index: i32): void {
  const way = ways[index];
  const gene = addOrder(way.task, chance(0.4) ? -APART : keyOf(way, from + (to - from) * randomUnit()));
  if (runsOf(way.task) < tasks[way.task].least) return;
  gene.way = index;
  gene.count = 1;
}

function orderAgain(entry: i32, count: f64): void {
  const way = ways[entryWays[entry]];
  const task = tasks[way.task];
  const isOptional = runsOf(way.task) >= task.least;
  // What pays is ordered anyway, but by its worth, which packs less well than an order in time.
  if (isOptional && (gains[entryWays[entry]] <= 0 || order === LONGEST || chance(0.2))) return;
  // A series that feeds others is better pulled in by them, and demands are best met in time order.
  let key = keyOf(way, entryStarts[entry]);
  if (task.isDemand && order !== AT_RANDOM) key = way.earliest + (to - from) * caprice * randomUnit();
  else if (task.least > 1 && !task.isDemand && order !== AS_BEFORE) key += APART / 2;
  const gene = addOrder(way.task, key);
  if (isOptional) gene.count = count;
  if (chance(0.5 * caprice)) gene.avoided = resourcesOf(entry);
  if (chance(caprice)) gene.way = task.firstWay + randomBelow(task.endWay - task.firstWay);
  else gene.way = order === AS_BEFORE ? entryWays[entry] : ANY_WAY;
}

function keyOf(way: Way, start: f64): f64 {
  const noise = (to - from) * randomUnit();
  if (order === AS_BEFORE) return start + 0.4 * noise;
  if (order === MOST_URGENT) return min(way.latest, tasks[way.task].due - way.delay) + 0.3 * noise;
  if (order === LONGEST) return -way.delay * (1 + randomUnit());
  return from + noise;
}

/** Those that gain most for their time come first, more or less. */
function orderEarners(): void {
  const heedsTime = chance(0.6);
  const blur = 2 * randomUnit();
  let left = MAX_EARNERS;
  let seen = 0;
  for (; seen < earnerCount && left > 0; seen++) {
    const drawn = seen + randomBelow(earnerCount - seen);
    const index = earners[drawn];
    earners[drawn] = earners[seen];
    earners[seen] = index;
    const way = ways[index];
    if (runsOf(way.task) >= tasks[way.task].most || way.earliest >= to || way.latest + way.delay < from)
      continue;
    left--;
    const worth = (gains[index] * (1 + blur * randomUnit())) / (heedsTime ? 1 + way.delay : 1);
    const gene = addOrder(way.task, APART * (1 + 1 / worth));
    gene.way = index;
    gene.count = <f64>MAX_EXACT;
    if (tasks[way.task].most === 1 || !chance(caprice)) continue;
    const early = addOrder(way.task, chance(0.7) ? APART : from);
    early.way = index;
    early.count = 1;
  }
  spend(15 * seen);
}

function carryOut(gene: Gene): void {
  const task = tasks[gene.task];
  const runs = runsOf(gene.task);
  gene.count = gene.count === 0 ? task.least - runs : min(gene.count, task.most - runs);
  if (gene.count < 1) return;
  const first = entryCount();
  setTally(COUNTED + gene.task, runs);
  openGene(gene);
  while (gene.nextLot >= 1 && gene.placed < gene.count && workDone() < stopAt) advanceGene(gene);
  // The next order may find room before these launches.
  for (let entry = first; entry < entryCount(); entry++) setTally(CURSORS + entryWays[entry], 0);
}
