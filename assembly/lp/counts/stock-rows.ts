// What stocks ask of the counts. A stock ends at or above its least, and its level, summed over all
// cycles, is not negative. For a tool the second says that the work fits in the time. A column for each
// process, which sums the cycles from its finishes to the end, extends that to what is borrowed by one
// process and given back by another.

import { roundedDown, roundedUp } from "../../common/exact-sum";
import { MAX_EXACT, toLong } from "../../common/memory";
import { spend } from "../../common/work";
import { addTerm, columnCount, confine, endRow, gcd } from "../dense/programme";
import { form } from "./form";
import { Frame } from "./frame";

/** Every process gives back what it takes of it. */
export function isTool(stock: i32): bool {
  return form.gains.start(stock) === form.gains.end(stock);
}

/** Limits each column to the launches that its tools allow one after another. */
export function confineByTools(latest: f64): void {
  const takes = form.takes;
  for (let stock = 0; stock < takes.length; stock++) {
    for (let at = takes.start(stock); at < takes.end(stock) && isTool(stock); at++) {
      const column = takes.indices[at];
      if (form.delays[column] === 0) continue;
      const cycles = max(0, min(latest, form.deadlines[column]) - form.heads[column] - form.tails[column]);
      const atOnce = floor(form.supplies[stock] / takes.values[at]);
      const launches = atOnce === 0 ? 0 : atOnce * floor(cycles / form.delays[column]);
      if (launches <= <f64>MAX_EXACT) confine(column, 0, launches);
    }
  }
  spend(10 * takes.length + 10 * takes.values.length);
}

export function addBalanceRow(stock: i32, frame: Frame): void {
  const gains = form.gains;
  for (let at = gains.start(stock); at < gains.end(stock); at++)
    addTerm(gains.indices[at], -gains.values[at]);
  endRow(frame.isRate ? 0 : form.spares[stock]);
}

/** Returns whether a row was added. */
export function addLevelRow(stock: i32, frame: Frame): bool {
  const takes = form.takes;
  const hasFinishColumns = columnCount > form.endColumn + 1;
  if (takes.start(stock) === takes.end(stock) || !(isTool(stock) || hasFinishColumns)) return false;
  let head = Infinity;
  let tail = Infinity;
  let needStep: i64 = 0;
  let delayStep: i64 = 0;
  for (let at = takes.start(stock); at < takes.end(stock); at++) {
    const column = takes.indices[at];
    addTerm(column, roundedDown(takes.values[at] * form.delays[column]));
    head = min(head, form.heads[column]);
    tail = min(tail, form.tails[column]);
    if (needStep !== 1) needStep = gcd(needStep, toLong(takes.values[at]));
    if (delayStep !== 1) delayStep = gcd(delayStep, toLong(form.delays[column]));
  }
  const gains = form.gains;
  for (let at = gains.start(stock); at < gains.end(stock); at++) {
    addTerm(form.endColumn + 1 + gains.indices[at], -gains.values[at]);
  }
  const units = isTool(stock) ? multipleBelow(form.supplies[stock], needStep) : form.supplies[stock];
  const idle = isTool(stock) ? head + tail : head;
  if (frame.isRate) return endRow(units);
  if (frame.isOpen) {
    addTerm(form.endColumn, -units);
    return endRow(roundedUp(-units * min(idle, frame.earliest)));
  }
  const cycles = max(0, frame.latest - idle);
  return endRow(roundedUp(units * (isTool(stock) ? multipleBelow(cycles, delayStep) : cycles)));
}

function multipleBelow(value: f64, step: i64): f64 {
  return step > 1 && value <= <f64>MAX_EXACT ? value - <f64>(<i64>value % step) : value;
}
