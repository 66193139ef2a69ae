// Serial generation: turns a genome into a schedule, one lot at a time.

import { Floats, newFloats } from "../common/memory";
import { allowWork, isOutOfWork } from "./fit";
import { Gene, Genome, resourceBit } from "./genome";
import { beginPlacing, placeLot } from "./place";
import { objectives, tasks, ways } from "./plan";
import { entryCount, entryPicks, entryStarts, entryWays, objectiveValue, optionAt } from "./schedule";
import { CURSORS, END, ENDS, FIRST_START, forgetMarks, OVERRUN, resetState, runsOf, tallies } from "./state";
import { spend } from "./work";

/** The most work that one lot may take: it cannot be interrupted. */
const LOT_WORK: f64 = 1e6;
/** Lots grow to this share of what is placed, so that a long series takes few of them. */
const LOT_SHARE: f64 = 1.0 / 64;

let genome = new Genome(0);
/** The genes from `first` up to `end` are being woven. */
let first = 0;
let end = 0;
/** By task: the launches that a gene has counted as its own. */
let counted: Floats = newFloats(0);
let entryLimit = 0;
/** Whether the limit on entries has cut the schedule short. */
export let isCramped = false;

export function beginDecoding(source: Genome, limit: i32): void {
  genome = source;
  entryLimit = limit;
  first = end = 0;
  isCramped = false;
  if (counted.length === 0) counted = newFloats(tasks.length);
  counted.fill(0);
  resetState();
  beginPlacing(genome);
}

/** Places one more lot. False once the schedule is whole. */
export function decodeLot(): bool {
  let next = furthestBehind();
  if (next < 0) {
    if (end === genome.size) return false;
    openGroup();
    next = first;
  }
  advanceGene(genome.at(next));
  forgetMarks();
  return true;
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
    const gene = genome.at(end++);
    gene.placed = 0;
    gene.nextLot = gene.leastLot = gene.lot;
    gene.frontier = -1;
    gene.start = Infinity;
    gene.troubled = gene.isStrained = false;
    gene.usedResources = gene.usedLevels = 0;
    const task = tasks[gene.task];
    for (let way = task.firstWay; way < task.endWay; way++) tallies[CURSORS + way] = 0;
  } while (end < genome.size && genome.at(end).woven);
}

function advanceGene(gene: Gene): void {
  const task = tasks[gene.task];
  const runs = runsOf(gene.task);
  // Launches that were placed to supply an earlier gene count as this one's.
  credit(gene, min(gene.count - gene.placed, runs - counted[gene.task]));
  const isRequired = runs < task.least;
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
  } else {
    gene.nextLot = floor(count / 2);
    gene.leastLot = min(gene.leastLot, gene.nextLot);
    gene.isStrained = true;
  }
}

function credit(gene: Gene, count: f64): void {
  gene.placed += count;
  counted[gene.task] += count;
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
  for (let entry = from; entry < entryCount(); entry++) {
    const way = ways[entryWays[entry]];
    const start = entryStarts[entry];
    if (way.task === gene.task) gene.start = min(gene.start, start);
    if (start + way.delay > tasks[way.task].due) gene.troubled = true;
    if (!tasks[way.task].isDemand) frontier = max(frontier, start + way.delay);
    for (let i = 0; i < way.effects.length; i++) gene.usedLevels |= resourceBit(way.effects[i].level);
    for (let i = 0; i < way.pickCount; i++) {
      gene.usedResources |= resourceBit(optionAt(entryPicks[entry] + i).resource);
    }
  }
  return frontier;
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
