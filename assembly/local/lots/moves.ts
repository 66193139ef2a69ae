// Small random changes to a genome. Each returns false when it does not apply to the gene.

import { MAX_EXACT } from "../../common/memory";
import { chance, randomBelow } from "../../common/random";
import { spend } from "../../common/work";
import { isUrgent } from "./causes";
import { anyBit, anySize } from "./draws";
import { ANY_WAY, bitOf, Gene, Genome, MANNER_COUNT } from "./genome";
import { levels, tasks, ways } from "./plan";
import { exchange, reorder, sortByStart } from "./reorder";

const ATTEMPTS = 50;
/** How many genes around the focus may be chosen. */
const REACH = 20;

let genome = new Genome(0);
let focus = 0;

export function mutate(target: Genome): void {
  genome = target;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    spend(46);
    if (genome.size === 0 ? insert(0) : tryMove(choosePosition())) return;
  }
}

/** Changes sweep along the list, since only what follows a change is decoded again. */
function choosePosition(): i32 {
  const reach = min(genome.size, REACH);
  if (chance(0.3)) focus++;
  if (focus >= genome.size) focus = 0;
  const from = max(0, min(focus - (reach >> 1), genome.size - reach));
  let position = from + randomBelow(reach);
  for (let left = chance(0.6) ? 8 : 0; left > 0 && !isUrgent(genome.at(position)); left--) {
    position = from + randomBelow(reach);
  }
  return position;
}

function tryMove(position: i32): bool {
  const gene = genome.at(position);
  const draw = randomBelow(100);
  if (draw < 20) return reorder(genome, position);
  if (draw < 28) return exchange(genome, position);
  if (draw < 29) return randomBelow(genome.size) < REACH && sortByStart(genome);
  if (draw < 37) return changeWay(gene);
  if (draw < 42) return changeManner(gene);
  if (draw < 50) return changeAvoided(gene);
  if (draw < 64) return changeCount(position);
  if (draw < 70) return split(position);
  if (draw < 79) return insert(position + randomBelow(2));
  if (draw < 85) return remove(position);
  if (draw < 89) return changeLot(gene);
  if (draw < 93) return changeWeave(position);
  if (draw < 97) return chance(0.5) ? shun() : changeSuppliers(gene);
  return changeRelease(gene);
}

function anyWay(task: i32): i32 {
  return tasks[task].firstWay + randomBelow(tasks[task].endWay - tasks[task].firstWay);
}

function changeWay(gene: Gene): bool {
  if (tasks[gene.task].endWay - tasks[gene.task].firstWay < 2) return false;
  const old = gene.way;
  gene.way = chance(0.2) ? ANY_WAY : anyWay(gene.task);
  return gene.way !== old;
}

function changeManner(gene: Gene): bool {
  const task = tasks[gene.task];
  const hasChoice = gene.usedResources !== 0 || gene.usedLevels !== 0 || task.endWay - task.firstWay > 1;
  if (hasChoice) gene.manner = (gene.manner + 1 + randomBelow(MANNER_COUNT - 1)) % MANNER_COUNT;
  return hasChoice;
}

function changeAvoided(gene: Gene): bool {
  const old = gene.avoided;
  const picks = ways[gene.way === ANY_WAY ? anyWay(gene.task) : gene.way].picks;
  if (old !== 0 && chance(0.4)) gene.avoided = 0;
  else if (picks.length > 0 && chance(0.7)) {
    // Within one list, favours a single option or gives up one that is in use.
    const pick = picks[randomBelow(picks.length)];
    if (pick.options.length <= pick.count) return false;
    let listed: u32 = 0;
    for (let i = 0; i < pick.options.length; i++) listed |= bitOf(pick.options[i].resource);
    const chosen = bitOf(pick.options[randomBelow(pick.options.length)].resource);
    gene.avoided = gene.usedResources & chosen ? old | chosen : (old | listed) & ~chosen;
  } else if (gene.usedLevels !== 0) gene.avoided ^= anyBit(gene.usedResources);
  return gene.avoided !== old;
}

function changeSuppliers(gene: Gene): bool {
  const old = gene.avoidedSuppliers;
  gene.avoidedSuppliers = old !== 0 && chance(0.4) ? 0 : old ^ anyBit(gene.usedSuppliers);
  return gene.avoidedSuppliers !== old;
}

function changeCount(position: i32): bool {
  const gene = genome.at(position);
  const task = tasks[gene.task];
  if (task.most <= 1 && (task.least === 1 || gene.placed === 1)) return false;
  const old = gene.count;
  const change = anySize(gene.placed);
  if (chance(0.1)) gene.count = min(task.most, <f64>MAX_EXACT);
  else gene.count = min(task.most, max(1, gene.placed + (chance(0.5) ? change : -change)));
  if (gene.count === old) return false;
  makeUpRuns(position);
  return gene.count !== old;
}

/** Keeps the genes of a task at its least runs, at the cost of another of them where there is one. */
function makeUpRuns(position: i32): void {
  const task = genome.at(position).task;
  let missing = tasks[task].least;
  let heir = position;
  for (let at = 0, others = 0; at < genome.size && missing > 0; at++) {
    if (genome.at(at).task !== task) continue;
    missing -= genome.at(at).count;
    if (at !== position && randomBelow(++others) === 0) heir = at;
  }
  genome.at(heir).count += max(0, missing);
  spend(3 * genome.size);
}

function split(position: i32): bool {
  const whole = genome.at(position);
  if (whole.placed < 2 || whole.count < whole.placed) return false;
  const part = anySize(whole.placed - 1);
  const head = chance(0.5) ? part : whole.placed - part;
  genome.insert(position + 1, 0, 0);
  genome.set(position + 1, genome.at(position));
  genome.at(position).count = genome.at(position).placed = head;
  const tail = position + 1;
  genome.at(tail).count -= head;
  genome.at(tail).placed -= head;
  // A cut alone changes little: one of the halves has to differ.
  const half = position + randomBelow(2);
  const gene = genome.at(half);
  if (chance(0.5) && (changeWay(gene) || changeAvoided(gene))) return true;
  if (chance(0.2) && changeManner(gene)) return true;
  if (chance(0.3)) genome.at(tail).woven = true;
  else if (!reorder(genome, half)) insert(tail);
  return true;
}

function insert(position: i32): bool {
  if (tasks.length === 0) return false;
  const index = randomBelow(tasks.length);
  const task = tasks[index];
  if (task.isDemand || task.most === 0 || (task.least === 1 && task.most === 1)) return false;
  let runs: f64 = 4;
  for (let at = 0; at < genome.size; at++) {
    if (task.most === 1 && genome.at(at).task === index) return false;
    runs = max(runs, genome.at(at).placed);
  }
  const count = chance(0.15) ? <f64>MAX_EXACT : anySize(chance(0.5) ? 3 : 4 * runs);
  const manner = genome.size > 0 ? genome.at(randomBelow(genome.size)).manner : 0;
  const gene = genome.insert(position, index, min(count, task.most));
  gene.manner = manner;
  gene.placed = min(gene.count, runs);
  gene.woven = chance(0.2);
  if (chance(0.3)) changeWay(gene);
  spend(6 * genome.size);
  return true;
}

function remove(position: i32): bool {
  const gene = genome.at(position);
  // A single launch is better moved to the back, from where it can return.
  if (tasks[gene.task].most === 1 && (tasks[gene.task].least === 1 || chance(0.8))) return false;
  const count = gene.count;
  gene.count = 0;
  makeUpRuns(position);
  if (gene.count > 0) {
    gene.count = count;
    return false;
  }
  genome.remove(position);
  // One optional task often has to give way to another.
  if (chance(0.3)) insert(position);
  return true;
}

function changeLot(gene: Gene): bool {
  const old = gene.lot;
  const most = gene.count < <f64>MAX_EXACT / 2 ? gene.count : max(8, 2 * gene.placed);
  gene.lot = chance(0.15) ? most : anySize(most);
  return gene.lot !== old;
}

function changeWeave(position: i32): bool {
  if (position === 0 || genome.at(position).count < 2 || genome.at(position - 1).count < 2) return false;
  genome.at(position).woven = !genome.at(position).woven;
  return true;
}

/** Changes the standing of one of the rival makers of a level. */
function shun(): bool {
  if (levels.length === 0) return false;
  const makers = levels[randomBelow(levels.length)].makers;
  if (makers.length < 2) return false;
  const way = makers[randomBelow(makers.length)].way;
  genome.shunnings++;
  const isFavoured = chance(0.5);
  if (isFavoured) for (let i = 0; i < makers.length; i++) genome.shunned[makers[i].way] = 1;
  genome.shunned[way] = isFavoured ? 0 : 1 - genome.shunned[way];
  return true;
}

/** Waiting pays only where an early launch fills a buffer or uses up a quota. */
function changeRelease(gene: Gene): bool {
  const way = ways[anyWay(gene.task)];
  if (gene.release > 0 && chance(0.6)) gene.release = 0;
  else if (way.slides && gene.start < way.latest) {
    gene.release = min(way.latest, gene.start + anySize(2 * way.delay + 4));
  } else return false;
  return true;
}
