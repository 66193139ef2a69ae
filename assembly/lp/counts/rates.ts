// The count relaxation in launches per cycle: what a pattern that repeats for ever can do at best.

import { copy } from "../../common/memory";
import { sliceIsOver } from "../../common/work";
import { certifiedBound, dualOf } from "../dense/certificate";
import { columnCount, costs, endRow } from "../dense/programme";
import { beginSolve, State, solve } from "../dense/simplex";
import { cellCount, loadTableau, MAX_CELLS, objective, values, worth } from "../dense/tableau";
import { form } from "./form";
import { Frame } from "./frame";
import { addTerms, levelRows, relax, setCosts } from "./relaxation";
import { isTool } from "./stock-rows";

/** A certified bound is whole, so the rate is scaled up to about this. */
const RESOLUTION: f64 = 1e13;

/** No steady rate is higher. Infinity in a project that grows, or in a model that is too large. */
export let goalPerCycle: f64 = 0;
/** The fewest with which that rate is had. */
export let launchesPerCycle: f64 = 0;
/** The stock of which one more would raise the rate most, or -1. */
export let bottleneck = -1;

const frame = new Frame();
let level = 0;
let isSolving = false;

export function beginRates(goalLevel: i32): void {
  level = goalLevel;
  goalPerCycle = Infinity;
  launchesPerCycle = 0;
  bottleneck = -1;
  frame.isRate = true;
  frame.latest = 1;
  relax(frame);
  setCosts(level);
  isSolving = cellCount() <= MAX_CELLS;
  if (isSolving) load();
}

function load(): void {
  loadTableau();
  copy<f64>(objective, costs, columnCount);
  beginSolve();
}

/** Goes on to the end of the slice. Returns whether the rates are known. */
export function continueRates(): bool {
  while (isSolving && !sliceIsOver()) {
    const state = solve();
    isSolving = state === State.Running;
    if (state !== State.Optimal) continue;
    launchesPerCycle = 0;
    for (let column = 0; column < form.endColumn; column++) launchesPerCycle += values[column];
    if (goalPerCycle === Infinity) takeBestRate();
  }
  return !isSolving;
}

/** And starts on the fewest launches at that rate. */
function takeBestRate(): void {
  const rate = worth();
  let scale: f64 = 1;
  while (rate * scale < RESOLUTION && scale < RESOLUTION * RESOLUTION) scale *= 2;
  goalPerCycle = (certifiedBound(scale) + 1) / scale;
  findBottleneck();
  isSolving = rate > 0 && goalPerCycle < Infinity;
  if (!isSolving) {
    launchesPerCycle = 0;
    return;
  }
  addTerms(form.objectives, level);
  endRow(-rate * (1 - 1e-9));
  costs.fill(0).fill(-1, 0, form.endColumn);
  load();
}

function findBottleneck(): void {
  let highest: f64 = 0;
  for (let stock = 0; stock < form.supplies.length; stock++) {
    // What is passed along a loop has one price in all its forms: name the form there is at the start.
    if (levelRows[stock] < 0 || form.supplies[stock] === 0) continue;
    const price = dualOf(levelRows[stock]) * (isTool(stock) ? 1 : 1 - 1e-6);
    if (price <= highest) continue;
    highest = price;
    bottleneck = stock;
  }
}
