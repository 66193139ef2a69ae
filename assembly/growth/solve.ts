// Solves the programme for the state that was picked last, and adds its prices as a cut.

import { MAX_EXACT } from "../common/memory";
import { next } from "../common/script";
import { arePricesFeasible } from "./beam/cuts";
import { addCut } from "./beam/review";
import { factorise } from "./programme/cholesky";
import {
  areRowsBalanced,
  beginStep,
  dualValue,
  finishStep,
  measureError,
  startCold,
  startWarm,
} from "./programme/interior";
import { measureRoughness } from "./programme/knots";

/** A programme worth more than this is unbounded. */
export const RUNAWAY = 1e25;
/** Further steps would only add rounding noise. */
const EXHAUSTED = 1e-10;
const FULL = 0.99 * <f64>MAX_EXACT;
const COLD_STEPS = 150;
const WARM_STEPS = 50;

/** Of the last programme. It is a bound unless the model keeps exact, and Infinity if it ran away. */
export let solvedValue: f64 = 0;
/** Every cut of the pass so far came from feasible prices. */
export let areCutsSound = true;

let tolerance: f64 = 0;
let keepsExact = false;
let stepsLeft = 0;

export function beginSolving(error: f64, isKeptExact: bool): void {
  tolerance = error;
  keepsExact = isKeptExact;
  areCutsSound = true;
}

export function solveProgramme(isCold: bool): void {
  if (isCold) startCold();
  else startWarm(tolerance / 4);
  stepsLeft = isCold ? COLD_STEPS : WARM_STEPS;
  next(iterate);
}

function iterate(): void {
  if (stepsLeft-- === 0 || isSolved()) next(conclude);
  else {
    beginStep();
    next(continueStep);
  }
}

function continueStep(): void {
  if (factorise()) next(continueStep);
  else next(finishStep, iterate);
}

function isSolved(): bool {
  const error = measureError();
  const value = dualValue();
  if (!(value < RUNAWAY)) return true;
  // Once the goal's own limit is all that binds, other prices vanish and the error overlooks their rows.
  if (keepsExact && value > FULL) return error < tolerance && areRowsBalanced();
  return error < EXHAUSTED || (error < tolerance && arePricesFeasible());
}

function conclude(): void {
  const isFeasible = arePricesFeasible();
  areCutsSound = areCutsSound && isFeasible;
  measureRoughness();
  const value = addCut();
  solvedValue = isFeasible || (keepsExact && value < RUNAWAY) ? value : Infinity;
}
