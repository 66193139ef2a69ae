// Replays launches one after another and stops at the first fault. A sum that passes `MAX_EXACT`
// may be rounded, but never to below it, so doubles decide every comparison exactly.

import { Floats, Ints, MAX_EXACT, newFloats, newInts } from "../common/memory";
import { Arrival, Arrivals } from "./arrivals";

/** In the order of the host's list. */
enum Reason {
  GoesBack,
  TooLate,
  Insufficient,
  Overflow,
}

/** Process `p` takes the items from `bounds[2p]` to `bounds[2p + 1]`, and gives those from there to the next. */
let delays = newFloats(0);
let bounds = newInts(0);
let stocks = newInts(0);
let quantities = newFloats(0);
let levels = newFloats(0);
let horizon: f64 = 0;

const arrivals = new Arrivals();
let now: f64 = 0;
let lastEnd: f64 = 0;
const fault = newFloats(6);

export function setUp(
  processDelays: Floats,
  itemBounds: Ints,
  itemStocks: Ints,
  itemQuantities: Floats,
  stockLevels: Floats,
  lastCycle: f64,
): void {
  delays = processDelays;
  bounds = itemBounds;
  stocks = itemStocks;
  quantities = itemQuantities;
  levels = stockLevels;
  horizon = lastCycle;
  arrivals.expect(delays.length);
}

/** The reason, then the cycle, process, count and place of the launch at fault, and the item. */
export function failure(): Floats {
  return fault;
}

export function present(): f64 {
  return now;
}

/** The cycle by which everything now under way has finished. */
export function busyUntil(): f64 {
  return max(now, lastEnd);
}

/** Moves the present, and everything under way, ahead. */
export function jump(cycles: f64, places: f64): void {
  now += cycles;
  lastEnd += cycles;
  arrivals.shift(<i64>cycles, places);
}

/** Launches `size` lines of a log. Returns how many passed: fewer at a fault, or at a process that is none. */
export function replay(cycles: Floats, processes: Ints, size: i32, firstPlace: f64): i32 {
  for (let at = 0; at < size; at++) {
    if (processes[at] >= delays.length) return at;
    if (!inline.always(launch(cycles[at], processes[at], 1, firstPlace + at))) return at;
  }
  return size;
}

/** False at a fault, after which nothing more may be launched. */
export function launch(cycle: f64, process: i32, count: f64, place: f64): bool {
  if (cycle < now) return fail(Reason.GoesBack, cycle, process, count, place, 0);
  if (!inline.always(advance(cycle))) return false;
  const end = cycle + delays[process];
  if (end > horizon) return fail(Reason.TooLate, cycle, process, count, place, 0);
  const first = bounds[2 * process];
  for (let item = first, last = bounds[2 * process + 1]; item < last; item++) {
    const left = levels[stocks[item]] - quantities[item] * count;
    if (left < 0) {
      for (let taken = first; taken < item; taken++) levels[stocks[taken]] += quantities[taken] * count;
      return fail(Reason.Insufficient, cycle, process, count, place, item);
    }
    levels[stocks[item]] = left;
  }
  if (end > lastEnd) lastEnd = end;
  inline.always(arrivals.add(<i64>end, process, count, place));
  return true;
}

/** Hands over the results that are due by `cycle`. False when a stock overflows. */
export function advance(cycle: f64): bool {
  const limit = <i64>cycle;
  for (;;) {
    let arrival = inline.always(arrivals.take(limit));
    if (arrival === null) break;
    for (; arrival !== null; arrival = inline.always(arrivals.release(arrival)))
      if (!inline.always(deliver(arrival))) return false;
  }
  if (cycle > now) now = cycle;
  return true;
}

function deliver(arrival: Arrival): bool {
  const process = arrival.process;
  for (let item = bounds[2 * process + 1], last = bounds[2 * process + 2]; item < last; item++) {
    const level = levels[stocks[item]] + quantities[item] * arrival.count;
    if (level > <f64>MAX_EXACT) {
      now = <f64>arrival.cycle;
      return fail(Reason.Overflow, now - delays[process], process, arrival.count, arrival.place, item);
    }
    levels[stocks[item]] = level;
  }
  return true;
}

function fail(reason: Reason, cycle: f64, process: i32, count: f64, place: f64, item: i32): bool {
  fault[0] = reason;
  fault[1] = cycle;
  fault[2] = process;
  fault[3] = count;
  fault[4] = place;
  fault[5] = item;
  return false;
}
