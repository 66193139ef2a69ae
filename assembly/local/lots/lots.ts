// Carries out one gene, in lots that grow while they fit and shrink when they do not.

import { scramble } from "../../common/random";
import { allowWork, isOutOfWork, readyAt } from "./fit";
import { bitOf, Gene, Genome } from "./genome";
import { placeLot } from "./place";
import { calendars, lineOf, tasks, Way, ways } from "./plan";
import { followGenome } from "./prospects";
import { entryCount, entryCounts, entryPicks, entryStarts, entryWays, optionAt } from "./schedule";
import { addTally, COUNTED, CURSORS, MISSES, runsOf, SIGNATURE, setTally, tallies } from "./state";

/** The most work that one lot may take: it cannot be interrupted. */
const LOT_WORK = 1_000_000;
/** Lots grow to this share of what is placed, so that a long series takes few of them. */
const LOT_SHARE: f64 = 1.0 / 64;

let entryLimit = 0;
/** Whether a required launch that misses its window is placed after it. */
let mayOverrun = false;
/** Whether the limit on entries has cut the schedule short. */
export let isCramped = false;

export function setEntryLimit(limit: i32): void {
  entryLimit = limit;
}

export function beginLots(genome: Genome, overrun: bool): void {
  mayOverrun = overrun;
  isCramped = false;
  followGenome(genome);
}

export function openGene(gene: Gene): void {
  gene.placed = 0;
  gene.nextLot = gene.leastLot = gene.lot;
  gene.frontier = gene.until = -1;
  gene.start = gene.ready = Infinity;
  gene.troubled = gene.isStrained = false;
  gene.usedResources = gene.wantedResources = gene.usedLevels = gene.usedSuppliers = 0;
  const task = tasks[gene.task];
  for (let index = task.firstWay; index < task.endWay; index++) {
    const way = ways[index];
    setTally(CURSORS + index, 0);
    gene.usedLevels |= way.levelBits;
    gene.wantedResources |= way.resourceBits;
    gene.ready = min(gene.ready, readyAt(way));
    gene.until = max(gene.until, way.latest + way.delay);
  }
}

export function advanceGene(gene: Gene): void {
  const task = tasks[gene.task];
  const runs = runsOf(gene.task);
  // Launches that were placed to supply an earlier gene count as this one's.
  credit(gene, min(gene.count - gene.placed, runs - tallies[COUNTED + gene.task]));
  const isRequired = runs < task.least;
  if (task.isDemand && !gene.isStrained) gene.nextLot = max(gene.nextLot, coveredPart(ways[task.firstWay]));
  const count = min(
    gene.nextLot,
    min(gene.count - gene.placed, (isRequired ? task.least : task.most) - runs),
  );
  const entries = entryCount();
  const isFull = entries >= (isRequired ? entryLimit : entryLimit - tasks.length);
  isCramped = isCramped || (isFull && count >= 1);
  if (count < 1 || isFull) {
    gene.nextLot = 0;
    return;
  }
  allowWork(LOT_WORK);
  let isPlaced = placeLot(gene, count, false);
  if (!isPlaced && isRequired && count === 1) {
    gene.troubled = true;
    isPlaced = mayOverrun && !task.isDemand && !isOutOfWork() && placeLot(gene, count, true);
  }
  if (isPlaced) {
    credit(gene, count);
    resizeLot(gene, count, noteEntries(gene, entries));
    if (gene.placed === gene.count) gene.until = gene.frontier;
  } else {
    if (gene.placed === 0) gene.troubled = true;
    if (isRequired && count === 1) addTally(MISSES, 1);
    gene.nextLot = floor(count / 2);
    gene.leastLot = min(gene.leastLot, gene.nextLot);
    gene.isStrained = true;
  }
}

function coveredPart(demand: Way): f64 {
  return lineOf(demand.effects[0].level).lowest(demand.earliest, Infinity);
}

function credit(gene: Gene, count: f64): void {
  gene.placed += count;
  addTally(COUNTED + gene.task, count);
  addTally(SIGNATURE, count * hashOf(gene.task, -1));
}

/** Lots double while they run side by side. */
function resizeLot(gene: Gene, count: f64, frontier: f64): void {
  const least = gene.isStrained ? gene.leastLot : max(gene.leastLot, floor(gene.placed * LOT_SHARE));
  gene.nextLot = frontier <= gene.frontier ? 2 * count : max(least, floor(count / 2));
  gene.frontier = max(gene.frontier, frontier);
}

/** Tells the gene what its new entries use; returns the last end among them. */
function noteEntries(gene: Gene, from: i32): f64 {
  let frontier: f64 = -1;
  let signature: f64 = 0;
  for (let entry = from; entry < entryCount(); entry++) {
    const way = ways[entryWays[entry]];
    const start = entryStarts[entry];
    if (way.task === gene.task) gene.start = min(gene.start, start);
    if (start + way.delay > tasks[way.task].due) gene.troubled = true;
    if (!tasks[way.task].isDemand) frontier = max(frontier, start + way.delay);
    gene.usedLevels |= way.levelBits;
    gene.wantedResources |= way.resourceBits;
    if (way.task !== gene.task) {
      gene.ready = min(gene.ready, way.earliest);
      gene.usedSuppliers |= bitOf(entryWays[entry]);
    }
    signature += entryCounts[entry] * hashOf(entryWays[entry], start);
    for (let i = 0; i < way.pickCount; i++) {
      const resource = optionAt(entryPicks[entry] + i).resource;
      gene.usedResources |= bitOf(resource);
      signature += entryCounts[entry] * hashOf(entryWays[entry], -2 - resource - start * calendars.length);
    }
  }
  addTally(SIGNATURE, signature);
  return frontier;
}

/** Small enough for sums of many to be exact. */
function hashOf(subject: i32, value: f64): f64 {
  return <f64>(scramble(reinterpret<u64>(value) + <u64>subject * 0x9e3779b1) >> 38);
}
