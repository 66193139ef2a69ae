// Serial generation: turns a genome into a schedule, one lot at a time.

import { Ints, MAX_EXACT, newInts, reserve } from "../../common/memory";
import { chance } from "../../common/random";
import { spend } from "../../common/work";
import { Gene, Genome, isSameOrder } from "./genome";
import { advanceGene, beginLots, openGene } from "./lots";
import { objectiveValue } from "./schedule";
import {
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
  tallies,
} from "./state";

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
/** The chance, at each gene, that a schedule which has fallen behind is given up. */
let impatience: f64 = 0;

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
  beginLots(genome, true);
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
  spend(8 * common);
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
  spend(46 + 5 * (end - first));
  return best;
}

function openGroup(): void {
  first = end;
  do {
    openGene(genome.at(end++));
  } while (isWoven(genome, end));
}

/** Tells the genes what only the whole schedule shows. */
export function finishDecoding(): void {
  for (let position = 0; position < genome.size; position++) {
    const gene = genome.at(position);
    if (gene.start === Infinity && runsOf(gene.task) > 0) gene.start = tallies[FIRST_START + gene.task];
    if (gene.frontier === tallies[END]) gene.troubled = true;
  }
  spend(3 * genome.size);
}
