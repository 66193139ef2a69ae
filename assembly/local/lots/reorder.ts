// The moves that change the order of a genome's genes. Each returns false when it changes nothing.

import { Ints, newInts } from "../../common/memory";
import { chance } from "../../common/random";
import { spend } from "../../common/work";
import { competes, isUrgent } from "./causes";
import { anySize } from "./draws";
import { Gene, Genome } from "./genome";
import { Link, tasks, ways } from "./plan";
import { sortedByKey, sortKeys } from "./sort";

let scratch = new Genome(0);
/** By task: equal to `stamp` when it moves along with the gene being dragged. */
let dragged: Ints = newInts(0);
let stamp = 0;

export function createReordering(): void {
  dragged = newInts(tasks.length);
  scratch = new Genome(ways.length);
}

export function reorder(genome: Genome, position: i32): bool {
  const target = anyRival(genome, position);
  if (target !== position) drag(genome, position, target, target < position ? -1 : 1);
  return target !== position;
}

/** Two rivals change places, which leaves what lies between them where it was. */
export function exchange(genome: Genome, position: i32): bool {
  const target = anyRival(genome, position);
  if (abs(target - position) < 2) return false;
  const step = target < position ? -1 : 1;
  const rival = genome.at(target).task;
  drag(genome, position, target, step);
  let at = target;
  while (at !== position && genome.at(at).task !== rival) at -= step;
  if (at !== position) drag(genome, at, position, -step);
  return true;
}

/** Passing a gene that does not compete with this one would change nothing. Its own place if there is none. */
function anyRival(genome: Genome, position: i32): i32 {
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
  spend(5 * abs(at - position));
  return target;
}

function blocks(first: Gene, second: Gene, heedsTime: bool): bool {
  if (heedsTime && (first.frontier <= second.ready || first.start >= second.until)) return false;
  return competes(first, second);
}

/** Moves a gene past `target`, with every gene on the way that it is linked to on that side. */
function drag(genome: Genome, position: i32, target: i32, step: i32): void {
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
  spend(23 * abs(target - position));
}

function markLinked(task: i32, step: i32): void {
  const links: StaticArray<Link> = step < 0 ? tasks[task].before : tasks[task].after;
  for (let i = 0; i < links.length; i++) dragged[links[i].task] = stamp;
}

/** Brings genes that meet in time together in the list, where other moves can swap them. */
export function sortByStart(genome: Genome): bool {
  if (genome.size < 3) return false;
  scratch.copyFrom(genome);
  const keys = sortKeys(genome.size);
  for (let at = 0; at < genome.size; at++) keys[at] = genome.at(at).start;
  const order = sortedByKey(genome.size);
  for (let at = 0; at < genome.size; at++) genome.set(at, scratch.at(order[at]));
  return true;
}
