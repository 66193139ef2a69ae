// When a way could start under the genome's orders, and so which of several to try first.

import { Ints, MAX_EXACT, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { firstFit, neededBy, readyAt } from "./fit";
import { ANY_WAY, bitOf, DIRECT, Gene, Genome, HASTY } from "./genome";
import { firstLack } from "./needs";
import { tasks, Way, ways } from "./plan";
import { CURSORS, runsOf, tallies } from "./state";

const LAST_RESORT: f64 = 1e9;
const SHUN: f64 = 1e17;

let genome = new Genome(0);
/** By task: the position of its first gene plus one, if it must run. */
let homes: Ints = newInts(0);
/** By task: whether it waits for its supplies, and so cannot be one of them. */
export let waiting: Ints = newInts(0);
/** Whether launches may start past their windows, which tells the search how far off it is. */
let isLenient = false;

export function setLenient(lenient: bool): void {
  isLenient = lenient;
}

export function followGenome(source: Genome): void {
  genome = source;
  if (homes.length === 0) {
    homes = newInts(tasks.length);
    waiting = newInts(tasks.length);
  }
  homes.fill(0);
  for (let position = genome.size - 1; position >= 0; position--) {
    const task = genome.at(position).task;
    if (tasks[task].least > 0) homes[task] = position + 1;
  }
}

/** A task that must run follows its own gene, whoever asks for it; others follow the asker's. */
export function geneFor(task: i32, asker: Gene): Gene {
  return asker.task === task || homes[task] === 0 ? asker : genome.at(homes[task] - 1);
}

/** Lower is tried first. Rivals never tie, so the last key tried tells which of them are left. */
export function preference(index: i32, asker: Gene, price: f64, lead: f64, rival: i32): f64 {
  const way = ways[index];
  if (waiting[way.task] || runsOf(way.task) >= tasks[way.task].most) return Infinity;
  const gene = geneFor(way.task, asker);
  let key = price;
  if (gene.manner === HASTY || gene.manner === DIRECT)
    key = min(hopefulStart(index, gene, latestStart(way)), 1e15) + max(0, lead);
  if (gene.manner === DIRECT && firstLack(way, 1, latestStart(way)) >= 0) key += LAST_RESORT;
  let shunned = genome.shunned[index];
  if (gene.task !== way.task && gene.avoidedSuppliers & bitOf(index)) shunned++;
  if (gene.task === way.task && gene.way !== ANY_WAY) shunned = gene.way === index ? -1 : shunned + 1;
  spend(15);
  return (key + 1) * (1 + 1e-12 * <f64>rival) * (shunned < 0 ? 1 / SHUN : 1 + SHUN * <f64>shunned);
}

export function latestStart(way: Way): f64 {
  return min(neededBy(way), isLenient ? <f64>MAX_EXACT - way.delay : way.latest);
}

export function releaseOf(way: Way, gene: Gene): f64 {
  return max(readyAt(way), gene.task === way.task ? gene.release : 0);
}

export function hopefulStart(index: i32, gene: Gene, latest: f64): f64 {
  return fitFromCursor(index, gene, releaseOf(ways[index], gene), latest, true);
}

/** Going on from the way's last start keeps a long series linear; gaps are looked for at its end. */
export function fitFromCursor(index: i32, gene: Gene, from: f64, latest: f64, hopeful: bool): f64 {
  const cursor = tallies[CURSORS + index];
  const start = firstFit(ways[index], gene, max(from, cursor), latest, hopeful);
  return start === Infinity && cursor > from ? firstFit(ways[index], gene, from, latest, hopeful) : start;
}
