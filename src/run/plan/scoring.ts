// A schedule's score from its figures, apart from the core's own sums.

import { weightsOf } from "../../compile/lots/objectives.js";
import type { Model } from "../../model/model.js";
import type { Indicators } from "../../model/result.js";
import { sumOf } from "../../solve/plan/queries.js";
import type { Schedule } from "../job.js";
import type { Score } from "../score.js";

export function scoreOf(model: Model, schedule: Schedule, end: number): Score {
  return termsOf(model, schedule, end).map((terms) => sumOf(terms, Number));
}

/** Whether no part of the score has been rounded. */
export function isExact(model: Model, schedule: Schedule, score: Score): boolean {
  return termsOf(model, schedule, score[score.length - 1]).every(
    (terms, rank) =>
      sumOf(terms, Math.abs) <= Number.MAX_SAFE_INTEGER && sumOf(terms, Number) === score[rank],
  );
}

/** By objective: the numbers that add up to it. */
function termsOf(model: Model, { stock, indicators }: Schedule, end: number): number[][] {
  const { cost, flowTime, tardiness } = indicators as Indicators;
  return weightsOf(model).map((weights) => [
    weights.makespan * end,
    weights.cost * cost,
    weights.flowTime * flowTime,
    weights.tardiness * tardiness,
    ...Array.from(weights.stocks, ([name, weight]) => -weight * stock[name]),
  ]);
}
