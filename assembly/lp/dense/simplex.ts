// The dual simplex method reaches a feasible point from any basis, and the primal one then the best.
// So a solve can follow any change of bounds or costs, and starts from where the last one ended.

import { sliceIsOver } from "../../common/work";
import { rowCount } from "./programme";
import {
  basic,
  cell,
  lower,
  pivot,
  pivotsSinceReset,
  reducedCosts,
  refreshReducedCosts,
  refreshValues,
  reset,
  rowOf,
  shift,
  upper,
  values,
  width,
} from "./tableau";

export enum State {
  Running,
  Optimal,
  Infeasible,
  Unbounded,
  Failed,
}

const TINY_PIVOT = 1e-10;
const TINY_COST = 1e-11;

let isFeasible = false;
let steps = 0;
/** After `Infeasible`: the row that cannot be met. */
export let blockedRow = 0;

export function beginSolve(): void {
  if (pivotsSinceReset > 200 + 4 * width) reset();
  refreshValues();
  refreshValues();
  refreshReducedCosts();
  // The dual method needs costs for which this basis is the best; the true ones come back after it.
  for (let j = 0; j < width; j++) if (gainOf(j) > 0) reducedCosts[j] = 0;
  isFeasible = false;
  steps = 0;
}

/** Goes on to the end of the slice. The answer is a proposal: see certificate.ts. */
export function solve(): State {
  let state = State.Running;
  while (state === State.Running && !sliceIsOver()) {
    if (++steps > 100 + 20 * width) state = State.Failed;
    else state = isFeasible ? primalStep() : dualStep();
  }
  if (state === State.Failed) reset();
  if (state === State.Optimal) refreshValues();
  return state;
}

/** After many steps, take the first candidate instead of the best: that cannot cycle (Bland). */
function isStalling(): bool {
  return steps > 20 + 2 * width;
}

/** +1 for a variable that can rise from its bound, -1 for one that can fall, otherwise 0. */
function freedomOf(variable: i32): f64 {
  if (rowOf[variable] >= 0 || lower[variable] === upper[variable]) return 0;
  return values[variable] > lower[variable] ? -1 : 1;
}

function gainOf(variable: i32): f64 {
  return freedomOf(variable) * reducedCosts[variable];
}

function violationOf(variable: i32): f64 {
  const value = values[variable];
  const excess = max(lower[variable] - value, value - upper[variable]);
  return excess > 1e-8 + 4e-15 * abs(value) ? excess : 0;
}

function dualStep(): State {
  let row = -1;
  for (let i = 0; i < rowCount; i++) {
    if (violationOf(basic[i]) === 0) continue;
    if (row < 0 || (isStalling() ? basic[i] < basic[row] : violationOf(basic[i]) > violationOf(basic[row])))
      row = i;
  }
  if (row < 0) {
    isFeasible = true;
    refreshReducedCosts();
    return State.Running;
  }
  const leaving = basic[row];
  const bound = values[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
  const entering = cheapestRepair(row, values[leaving] < bound ? -1 : 1);
  if (entering < 0) {
    blockedRow = row;
    return State.Infeasible;
  }
  shift(entering, (values[leaving] - bound) / cell(row, entering));
  values[leaving] = bound;
  pivot(row, entering);
  return State.Running;
}

/** The variable that moves the row's basic one against `direction` at the least cost. */
function cheapestRepair(row: i32, direction: f64): i32 {
  let best = -1;
  let bestRatio = Infinity;
  let bestSize: f64 = 0;
  for (let j = 0; j < width; j++) {
    const size = direction * cell(row, j) * freedomOf(j);
    if (size < TINY_PIVOT) continue;
    const ratio = max(0, -gainOf(j)) / size;
    const isTie = ratio <= bestRatio * (1 + 1e-9) && size > bestSize && !isStalling();
    if (ratio >= bestRatio * (1 - 1e-9) && !isTie) continue;
    best = j;
    bestRatio = ratio;
    bestSize = size;
  }
  return best;
}

function primalStep(): State {
  let entering = -1;
  for (let j = 0; j < width; j++) {
    if (gainOf(j) <= TINY_COST) continue;
    if (entering < 0 || (gainOf(j) > gainOf(entering) && !isStalling())) entering = j;
  }
  if (entering < 0) return State.Optimal;
  const direction = freedomOf(entering);
  let step = upper[entering] - lower[entering];
  let row = -1;
  for (let i = 0; i < rowCount; i++) {
    const fall = direction * cell(i, entering);
    if (abs(fall) < TINY_PIVOT) continue;
    const room = max(0, fall > 0 ? values[basic[i]] - lower[basic[i]] : upper[basic[i]] - values[basic[i]]);
    const reach = room / abs(fall);
    if (reach > step || (reach === step && (row < 0 || !winsTie(i, row, entering)))) continue;
    step = reach;
    row = i;
  }
  if (step === Infinity) return State.Unbounded;
  shift(entering, direction * step);
  if (row < 0) {
    values[entering] = direction > 0 ? upper[entering] : lower[entering];
    return State.Running;
  }
  const leaving = basic[row];
  values[leaving] = direction * cell(row, entering) > 0 ? lower[leaving] : upper[leaving];
  pivot(row, entering);
  return State.Running;
}

function winsTie(row: i32, other: i32, entering: i32): bool {
  return isStalling() ? basic[row] < basic[other] : abs(cell(row, entering)) > abs(cell(other, entering));
}
