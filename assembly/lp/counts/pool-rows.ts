// What resources ask of the counts: the work that is due by some cycle fits in the working time before it.

import { roundedDown, roundedUp } from "../../common/exact-sum";
import { toLong } from "../../common/memory";
import { spend } from "../../common/work";
import { addTerm, endRow, gcd, most } from "../dense/programme";
import { form } from "./form";
import { Frame } from "./frame";
import { Packing, Resource } from "./resource";

/** A pool gets a row for its last deadline, and for so many of its first. */
const EARLY_DEADLINES = 4;

const packing = new Packing();

export function addPoolRows(pool: i32, frame: Frame): void {
  packing.rest = leastRest(pool);
  addDeadlineRows(pool, frame.latest);
  if (frame.isOpen) addOpenRow(pool, frame.earliest);
  if (packing.rest === 0 || !hasWorkloads(pool)) return;
  packing.rest = 0;
  addDeadlineRows(pool, frame.latest);
}

function memberAt(at: i32): Resource {
  return form.resources[form.members.indices[at]];
}

function leastRest(pool: i32): i64 {
  let rest = i64.MAX_VALUE;
  for (let at = form.members.start(pool); at < form.members.end(pool); at++)
    rest = min(rest, memberAt(at).rest);
  return rest;
}

function hasWorkloads(pool: i32): bool {
  for (let at = form.members.start(pool); at < form.members.end(pool); at++) {
    if (memberAt(at).workloads.length > 0) return true;
  }
  return false;
}

function addDeadlineRows(pool: i32, latest: f64): void {
  const holders = form.holders;
  let last: f64 = 0;
  for (let at = holders.start(pool); at < holders.end(pool); at++) {
    last = max(last, min(latest, form.deadlines[holders.indices[at]]));
  }
  let deadline = deadlineAfter(pool, 0);
  for (let rows = 0; rows < EARLY_DEADLINES && deadline < last; rows++) {
    addDeadlineRow(pool, deadline, deadline);
    deadline = deadlineAfter(pool, deadline);
  }
  if (last < Infinity) addDeadlineRow(pool, Infinity, last);
}

function deadlineAfter(pool: i32, cycle: f64): f64 {
  let next = Infinity;
  for (let at = form.holders.start(pool); at < form.holders.end(pool); at++) {
    const deadline = form.deadlines[form.holders.indices[at]];
    if (deadline > cycle) next = min(next, deadline);
  }
  return next;
}

/** The columns that are due by `deadline` end by `end`. */
function addDeadlineRow(pool: i32, deadline: f64, end: f64): void {
  const start = min(addWork(pool, deadline), end);
  let limit: f64 = 0;
  for (let at = form.members.start(pool); at < form.members.end(pool); at++) {
    limit = roundedUp(limit + memberAt(at).available(toLong(start), toLong(end), packing));
  }
  endRow(limit);
}

/** The same with the end's column, as if the pool never closed. */
function addOpenRow(pool: i32, earliestEnd: f64): void {
  const start = min(addWork(pool, Infinity), earliestEnd);
  let units: f64 = 0;
  for (let at = form.members.start(pool); at < form.members.end(pool); at++) {
    units = roundedUp(units + memberAt(at).capacity);
  }
  addTerm(form.endColumn, -units);
  endRow(roundedUp(units * (<f64>packing.rest - start)));
}

/** Opens a row with the work that is due by `deadline`, sets the packing's step and returns the first start. */
function addWork(pool: i32, deadline: f64): f64 {
  const holders = form.holders;
  let start = Infinity;
  let step: i64 = 0;
  for (let at = holders.start(pool); at < holders.end(pool); at++) {
    const column = holders.indices[at];
    if (form.deadlines[column] > deadline || most[column] === 0) continue;
    const cycles = toLong(form.delays[column]) + packing.rest;
    addTerm(column, roundedDown(holders.values[at] * <f64>cycles));
    start = min(start, form.heads[column]);
    if (step !== 1) step = gcd(step, cycles);
  }
  packing.step = form.pauses[pool] ? 1 : max(1, step);
  spend(20 * (holders.end(pool) - holders.start(pool)));
  return start;
}
