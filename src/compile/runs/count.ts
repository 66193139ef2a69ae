// The fewest and the most launches of each process that a best schedule can hold.

import type { Model, Stock } from "../../model/model.js";
import type { Steps } from "../../run/steps.js";
import type { Recipe } from "../recipes.js";
import { capByDemand } from "./demand.js";
import { ledgerOf, type Runs } from "./ledger.js";
import { type Mentions, mentionsOf } from "./mentions.js";
import { capBySupply, capByTime } from "./supply.js";

export interface RunCounts {
  /** By process. */
  runs: Runs[];
  mentions: Mentions;
  /** False when launches were left out that some best schedule might need. */
  isExhaustive: boolean;
}

export function* countRuns(
  model: Model,
  recipes: readonly Recipe[],
  stocks: readonly Stock[],
  horizon: number,
): Steps<RunCounts> {
  const ledger = yield* ledgerOf(model, recipes, stocks);
  const counts = { runs: ledger.runs, mentions: mentionsOf(model), isExhaustive: true };
  yield* capByTime(model, ledger, horizon);
  yield* capBySupply(ledger);
  if (counts.runs.every(({ least, most }) => most <= Math.max(1, least))) return counts;
  counts.isExhaustive = yield* capByDemand(model, ledger, counts.mentions);
  if (counts.isExhaustive) yield* capBySupply(ledger);
  return counts;
}

/** Whether a process that adds to a goal has no deadline and no limit to its runs. */
export function mayGoOn({ runs, mentions }: RunCounts, horizon: number): boolean {
  return runs.some(({ process, most, outputs }) => {
    const isOpenEnded =
      (process.latestEnd ?? process.fixedStart ?? horizon) === Infinity && horizon === Infinity;
    return (
      isOpenEnded && most === Infinity && outputs.some(({ stock }) => mentions.wantedHigh.has(stock.name))
    );
  });
}
