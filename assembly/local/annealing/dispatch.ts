// The first schedules: whenever a resource is free, it takes one of the best operations that wait for it.

import { Heap } from "../../common/heap";
import { newFloats, newInts } from "../../common/memory";
import { sliceIsOver, spend } from "../../common/work";
import { appendedStart, bestOption, freeFrom } from "./append";
import { place } from "./batches";
import { breachOf } from "./energy";
import { clearGraph, joinLast } from "./exchange";
import { Operation, Station } from "./graph";
import { optionOn, releaseOf } from "./moves/relocate";
import { slotOfPosition } from "./order";
import { rankOf, urgentFrom } from "./priorities";
import { operations, stations } from "./shop";
import { FAR_FUTURE, propagate } from "./timing";
import { commit } from "./trail";

/** How many waiting operations are compared for a free resource, and tried for a batch. */
const CANDIDATES = 8;
const BATCH_CANDIDATES = 48;
/** The idle time, as a share of its duration, that an operation has to save to pass one that ranks before it. */
const PASSING_TOLL = 0.1;

/** A time with a task that is ready or turns urgent or, counting on from the tasks, a station that is free. */
const events = new Heap();
const shortlist = newInts(BATCH_CANDIDATES);
const shortlistRanks = newFloats(BATCH_CANDIDATES);
// By station.
let queues = new StaticArray<Heap>(0);
let hasEvent = new StaticArray<bool>(0);
// By task.
let openPredecessors = newInts(0);
let rule = 0;
let now = 0;
let placedCount = 0;

export function openDispatch(): void {
  queues = new StaticArray<Heap>(stations.length);
  for (let i = 0; i < queues.length; i++) queues[i] = new Heap();
  hasEvent = new StaticArray<bool>(stations.length);
  openPredecessors = newInts(operations.length);
}

export function beginDispatch(chosenRule: i32): void {
  clearGraph();
  rule = chosenRule;
  placedCount = 0;
  for (let i = 0; i < operations.length; i++) {
    openPredecessors[i] = 0;
    for (let arc = operations[i].predecessors; arc; arc = arc!.next) openPredecessors[i]++;
    if (openPredecessors[i] === 0) events.push(operations[i].earliestStart, i);
  }
}

/** Goes on until the slice is over. True when the schedule is whole. */
export function dispatch(): bool {
  while (events.size > 0 && !sliceIsOver()) {
    now = <i32>events.lowestKey;
    const item = events.pop();
    spend(60);
    if (item < operations.length) enqueue(operations[item]);
    else serve(stations[item - operations.length]);
  }
  return events.size === 0;
}

function isDecided(index: i32): bool {
  return openPredecessors[index] < 0;
}

function enqueue(operation: Operation): void {
  if (isDecided(operation.index)) return;
  const urgent = urgentFrom(operation, rule);
  if (urgent > now && urgent < FAR_FUTURE) events.push(ceil(urgent), operation.index);
  for (let m = 0; m < operation.options.length; m++) {
    const holds = operation.options[m].holds;
    if (holds.length === 0) {
      decide(operation);
      return;
    }
    queues[holds[0].station.index].push(rankOf(operation, urgent <= now), operation.index);
    wake(holds[0].station);
  }
}

function wake(station: Station): void {
  if (hasEvent[station.index]) return;
  hasEvent[station.index] = true;
  // Half a cycle late, to come after the tasks that are ready at the same time.
  events.push(<f64>nextDecision(station) + 0.5, operations.length + station.index);
}

/** The first working cycle from now on at which a station is free. */
function nextDecision(station: Station): i32 {
  const time = max(now, freeFrom(station));
  const breaks = station.breaks;
  return breaks ? breaks.earliestFit(time, 1) : time;
}

function serve(station: Station): void {
  hasEvent[station.index] = false;
  if (nextDecision(station) <= now) {
    const count = takeShortlist(station, CANDIDATES);
    if (count === 0) return;
    const operation = pickFromShortlist(station, count);
    returnShortlist(station, count);
    decide(operation);
  }
  wake(station);
}

function takeShortlist(station: Station, most: i32): i32 {
  const queue = queues[station.index];
  let count = 0;
  while (count < most && queue.size > 0) {
    shortlistRanks[count] = queue.lowestKey;
    shortlist[count] = queue.pop();
    if (!isDecided(shortlist[count])) count++;
    spend(60);
  }
  return count;
}

function returnShortlist(station: Station, count: i32): void {
  for (let i = 0; i < count; i++) queues[station.index].push(shortlistRanks[i], shortlist[i]);
}

function pickFromShortlist(station: Station, count: i32): Operation {
  let best = 0;
  let bestScore = Infinity;
  for (let i = 0; i < count; i++) {
    const operation = operations[shortlist[i]];
    const option = optionOn(operation, station)!;
    const score = <f64>appendedStart(operation, option) + PASSING_TOLL * i * option.mode.duration;
    if (score >= bestScore) continue;
    best = i;
    bestScore = score;
  }
  return operations[shortlist[best]];
}

/** Runs an operation in its best option, unless it is optional and neither a budget nor a gain asks for it. */
function decide(operation: Operation): void {
  // The first rule picks for speed alone, in case the cheap modes cannot meet the deadlines.
  const option = bestOption(operation, rule > 0);
  const breach = breachOf(option);
  if (!operation.task.isOptional || breach < 0 || (breach === 0 && option.price < 0)) {
    operation.option = option;
    place(operation, slotOfPosition(placedCount++), appendedStart(operation, option));
    settle();
  }
  release(operation);
  if (operation.isPlaced && option.isBatched) fill(operation);
}

function fill(leader: Operation): void {
  const station = leader.option.holds[0].station;
  const count = takeShortlist(station, BATCH_CANDIDATES);
  for (let i = 0; i < count; i++) {
    const operation = operations[shortlist[i]];
    const option = optionOn(operation, station)!;
    if (isDecided(operation.index) || operation.task.isOptional || breachOf(option) > 0) continue;
    if (option.holds[0].station !== station || !joinLast(operation, option, leader.start)) continue;
    settle();
    release(operation);
  }
  returnShortlist(station, count);
}

function settle(): void {
  propagate(Infinity);
  commit();
}

function release(operation: Operation): void {
  openPredecessors[operation.index] = -1;
  for (let arc = operation.successors; arc; arc = arc!.next) {
    if (--openPredecessors[arc.other.index] > 0) continue;
    events.push(min(max(now, releaseOf(arc.other)), FAR_FUTURE), arc.other.index);
  }
}
