// Small random changes to a genome. Each returns false when it does not apply to the gene.

import { Ints, MAX_EXACT, newInts } from "../common/memory";
import { chance, randomBelow, randomUnit } from "../common/random";
import { competes } from "./causes";
import { ANY_WAY, bitOf, Gene, Genome, MANNER_COUNT } from "./genome";
import { Link, levels, tasks, ways } from "./plan";
import { sortedByKey, sortKeys } from "./sort";
import { spend } from "./work";

const ATTEMPTS = 50;
/** How many genes around the focus may be chosen. */
const REACH = 20;

let genome = new Genome(0);
let scratch = new Genome(0);
/** By task: equal to `stamp` when it moves along with the gene being dragged. */
let dragged: Ints = newInts(0);
let stamp = 0;
let focus = 0;

export function mutate(target: Genome): void {
  genome = target;
  if (dragged.length === 0) {
    dragged = newInts(tasks.length);
    scratch = new Genome(ways.length);
  }
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    spend(3);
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

/** Whether an earlier start is both wanted and within reach. */
function isUrgent(gene: Gene): bool {
  return (gene.troubled || gene.isCause) && gene.start > gene.ready;
}

function tryMove(position: i32): bool {
  const gene = genome.at(position);
  const draw = randomBelow(100);
  if (draw < 20) return reorder(position);
  if (draw < 28) return exchange(position);
  if (draw < 29) return randomBelow(genome.size) < REACH && sortByStart();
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

/** From 1 to `limit`, each order of magnitude as likely as the next. */
function anySize(limit: f64): f64 {
  const bits = randomBelow(64 - <i32>clz(<u64>max(limit, 1)));
  return min(max(limit, 1), floor(<f64>((<u64>1) << bits) * (1 + randomUnit())));
}

function anyWay(task: i32): i32 {
  return tasks[task].firstWay + randomBelow(tasks[task].endWay - tasks[task].firstWay);
}

function reorder(position: i32): bool {
  const target = anyRival(position);
  if (target !== position) drag(position, target, target < position ? -1 : 1);
  return target !== position;
}

/** Two rivals change places, which leaves what lies between them where it was. */
function exchange(position: i32): bool {
  const target = anyRival(position);
  if (abs(target - position) < 2) return false;
  const step = target < position ? -1 : 1;
  const rival = genome.at(target).task;
  drag(position, target, step);
  let at = target;
  while (at !== position && genome.at(at).task !== rival) at -= step;
  if (at !== position) drag(at, position, -step);
  return true;
}

/** Passing a gene that does not compete with this one would change nothing. Its own place if there is none. */
function anyRival(position: i32): i32 {
  const gene = genome.at(position);
  const step = chance(isUrgent(gene) ? 0.8 : 0.5) ? -1 : 1;
  const isBlind = chance(0.05);
  const heedsTime = chance(0.7);
  let target = position;
  let rivals = anySize(chance(0.7) ? 6 : genome.size);
  let at = position + step;
  for (; at >= 0 && at < genome.size && rivals > 0; at += step) {
    const other = genome.at(at);
    if (!isBlind && !(step < 0 ? blocks(other, gene, heedsTime) : blocks(gene, other, heedsTime))) continue;
    target = at;
    rivals--;
  }
  spend(0.3 * <f64>abs(at - position));
  return target;
}

function blocks(first: Gene, second: Gene, heedsTime: bool): bool {
  if (heedsTime && (first.frontier <= second.ready || first.start >= second.until)) return false;
  return competes(first, second);
}

/** Moves a gene past `target`, with every gene on the way that it is linked to on that side. */
function drag(position: i32, target: i32, step: i32): void {
  stamp++;
  scratch.size = 0;
  let to = position;
  for (let at = position; at !== target + step; at += step) {
    const gene = genome.at(at);
    if (at === position || dragged[gene.task] === stamp) {
      markLinked(gene.task, step);
      scratch.insert(scratch.size, 0, 0);
      scratch.set(scratch.size - 1, gene);
    } else {
      genome.set(to, gene);
      to += step;
    }
  }
  for (let at = 0; at < scratch.size; at++) genome.set(to + at * step, scratch.at(at));
  spend(1.5 * <f64>abs(target - position));
}

function markLinked(task: i32, step: i32): void {
  const links: StaticArray<Link> = step < 0 ? tasks[task].before : tasks[task].after;
  for (let i = 0; i < links.length; i++) dragged[links[i].task] = stamp;
}

/** Brings genes that meet in time together in the list, where other moves can swap them. */
function sortByStart(): bool {
  if (genome.size < 3) return false;
  scratch.copyFrom(genome);
  const keys = sortKeys(genome.size);
  for (let at = 0; at < genome.size; at++) keys[at] = genome.at(at).start;
  const order = sortedByKey(genome.size);
  for (let at = 0; at < genome.size; at++) genome.set(at, scratch.at(order[at]));
  return true;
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

function anyBit(bits: u32): u32 {
  for (let left = randomBelow(popcnt(bits)); left > 0; left--) bits &= bits - 1;
  return bits & (0 - bits);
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
  spend(0.2 * <f64>genome.size);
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
  else if (!reorder(half)) insert(tail);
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
  spend(0.4 * <f64>genome.size);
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
