// A plan's schedule by name, and its score as the checker reckons it.

import { scoreSchedule } from "../../check/plan/indicators.js";
import { rankedGoals } from "../../compile/goals.js";
import type { Model } from "../../model/model.js";
import type { Result } from "../../model/result.js";
import type { Candidate } from "../batches.js";
import type { Score } from "../score.js";
import { batchesOf, type Entry, entriesIn, launchesOf } from "./entries.js";
import type { Setting } from "./setting.js";

type Named = Pick<Result, "launches" | "variables">;

export function scheduleIn(
  { model, recipes }: Setting,
  { batches, values = [] }: Omit<Candidate, "score">,
): Named {
  const launches = launchesOf(model, recipes, entriesIn(batches, recipes));
  if (!model.variables?.length) return { launches };
  return {
    launches,
    variables: Object.fromEntries(model.variables.map(({ name }, at) => [name, values[at] + 0])),
  };
}

/** For a valid schedule. */
export function candidateOf(setting: Setting, entries: readonly Entry[], values?: number[]): Candidate {
  const schedule = { batches: batchesOf(entries), values };
  const { launches, variables } = scheduleIn(setting, schedule);
  return { ...schedule, score: scoreOf(setting.model, scoreSchedule(setting.model, launches, variables)) };
}

/** A goal stock counts negatively in a score. */
export function scoreOf(
  model: Model,
  { objectives = [], end }: { objectives?: number[]; end: number },
): Score {
  return [
    ...rankedGoals(model).map((goal, rank) =>
      typeof goal === "string" ? 0 - objectives[rank] : objectives[rank],
    ),
    end,
  ];
}
