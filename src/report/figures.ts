import { type Goal, type Model, TIME } from "../model/model.js";
import type { Bound, Outcome } from "../model/result.js";

/** One of the numbers by which schedules rank. */
export interface Figure {
  label: string;
  maximised: boolean;
  /** Reads it from a schedule or a bound; null where it is not known. */
  of(source: Outcome | Bound): number | null;
}

const MEASURES = {
  makespan: "Makespan",
  cost: "Cost",
  flowTime: "Flow time",
  tardiness: "Tardiness",
  earliness: "Earliness",
  lateCount: "Late launches",
  maxTardiness: "Greatest tardiness",
};

export const END: Figure = { label: "End", maximised: false, of: ({ end }) => end };

/** The goals in order, and last the end. */
export function figuresOf({ goals }: Model): Figure[] {
  return [...goals.filter((goal) => goal !== TIME).map(toFigure), END];
}

function toFigure(goal: Goal, index: number): Figure {
  if (typeof goal === "string")
    return { label: goal, maximised: true, of: ({ goals }) => goals[goal] ?? null };
  const label =
    "minimize" in goal ? MEASURES[goal.minimize] : "weighted" in goal ? "Weighted sum" : "Linear sum";
  return { label, maximised: false, of: ({ objectives }) => objectives?.[index] ?? null };
}

/** The first figure on which the schedule has not met the bound. */
export function firstOpen(figures: Figure[], best: Outcome, bound: Bound): Figure | undefined {
  return figures.find((figure) => figure.of(best) !== figure.of(bound));
}
