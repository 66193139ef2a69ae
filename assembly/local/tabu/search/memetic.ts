// A small population in which every child gets a tabu search, after TS/PR (Peng, Lü and Cheng, 2015).
// In an epoch, a new population is spread out at first and then allowed to close in. Each epoch is
// broader and longer than the last, so the search needs no idea of the time that it has.

import { randomUnit } from "../../../common/random";
import { beginAnnealing, continueAnnealing, FIRST_TEMPERATURE } from "../anneal/anneal";
import { beginDispatch, continueDispatch } from "../dispatch/dispatch";
import { Rule } from "../dispatch/rule";
import { IteratedGreedy } from "../flow-shop/iterated-greedy";
import { loadGraph } from "../graph/graph";
import { best, keepGraphIfBest } from "../graph/record";
import { Schedule } from "../graph/schedule";
import { form } from "../graph/shop";
import { beginTabu, continueTabu } from "../steps/tabu";
import { cross } from "./crossover";
import { Population } from "./population";

// These are fitted on job shops of Taillard and flexible shops of Brandimarte, Dauzère-Pérès and Behnke.
/** An epoch has so many members more than its scale, and so many children for each. */
const MEMBERS = 4;
const GENERATIONS = 8;
/** At scale 1 with one mode, for each task up to `FULL_SIZE`: passes of annealing, and tabu steps without a gain. */
const PASSES = 8;
const PATIENCE = 30;
const FULL_SIZE = 300;
/** How many runs of tasks a child takes from its parents in turn. */
const RUNS = 6;
/** The first spacing, as a part of the distance between unrelated schedules. */
const SPACING = 0.3;
/** The best schedule of all joins this late, or it would draw every member to itself. */
const BEST_JOINS = 0.7;
/** An epoch that is still gaining lasts this many times as long as its last gain took. */
const OVERTIME = 1.4;
const MOST_BREADTH = 3.0;
const LARGEST_SCALE = 256;

enum Phase {
  Breed,
  Dispatch,
  Anneal,
  Improve,
}

const population = new Population();
const rule = new Rule();
/** In a flow shop, the source of the founders. */
let greedy: IteratedGreedy | null = null;
let phase = Phase.Breed;
let child!: Schedule;
/** The first founders get less annealing, so that a short run has a good schedule too. */
let mostPasses = 100;

/** Doubles with each epoch. */
let scale = 0;
let patience = 0;
let children = 0;
let plannedChildren = 0;
let firstSpacing: f64 = 0;
let epochBest!: Schedule;
let lastGain = 0;

export function prepareMemetic(jobOrders: IteratedGreedy | null): void {
  greedy = jobOrders;
  child = new Schedule();
  epochBest = new Schedule();
  beginEpoch(1);
}

/** True when the graph is free. */
export function continueMemetic(): bool {
  if (phase === Phase.Breed && population.isFull) mate();
  else if (phase === Phase.Breed) found();
  else if (phase === Phase.Dispatch && continueDispatch()) anneal();
  else if (phase === Phase.Anneal && continueAnnealing()) improve();
  else if (phase === Phase.Improve && continueTabu(child)) enter();
  return phase === Phase.Breed;
}

function beginEpoch(newScale: i32): void {
  const modes = meanModes();
  // Crossover passes on good choices of machines, so a flexible shop gets more and shorter searches.
  const breadth = min(modes, MOST_BREADTH);
  const size = <i32>((<f64>(MEMBERS + newScale) * (1 + breadth)) / 2);
  scale = newScale;
  patience = <i32>ceil(<f64>(scale * PATIENCE * min(form.tasks.length, FULL_SIZE)) / (modes * breadth));
  population.clear(size);
  children = 0;
  plannedChildren = <i32>(size * GENERATIONS * breadth);
  epochBest.makespan = i32.MAX_VALUE;
}

function meanModes(): f64 {
  let modes: f64 = 0;
  for (let task = 0; task < form.tasks.length; task++) modes += form.tasks[task].modes.length;
  return modes / form.tasks.length;
}

function found(): void {
  if (greedy !== null && greedy!.hasBegun) {
    greedy!.loadAccepted();
    improve();
    return;
  }
  child.drawThrift();
  rule.thrift = child.thrift;
  rule.foresight = randomUnit() / 2;
  rule.noise = randomUnit() / 2;
  beginDispatch(rule);
  phase = Phase.Dispatch;
}

function mate(): void {
  const father = children === <i32>(BEST_JOINS * plannedChildren) ? best : population.pick(null);
  if (father === best) best.sortByStart();
  cross(child, father, population.pick(father), RUNS);
  child.inheritThrift(father);
  loadGraph(child);
  improve();
}

function anneal(): void {
  const passes = min(mostPasses, scale * PASSES * min(form.tasks.length, FULL_SIZE));
  mostPasses = 4 * passes;
  keepGraphIfBest();
  beginAnnealing(passes, (FIRST_TEMPERATURE * (1 + 2 * randomUnit())) / 3, child.thrift);
  phase = Phase.Anneal;
}

function improve(): void {
  beginTabu(child, patience);
  phase = Phase.Improve;
}

function enter(): void {
  if (population.isFull && children++ === 0) firstSpacing = SPACING * population.meanDistance();
  if (child.cost < epochBest.cost) {
    epochBest.copyFrom(child);
    lastGain = children;
  }
  const left = max(0, 1 - <f64>children / plannedChildren);
  child.sortByStart();
  population.admit(child, firstSpacing * left * left * left);
  if (children >= max(plannedChildren, <i32>(OVERTIME * lastGain))) beginEpoch(min(2 * scale, LARGEST_SCALE));
  phase = Phase.Breed;
}
