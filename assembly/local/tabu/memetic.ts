// A small population in which every child gets a tabu search, after TS/PR (Peng, Lü and Cheng, 2015).
// In an epoch, a new population is spread out at first and then allowed to close in. Each epoch is
// broader and longer than the last, so the search needs no idea of the time that it has.

import { randomUnit } from "../../common/random";
import { cross } from "./crossover";
import { beginDispatch, continueDispatch, Rule } from "./dispatch";
import { loadGraph, measureWindow } from "./graph";
import { IteratedGreedy } from "./iterated-greedy";
import { Population } from "./population";
import { best, sortKeys } from "./record";
import { Schedule } from "./schedule";
import { beginTabu, continueTabu } from "./tabu";

// These are fitted on job shops of Taillard and flexible shops of Brandimarte, Dauzère-Pérès and Behnke.
/** An epoch has so many members more than its scale, and so many children for each. */
const MEMBERS = 4;
const GENERATIONS = 6;
/** The tabu steps without a gain that a child gets at scale 1. */
const PATIENCE = 1000;
/** How many runs of tasks a child takes from its parents in turn. */
const RUNS = 6;
/** The first spacing, as a part of the distance between unrelated schedules. */
const SPACING = 0.3;
/** The best schedule of all joins this late, or it would draw every member to itself. */
const BEST_JOINS = 0.85;
/** An epoch that is still gaining lasts this many times as long as its last gain took. */
const OVERTIME = 1.4;
const LARGEST_SCALE = 256;
const MOST_FORESIGHT = 0.5;
const THRIFT_SPREAD = 6.0;
const THRIFT_STEP = 1.6;
const MOST_NOISE = 0.5;

enum Phase {
  Breed,
  Dispatch,
  Improve,
}

const population = new Population();
const rule = new Rule();
let child!: Schedule;
/** In a flow shop, the source of the first members. */
let greedy: IteratedGreedy | null = null;
let phase = Phase.Breed;

/** Doubles with each epoch. */
let scale = 0;
let children = 0;
let plannedChildren = 0;
let firstSpacing: f64 = 0;
let epochBest!: Schedule;
let lastGain = 0;

export function prepareMemetic(firstScale: i32, jobOrders: IteratedGreedy | null): void {
  greedy = jobOrders;
  child = new Schedule();
  epochBest = new Schedule();
  beginEpoch(firstScale);
}

/** True when a child is finished. Until then the graph is in use. */
export function continueMemetic(): bool {
  if (phase === Phase.Breed) breed();
  else if (phase === Phase.Dispatch && continueDispatch()) improve();
  else if (phase === Phase.Improve && continueTabu(child)) enter();
  return phase === Phase.Breed;
}

function beginEpoch(newScale: i32): void {
  scale = newScale;
  const size = MEMBERS + scale;
  population.clear(size);
  children = 0;
  plannedChildren = size * GENERATIONS;
  epochBest.makespan = i32.MAX_VALUE;
}

function breed(): void {
  if (population.isFull) {
    const father = children === <i32>(BEST_JOINS * plannedChildren) ? best : population.pick(null);
    if (father === best) best.sortByStart(sortKeys);
    cross(child, father, population.pick(father), RUNS);
    child.thrift = min<f32>(father.thrift * randomFactor(THRIFT_STEP), 16);
    loadGraph(child);
    improve();
  } else if (greedy !== null && greedy!.hasBegun) {
    greedy!.loadAccepted();
    improve();
  } else {
    rule.foresight = MOST_FORESIGHT * randomUnit();
    rule.thrift = child.thrift = randomFactor(THRIFT_SPREAD);
    rule.noise = MOST_NOISE * randomUnit();
    beginDispatch(rule);
    phase = Phase.Dispatch;
  }
}

/** From 1 / `most` to `most`, evenly on a log scale. */
function randomFactor(most: f64): f32 {
  return <f32>Math.pow(most, 2 * randomUnit() - 1);
}

function improve(): void {
  measureWindow();
  beginTabu(child, scale * PATIENCE);
  phase = Phase.Improve;
}

function enter(): void {
  if (population.isFull && children++ === 0) firstSpacing = SPACING * population.meanDistance();
  if (child.cost < epochBest.cost) {
    epochBest.copyFrom(child);
    lastGain = children;
  }
  const left = max(0, 1 - <f64>children / plannedChildren);
  child.sortByStart(sortKeys);
  population.admit(child, firstSpacing * left * left * left);
  if (children >= max(plannedChildren, <i32>(OVERTIME * lastGain))) beginEpoch(min(2 * scale, LARGEST_SCALE));
  phase = Phase.Breed;
}
