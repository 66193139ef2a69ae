// Simulated annealing of the whole graph, in passes that go forwards and backwards in turn. Tabu search
// sees one longest path. This presses on all long paths at once, which finds the broad shape of a good
// schedule much sooner, and the more so the larger the shop.

import { spend } from "../../../common/work";
import { heads, measureWindow } from "../graph/graph";
import { operations } from "../graph/shop";
import { Pass } from "./pass";
import { SoftMoves } from "./soft-moves";
import { SoftPaths } from "./soft-paths";

/** Parts of the mean length of a task, at the start and at the end. Fitted on shops of 10,000 tasks. */
export const FIRST_TEMPERATURE = 0.3;
const LAST_TEMPERATURE = 0.02;
const FIRST_SOFTNESS = 0.3;
const LAST_SOFTNESS = 0.12;
/** Both fall in so many stages. */
const STAGES = 32;

const paths = new SoftPaths();
const moves = new SoftMoves(paths);
let pass!: Pass;
let firstTemperature: f64 = 0;
let passes = 0;
let plannedPasses = 0;
let stage = 0;

export function prepareAnnealing(): void {
  pass = new Pass(paths, moves);
}

/** The graph's window must be all of it, and its heads up to date. */
export function beginAnnealing(count: i32, temperature: f64, thrift: f32): void {
  let total: f64 = 0;
  let longest = 1;
  let busy = 0;
  for (let at = 0; at < operations.length; at++) {
    const head = heads[at];
    total += head.length;
    if (head.length > 0) busy++;
    longest = max(longest, head.path + head.mirror.floor);
  }
  spend(5 * operations.length);
  paths.rescale(total / max(1, busy), longest);
  moves.thrift = thrift;
  firstTemperature = temperature;
  passes = 0;
  plannedPasses = count;
  enterStage(0);
  pass.reset(longest);
}

/** True when done. The graph then has its true paths again. */
export function continueAnnealing(): bool {
  if (!pass.advance()) return false;
  if (++passes === plannedPasses) {
    measureWindow();
    return true;
  }
  const due = <i32>((<i64>STAGES * (passes + 1) - 1) / plannedPasses);
  if (due > stage) enterStage(due);
  pass.begin();
  return false;
}

function enterStage(next: i32): void {
  const progress = <f64>next / (STAGES - 1);
  stage = next;
  paths.soften(FIRST_SOFTNESS + (LAST_SOFTNESS - FIRST_SOFTNESS) * progress);
  moves.setTemperature(firstTemperature + (LAST_TEMPERATURE - firstTemperature) * progress);
}
