// Ruin and recreate for jobs, which are paths of precedences: their operations go back one by one,
// each where it would end soonest and delay the next batch least.

import { chance, randomBelow } from "../../../common/random";
import { spend } from "../../../common/work";
import { choose, detach, place } from "../batches";
import { Arc, Link, Operation, Option } from "../graph";
import { distanceAfter, linkAt, rowOf } from "../machines";
import { freeSlot, leaderCount, leaders, occupants, SPACING, slotAt } from "../order";
import { endOf, startOf } from "../timing";
import {
  dragRelatives,
  lastSlotBefore,
  randomDirection,
  randomOption,
  randomScale,
  releaseOf,
} from "./relocate";

const LONGEST_PATH = 16;
/** On each machine, for each operation. */
const POSITIONS_TRIED = 3;

class Path {
  steps: StaticArray<Operation> = new StaticArray<Operation>(LONGEST_PATH);
  length: i32 = 0;

  /** A random path through `operation`, with up to `reach` steps before it and at least as many after. */
  trace(operation: Operation, reach: i32): void {
    for (let left = reach; left > 0; left--) {
      const before = randomRelative(operation.predecessors);
      if (!before) break;
      operation = before;
    }
    this.length = 0;
    let step: Operation | null = operation;
    for (; step && this.length < 2 * reach; step = randomRelative(step.successors)) {
      this.steps[this.length++] = step;
    }
  }

  detach(): bool {
    for (let i = 0; i < this.length; i++) {
      if (!detach(this.steps[i])) return false;
    }
    return true;
  }

  insertFrom(time: i32): bool {
    for (let i = 0; i < this.length; i++) {
      if (!insertGreedily(this.steps[i], time)) return false;
    }
    return true;
  }
}

class Spot {
  option!: Option;
  slot: i32;
  start: i32;
  score: f64;
}

const first = new Path();
const second = new Path();
const best = new Spot();

/** Puts a job, or a part of one, back at a nearby time. */
export function reinsertJob(operation: Operation): bool {
  first.trace(operation, chance(0.5) ? 1 : LONGEST_PATH / 2);
  const head = first.steps[0];
  const span = first.steps[first.length - 1].end - head.start;
  const time = head.start + randomDirection() * randomScale(span + 1) * (1 + randomBelow(3));
  return first.detach() && first.insertFrom(time);
}

/** Lets two jobs exchange their starts. */
export function swapJobs(operation: Operation): bool {
  const position = operation.slot / SPACING + randomDirection() * randomScale(min(leaderCount, 512));
  if (position < 0 || position >= leaderCount || !leaders[position].isPlaced) return false;
  first.trace(operation, LONGEST_PATH / 2);
  if (!first.detach() || !leaders[position].isPlaced) return false;
  second.trace(leaders[position], LONGEST_PATH / 2);
  const startOfFirst = first.steps[0].start;
  return second.detach() && first.insertFrom(second.steps[0].start) && second.insertFrom(startOfFirst);
}

/** Places a detached operation at `time` or a little later, in the best of its options. */
export function insertGreedily(operation: Operation, time: i32): bool {
  const ready = max(time, releaseOf(operation));
  const slot = max(lastSlotBefore(operation) + 1, slotAt(ready));
  best.score = Infinity;
  if (chance(0.1)) tryOption(operation, randomOption(operation), ready, slot);
  else
    for (let i = 0; i < operation.options.length; i++)
      tryOption(operation, operation.options[i], ready, slot);
  choose(operation, best.option);
  operation.notBefore = operation.earlinessRate > 0 && chance(0.5) ? best.start : 0;
  return place(operation, freeSlot(best.slot, 1), best.start) && dragRelatives(operation);
}

function tryOption(operation: Operation, option: Option, ready: i32, slot: i32): void {
  if (option.holds.length === 0) {
    consider(option, slot, ready, endOf(option, startOf(option, ready), option.mode.duration));
    return;
  }
  const station = option.holds[0].station;
  const row = rowOf(station, operation);
  let previous = linkAt(station.machines[randomBelow(station.machines.length)], slot);
  for (let tried = 0; tried < POSITIONS_TRIED; tried++) {
    const start = startOf(option, max(ready, previous.owner.end + distanceAfter(previous, row)));
    const end = endOf(option, start, option.mode.duration);
    const score = <f64>end + delayOf(previous.next, row, end);
    if (score < best.score) consider(option, slotAfter(previous, slot, start), start, score);
    spend(40);
    previous = previous.next;
    if (previous.isHead) return;
  }
}

/** The cycles by which a link is pushed back, when a batch of that row ends before it at `end`. */
function delayOf(link: Link, row: i32, end: i32): i32 {
  if (link.isHead) return 0;
  const resource = link.machine!.station.resource;
  const setups = resource.setups;
  return max(0, end + max(resource.gap, setups ? setups.delay(row, link.row) : 0) - link.owner.start);
}

/** A slot from `least` on between a link and the next, near the slot for `start`. */
function slotAfter(previous: Link, least: i32, start: i32): i32 {
  const limit = previous.next.isHead ? occupants.length : previous.next.owner.slot;
  return max(max(least, previous.owner.slot + 1), min(slotAt(start), limit - SPACING / 4));
}

function consider(option: Option, slot: i32, start: i32, score: f64): void {
  if (score >= best.score) return;
  best.option = option;
  best.slot = slot;
  best.start = start;
  best.score = score;
}

function randomRelative(arcs: Arc | null): Operation | null {
  let picked: Operation | null = null;
  let count = 0;
  for (let arc = arcs; arc; arc = arc!.next) {
    if (arc.other.isPlaced && (++count === 1 || randomBelow(count) === 0)) picked = arc.other;
    spend(4);
  }
  return picked;
}
