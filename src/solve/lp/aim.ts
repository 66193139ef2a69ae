// What the next pass is to beat, and what its ceiling then proves.

import type { Problem } from "../../compile/flows/problem.js";
import { provenLevels, type Score } from "../../run/score.js";

export interface Aim {
  /** By goal: the worth of one unit. */
  weights: number[];
  horizon: number;
  /** The least worth that would beat the best schedule. */
  target: number;
  /** What holds if nothing within the horizon is worth more than `ceiling`. */
  conclude(ceiling: number): Score;
}

/** More of the first goal that is not yet proven, by `horizon`. */
export function aimHigher(problem: Problem, best: Score, bound: Score, horizon: number): Aim {
  const level = Math.min(provenLevels(best, bound), problem.goals.length - 1);
  const weights = weigh(best, level);
  const isWhole = level === 0 && horizon === problem.horizon;
  return {
    weights,
    horizon,
    target: worthOf(best, weights) + 1,
    conclude: (ceiling) => (isWhole ? [-Math.max(Math.floor(ceiling), -best[0])] : []),
  };
}

/** The goals of `best`, by an earlier `horizon`. */
export function aimEarlier(problem: Problem, best: Score, bound: Score, horizon: number): Aim {
  const goals = best.slice(0, -1);
  const weights = weigh(best, goals.length - 1);
  const target = worthOf(best, weights);
  const areGoalsProven = provenLevels(best, bound) >= problem.goals.length;
  return {
    weights,
    horizon,
    target,
    conclude: (ceiling) => (areGoalsProven && ceiling < target ? [...goals, horizon + 1] : []),
  };
}

/** Weights for the goals up to `level`, under which a unit of each outweighs much of the next. */
function weigh(best: Score, level: number): number[] {
  const weights = new Array<number>(level + 1).fill(1);
  for (let at = level; at > 0; at--) weights[at - 1] = weights[at] * (2 - 2 * best[at]);
  return weights;
}

function worthOf(score: Score, weights: number[]): number {
  return weights.reduce((sum, weight, level) => sum - weight * score[level], 0);
}
