// The periodic engine: schedules for long cyclic projects, from the rates of a linear programme.
// See docs/periodic.md. Its other side is src/wasm/periodic-engine.ts.

import { Floats, newFloats, reserve } from "../common/memory";
import { seedRandom } from "../common/random";
import { beginSlice, workDone } from "../common/work";
import { readFactory } from "./read";
import { Search } from "./search";

export { newFloats, newInts } from "../common/memory";

const ENTRY = 6;

let search: Search | null = null;
let output = newFloats(0);

/** Returns the work done. */
export function load(numbers: Floats, seed: u32): i32 {
  beginSlice(0);
  seedRandom(seed);
  readFactory(numbers);
  search = new Search();
  return workDone();
}

/** Returns the work done, or its complement when there is nothing more to try. */
export function step(work: i32): i32 {
  beginSlice(work);
  return search!.advance() ? workDone() : ~workDone();
}

export function improvements(): i32 {
  return search!.improvements;
}

export function failures(): i32 {
  return search!.failures;
}

/** On the first level of the score. */
export function bound(): f64 {
  return search!.shop.rates.bound;
}

/** The launches that the rates come to, and the cycles that they take. Both are 0 until there are rates. */
export function plannedLaunches(): f64 {
  return search!.plannedLaunches;
}

export function plannedCycles(): f64 {
  return search!.plannedCycles;
}

export function score(): Floats {
  return search!.score;
}

/** Of the best schedule: the period, or 0; what the first goal gains in a cycle, and at most could; the bottleneck. */
export function steady(): Floats {
  const rates = search!.shop.rates;
  return [search!.period, search!.gainPerCycle, rates.rateBound, rates.bottleneck];
}

/** The number of entries in the best schedule, and then the cycle, recipe, count, every, times and span of each. */
export function schedule(): Floats {
  const best = search!.best;
  output = reserve<f64>(output, 1 + ENTRY * best.length);
  let at = 1;
  for (let entry = 0; entry < best.length; entry++) {
    if (best.times[entry] === 0) continue;
    output[at++] = best.cycles[entry];
    output[at++] = best.recipes[entry];
    output[at++] = best.counts[entry];
    output[at++] = best.times[entry] > 1 ? best.every[entry] : 0;
    output[at++] = best.times[entry];
    output[at++] = best.spans[entry];
  }
  output[0] = (at - 1) / ENTRY;
  return output;
}
