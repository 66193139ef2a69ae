// What is free of the small renewable resources: one byte a cycle, so sixteen cycles to an instruction.

import { newInts } from "../common/memory";
import { spend } from "../common/work";
import { capacities, durations, firstMode, kinds, needs, RENEWABLE, resources, tasks, uses } from "./project";

const MOST_BYTES = 1 << 25;
/** With longer tasks, a list of steps is quicker than a byte for every cycle. */
const MOST_MEAN_DURATION = 200;
/** Room for a window that starts at the last cycle. */
const PADDING = 64;

/** A demand is the need in each of sixteen bytes, then the address of the resource's row. */
const DEMAND_BYTES = 32;
const ROW_OFFSET = 16;

/** By resource: the address of its row, or 0 when it has none. */
let rows = newInts(0);
/** By mode: the address of its first demand. */
let demands = newInts(0);

export function prepareGrid(): void {
  rows = newInts(resources);
  const span = longestSchedule();
  let bytes = span <= <i64>MOST_MEAN_DURATION * tasks ? span : MOST_BYTES;
  for (let resource = 0; resource < resources && bytes < MOST_BYTES; resource++) {
    if (kinds[resource] !== RENEWABLE || capacities[resource] > 255) continue;
    rows[resource] = <i32>heap.alloc(<usize>span + PADDING);
    bytes += span + PADDING;
  }
  clearGrid(span + PADDING);
  listDemands();
}

export function isOnGrid(resource: i32): bool {
  return rows[resource] !== 0;
}

/** Frees the cycles before `end`. */
export function clearGrid(end: i64): void {
  for (let resource = 0; resource < resources; resource++) {
    if (isOnGrid(resource)) memory.fill(rows[resource], <u8>capacities[resource], <usize>end);
  }
  spend(20 * resources);
}

/** The first cycle from `earliest` on at which the mode finds room on the grid. */
export function fitOnGrid(mode: i32, earliest: i64): i64 {
  const first = demands[mode];
  const last = demands[mode + 1];
  if (first === last) return earliest;
  const duration = <i32>durations[mode];
  if (duration > 16) return fitLong(first, last, duration, <i32>earliest);
  let start = <i32>earliest;
  while (true) {
    const window = start & ~15;
    const free = freeCycles(first, last, window) & ((<u32>-1) << (start & 15));
    const fits = runsOf(free, duration);
    if (fits !== 0) return window + ctz(fits);
    start = window + 32 - clz(~free);
  }
}

export function takeFromGrid(mode: i32, start: i64): void {
  const first = demands[mode];
  const last = demands[mode + 1];
  if (first === last) return;
  const end = <i32>(start + durations[mode]);
  const lowLanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const highLanes = i8x16(16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
  for (let window = <i32>start & ~15; window < end; window += 32) {
    const from = i8x16.splat(<i8>max(<i32>start - window, 0));
    const to = i8x16.splat(<i8>min(end - window, 32));
    const low = v128.andnot(i8x16.gt_s(to, lowLanes), i8x16.gt_s(from, lowLanes));
    const high = i8x16.gt_s(to, highLanes);
    for (let demand = first; demand < last; demand += DEMAND_BYTES) {
      const need = v128.load(demand);
      const cell = load<i32>(demand, ROW_OFFSET) + window;
      v128.store(cell, i8x16.sub(v128.load(cell), v128.and(need, low)));
      v128.store(cell, i8x16.sub(v128.load(cell, 16), v128.and(need, high)), 16);
    }
  }
}

/** A task of more than sixteen cycles: within each sixteen, only the first and last full cycle matter. */
function fitLong(first: i32, last: i32, duration: i32, start: i32): i32 {
  for (let window = start & ~15; window < start + duration; window += 16) {
    const full = ~freeCycles(first, last, window) & (0xffff << max(start - window, 0)) & 0xffff;
    if (full !== 0 && window + <i32>ctz(full) < start + duration) start = window + 32 - clz(full);
  }
  return start;
}

/** One bit for each of the 32 cycles from `window` on: set where every demand is met. */
function freeCycles(first: i32, last: i32, window: i32): u32 {
  const none = i8x16.splat(0);
  let lowShort = none;
  let highShort = none;
  for (let demand = first; demand < last; demand += DEMAND_BYTES) {
    const need = v128.load(demand);
    const cell = load<i32>(demand, ROW_OFFSET) + window;
    lowShort = v128.or(lowShort, i8x16.sub_sat_u(need, v128.load(cell)));
    highShort = v128.or(highShort, i8x16.sub_sat_u(need, v128.load(cell, 16)));
  }
  spend(10);
  return i8x16.bitmask(i8x16.eq(lowShort, none)) | (i8x16.bitmask(i8x16.eq(highShort, none)) << 16);
}

/** The bits at which a run of `length` set bits begins, for lengths up to sixteen and without a branch. */
function runsOf(bits: u32, length: i32): u32 {
  const shift = length - 1;
  bits &= bits >> ((shift + 8) >> 4);
  bits &= bits >> ((shift + 4) >> 3);
  bits &= bits >> ((shift + 2) >> 2);
  return bits & (bits >> ((shift + 1) >> 1));
}

function longestSchedule(): i64 {
  let total: i64 = 0;
  for (let task = 0; task < tasks; task++) {
    let longest: i64 = 0;
    for (let mode = firstMode[task]; mode < firstMode[task + 1]; mode++)
      longest = max(longest, durations[mode]);
    total += longest;
  }
  return total;
}

function listDemands(): void {
  demands = newInts(durations.length + 1);
  let demand = <i32>heap.alloc(needs.length * DEMAND_BYTES);
  for (let mode = 0; mode < durations.length; mode++) {
    demands[mode] = demand;
    for (let use = uses.offsets[mode]; use < uses.offsets[mode + 1]; use++) {
      if (!isOnGrid(uses.items[use])) continue;
      v128.store(demand, i8x16.splat(<i8>needs[use]));
      store<i32>(demand, rows[uses.items[use]], ROW_OFFSET);
      demand += DEMAND_BYTES;
    }
  }
  demands[durations.length] = demand;
}
