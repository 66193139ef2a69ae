// Now and then the beam stops, and the programme is solved for its most promising states.

import { address, clear, dot, leastAlong } from "../../common/vectors";
import { draft } from "../../simulate/tidy";
import { processes } from "../model";
import { measureBand } from "../programme/cholesky";
import { grid, useGrid } from "../programme/grid";
import { fitToMatrix, prices, supply } from "../programme/interior";
import { buildMatrix, rowCount } from "../programme/matrix";
import { bestState, stateCount, states } from "./beam";
import { CUTS, loadCut, regridCuts, storeCut } from "./cuts";
import { Launch } from "./history";
import { penaltyOf, priceCycle } from "./penalty";
import { adoptPlan } from "./plan";
import { LAUNCHED, State } from "./state";

/** Values are raised by more than a whole pass can lose to rounding. */
const SAFETY = 1 + 1e-9;

const path: Launch[] = [];
let cutsMade = 0;
let subject: State | null = null;
/** The highest value that a programme of this review has had. */
let bestValue: f64 = 0;

export function forgetCuts(): void {
  cutsMade = 0;
}

/** Sets up the programme on knots that start at the present. */
export function startReview(cycles: i32[]): void {
  useGrid(cycles);
  buildMatrix();
  measureBand();
  fitToMatrix();
  regridCuts(cutsMade > 0);
  bestValue = -Infinity;
  for (let at = 0; at < stateCount; at++) states[at].isSolved = false;
}

/** Gives the programme the supply of the best state, unless that has been solved for already. */
export function pickState(): bool {
  const state = bestState();
  if (state.isSolved) return false;
  state.isSolved = true;
  subject = state;
  clear(supply, rowCount);
  state.writeSupply(supply);
  let tightest = 0;
  for (let cut = 1; cut < CUTS; cut++) if (state.numbers[cut] < state.numbers[tightest]) tightest = cut;
  loadCut(tightest);
  return true;
}

/** Lets the prices just found take the place of the oldest, and returns the picked state's value. */
export function addCut(): f64 {
  const value = valueAtPrices(subject as State);
  if (!(value <= bestValue)) {
    bestValue = value;
    adoptPlan(subject as State, value);
    priceCycle(grid.cycles[0]);
  }
  const from = cutsMade % CUTS;
  const to = cutsMade++ === 0 ? CUTS : from + 1;
  for (let cut = from; cut < to; cut++) storeCut(cut);
  for (let at = 0; at < stateCount; at++) {
    const state = states[at];
    state.numbers.fill(valueAtPrices(state), from, to);
    state.numbers.fill(0, LAUNCHED, LAUNCHED + processes.length);
    state.bound = leastAlong(state.values, state.values, 0, CUTS);
    state.penalty = penaltyOf(state);
  }
  return value;
}

function valueAtPrices(state: State): f64 {
  return SAFETY * dot(address(supply, 0), address(prices, 0), state.writeSupply(supply));
}

/** Writes the launches of the best state to the draft. */
export function draftBestState(): void {
  for (let launch = bestState().last; launch; launch = launch!.previous) path.push(launch);
  draft.clear();
  while (path.length > 0) {
    const launch = path.pop();
    draft.add(launch.cycle, processes[launch.process].number, launch.count);
  }
}
