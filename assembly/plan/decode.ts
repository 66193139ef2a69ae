// Serial generation: turns a genome into a schedule, one lot at a time.

import { Floats, Ints, MAX_EXACT, newInts, reserve } from "../common/memory";
import { chance, scramble } from "../common/random";
import { allowWork, isOutOfWork, readyAt } from "./fit";
import { Gene, Genome, isSameOrder, resourceBit } from "./genome";
import { beginPlacing, placeLot } from "./place";
import { calendars, lineOf, objectives, tasks, Way, ways } from "./plan";
import {
  entryCount,
  entryCounts,
  entryPicks,
  entryStarts,
  entryWays,
  objectiveValue,
  optionAt,
} from "./schedule";
import {
  addTally,
  COUNTED,
  CURSORS,
  END,
  ENDS,
  FIRST_START,
  forgetMarks,
  MISSES,
  mark,
  OVERRUN,
  resetState,
  rollBack,
  runsOf,
  SIGNATURE,
  setTally,
  tallies,
} from "./state";
import { spend } from "./work";

/** The most work that one lot may take: it cannot be interrupted. */
const LOT_WORK: f64 = 1e6;
/** Lots grow to this share of what is placed, so that a long series takes few of them. */
const LOT_SHARE: f64 = 1.0 / 64;

/** A longer journal is dropped, and with it the chance to decode only the end of the next genome. */
const MAX_JOURNAL = 1 << 22;

export const GOING = 0;
const WHOLE = 1;
/** Past its changes, the schedule has come out as before, or has fallen behind. */
export const UNCHANGED = 2;
export const BEHIND = 3;

let genome = new Genome(0);
/** The genes from `first` up to `end` are being woven. */
let first = 0;
let end = 0;
/** By position, up to `known`: the state before the group that begins there. */
let marks: Ints = newInts(1);
let known = -1;
/** The genes before `firstChange` and from `changesEnd` on are those of the genome it came from. */
let firstChange = 0;
let changesEnd = 0;
let entryLimit = 0;
/** The chance, at each gene, that a schedule which has fallen behind is given up. */
let impatience: f64 = 0;
/** Whether the limit on entries has cut the schedule short. */
export let isCramped = false;

export function setEntryLimit(limit: i32): void {
  entryLimit = limit;
}

export function setImpatience(chance: f64): void {
  impatience = chance;
}

/** To be called when the state has been changed from outside. */
export function forgetDecoding(): void {
  known = -1;
}

/** To be called when the genome last decoded is not the one that the next comes from. */
export function forgetChanges(): void {
  known = min(known, firstChange);
}

/** Keeps what it can of the last schedule. Without a `parent`, the genome is decoded whole. */
export function beginDecoding(source: Genome, parent: Genome | null): void {
  genome = source;
  firstChange = 0;
  changesEnd = genome.size;
  if (parent && parent.shunnings === genome.shunnings) findChanges(parent);
  marks = reserve<i32>(marks, genome.size + 1);
  first = end = max(0, min(known, firstChange));
  if (first > 0) rollBack(marks[first]);
  else resetState();
  known = first;
  marks[first] = mark();
  isCramped = false;
  beginPlacing(genome);
}

function findChanges(parent: Genome): void {
  const common = min(parent.size, genome.size);
  let tail = 0;
  while (firstChange < common && isSameOrder(genome.at(firstChange), parent.at(firstChange))) firstChange++;
  while (
    firstChange + tail < common &&
    isSameOrder(genome.at(changesEnd - 1), parent.at(parent.size - 1 - tail))
  ) {
    tail++;
    changesEnd--;
  }
  // An earlier gene may have placed this one's launches, in this one's manner.
  if (changesEnd === firstChange + 1 && parent.size === genome.size && genome.at(firstChange).frontier < 0) {
    firstChange = 0;
  }
  while (isWoven(genome, firstChange) || isWoven(parent, firstChange)) firstChange--;
  spend(0.5 * <f64>common);
}

function isWoven(genes: Genome, position: i32): bool {
  return position > 0 && position < genes.size && genes.at(position).woven;
}

/** Places one more lot. */
export function decodeLot(): i32 {
  let next = furthestBehind();
  if (next < 0) {
    if (known >= 0) known = end;
    marks[end] = mark();
    if (end === genome.size) return WHOLE;
    const verdict = takeStock(genome.at(end));
    if (verdict !== GOING) return verdict;
    openGroup();
    next = first;
  }
  advanceGene(genome.at(next));
  if (mark() > MAX_JOURNAL) {
    forgetMarks();
    forgetDecoding();
  }
  return GOING;
}

/** Compares the schedule with how it stood before this gene in the parent. */
function takeStock(gene: Gene): i32 {
  const signature = tallies[SIGNATURE];
  const violation = tallies[MISSES] * <f64>MAX_EXACT + tallies[OVERRUN];
  const cost = objectiveValue(0, tallies[END]);
  const ends = tallies[ENDS];
  if (end >= changesEnd) {
    if (signature === gene.signature && signature < <f64>MAX_EXACT) return UNCHANGED;
    const isBehind =
      violation !== gene.violation ? violation > gene.violation : cost >= gene.cost && ends >= gene.ends;
    if (isBehind && chance(impatience)) return BEHIND;
  }
  gene.signature = signature;
  gene.violation = violation;
  gene.cost = cost;
  gene.ends = ends;
  return GOING;
}

function furthestBehind(): i32 {
  let best = -1;
  let lowest: f64 = 1;
  for (let position = first; position < end; position++) {
    const gene = genome.at(position);
    if (gene.nextLot < 1 || gene.placed >= lowest * gene.count) continue;
    best = position;
    lowest = gene.placed / gene.count;
  }
  spend(3 + 0.3 * <f64>(end - first));
  return best;
}

function openGroup(): void {
  first = end;
  do {
    openGene(genome.at(end++));
  } while (isWoven(genome, end));
}

function openGene(gene: Gene): void {
  gene.placed = 0;
  gene.nextLot = gene.leastLot = gene.lot;
  gene.frontier = gene.until = -1;
  gene.start = gene.ready = Infinity;
  gene.troubled = gene.isStrained = false;
  gene.usedResources = gene.wantedResources = gene.usedLevels = 0;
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

function advanceGene(gene: Gene): void {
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
    isPlaced = !task.isDemand && !isOutOfWork() && placeLot(gene, count, true);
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
    if (way.task !== gene.task) gene.ready = min(gene.ready, way.earliest);
    signature += entryCounts[entry] * hashOf(entryWays[entry], start);
    for (let i = 0; i < way.pickCount; i++) {
      const resource = optionAt(entryPicks[entry] + i).resource;
      gene.usedResources |= resourceBit(resource);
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

/** How far from valid the schedule is, then its objectives, then how much room it leaves. */
export function assess(fitness: Floats): void {
  let shortfall: f64 = 0;
  for (let task = 0; task < tasks.length; task++) {
    const least = tasks[task].least;
    if (runsOf(task) < least) shortfall += (least - runsOf(task)) / least;
  }
  for (let position = 0; position < genome.size; position++) {
    const gene = genome.at(position);
    if (gene.start === Infinity && runsOf(gene.task) > 0) gene.start = tallies[FIRST_START + gene.task];
    if (gene.frontier === tallies[END]) gene.troubled = true;
  }
  fitness[0] = shortfall + tallies[OVERRUN] / (tallies[END] + 1);
  for (let rank = 0; rank < objectives.length; rank++) fitness[rank + 1] = objectiveValue(rank, tallies[END]);
  fitness[objectives.length + 1] = tallies[ENDS];
  spend(0.3 * <f64>tasks.length);
}
