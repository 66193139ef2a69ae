// What is free of the small, plain resources: one byte a cycle, so sixteen cycles to an instruction.

import { Ints, newInts } from "../../../common/memory";
import { spend } from "../../../common/work";
import { Form, Resource, ResourceKind } from "../../../tasks/form";
import { modes, TaskMode, tasks } from "../modes";

const MOST_BYTES = 1 << 25;
/** With longer tasks, a list of steps is quicker than a byte for every cycle. */
const MOST_CYCLES_A_TASK = 200;
/** Room for a window that starts at the last cycle. */
const PADDING = 64;

/** A demand is the need in each of sixteen bytes, then the address of the resource's row. */
const DEMAND_BYTES = 32;
const ROW_OFFSET = 16;

/** By resource: the address of its row, or 0 when it has none. */
let rows: Ints = newInts(0);
let capacities: Ints = newInts(0);
let span = 0;

/** No task will end after `lastCycle`. */
export function prepareGrid(form: Form, lastCycle: i32): void {
  const resources = form.resources;
  rows = newInts(resources.length);
  capacities = newInts(resources.length);
  span = lastCycle;
  if (span > <i64>MOST_CYCLES_A_TASK * tasks || <i64>resources.length * (span + PADDING) > MOST_BYTES) return;
  for (let resource = 0; resource < resources.length; resource++) {
    if (!suitsGrid(resources[resource])) continue;
    rows[resource] = <i32>heap.alloc(span + PADDING);
    capacities[resource] = <i32>resources[resource].capacity;
  }
  clearGrid(span + PADDING);
  for (let mode = 0; mode < modes.length; mode++) listDemands(modes[mode]);
}

export function hasRow(resource: i32): bool {
  return rows[resource] !== 0;
}

/** Frees the cycles before `end`. */
export function clearGrid(end: i32): void {
  for (let resource = 0; resource < rows.length; resource++) {
    if (!hasRow(resource)) continue;
    memory.fill(rows[resource], <u8>capacities[resource], end);
    spend(20 + (end >> 5));
  }
}

/** The first cycle from `start` on at which the mode finds room on the grid for `length` cycles. */
export function fitOnGrid(mode: TaskMode, start: i32, length: i32): i32 {
  const first = mode.firstDemand;
  const last = mode.lastDemand;
  if (first === last) return start;
  if (length > 16) return fitLong(first, last, start, length);
  while (true) {
    const window = start & ~15;
    const free = freeCycles(first, last, window) & ((<u32>-1) << (start & 15));
    const fits = runsOf(free, length);
    if (fits !== 0) return window + ctz(fits);
    start = window + 32 - clz(~free);
  }
}

export function takeFromGrid(mode: TaskMode, start: i32, end: i32): void {
  const first = mode.firstDemand;
  const last = mode.lastDemand;
  if (first === last) return;
  const lowLanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const highLanes = i8x16(16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
  for (let window = start & ~15; window < end; window += 32) {
    const from = i8x16.splat(<i8>max(start - window, 0));
    const to = i8x16.splat(<i8>min(end - window, 32));
    const low = v128.andnot(i8x16.gt_s(to, lowLanes), i8x16.gt_s(from, lowLanes));
    const high = i8x16.gt_s(to, highLanes);
    for (let demand = first; demand < last; demand += DEMAND_BYTES) {
      const need = v128.load(demand);
      const cell = load<i32>(demand, ROW_OFFSET) + window;
      v128.store(cell, i8x16.sub(v128.load(cell), v128.and(need, low)));
      v128.store(cell, i8x16.sub(v128.load(cell, 16), v128.and(need, high)), 16);
    }
    spend(6);
  }
}

/** A task of more than sixteen cycles, looked at from its end: it cannot start before the last full cycle. */
function fitLong(first: i32, last: i32, start: i32, length: i32): i32 {
  let freeUntil = start;
  for (let end = min(start + length, span); end > freeUntil; ) {
    const from = max(end - 32, freeUntil);
    const full = ~freeCycles(first, last, from) << (32 - (end - from));
    if (full === 0) {
      end = from;
    } else {
      freeUntil = min(start + length, span);
      start = end - clz(full);
      end = min(start + length, span);
    }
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
  spend(6 + ((last - first) >> 5));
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

function suitsGrid(resource: Resource): bool {
  if (resource.kind === ResourceKind.Batch || resource.setups) return false;
  return resource.capacity <= 255 && resource.gap === 0 && resource.absences.length === 0;
}

function listDemands(mode: TaskMode): void {
  const demands = mode.source.demands;
  let address = <i32>heap.alloc(demands.length * DEMAND_BYTES);
  mode.firstDemand = address;
  for (let i = 0; i < demands.length; i++) {
    if (!hasRow(demands[i].resource)) continue;
    v128.store(address, i8x16.splat(<i8>demands[i].units));
    store<i32>(address, rows[demands[i].resource], ROW_OFFSET);
    address += DEMAND_BYTES;
  }
  mode.lastDemand = address;
}
