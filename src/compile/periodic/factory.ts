// What the periodic engine solves: recipes over stocks. Resources, the room in buffers and limits on
// launches are stocks too. Its other side is assembly/periodic/factory.ts.

import type { Interval } from "../../model/plan.js";

/** In the order of the core's enum. */
export const KINDS = ["material", "tool", "batchTool", "room", "counter"] as const;

export interface Stock {
  /** A room directly follows the stock of its buffer. */
  kind: (typeof KINDS)[number];
  initial: number;
  /** The least that is left at the end. */
  required?: number;
  /** For a resource. */
  tool?: Tool;
}

export interface Tool {
  costPerCycle: number;
  gap: number;
  /** An index into the factory's, or -1. */
  shifts: number;
  closures: Interval[];
  workloads: (Interval & { every: number; max: number })[];
  /** Square tables, row by row. `initial` is -1 for none. */
  setups?: { families: number; initial: number; delays: number[]; costs: number[] };
}

export interface Flow {
  stock: number;
  takes: number;
  gives: number;
  /** On a tool with set-ups. */
  family?: number;
}

export interface Recipe {
  delay: number;
  cost: number;
  pauses: boolean;
  flows: Flow[];
}

/** A level of the score: constant + end * the end + cost * the cost - gains * the final stock. */
export interface Goal {
  constant: number;
  end: number;
  cost: number;
  /** By stock. */
  gains: Map<number, number>;
}

export interface Factory {
  horizon: number;
  /** Shifts and workloads all repeat after so many cycles. */
  calendarPeriod: number;
  /** Nothing that the model allows has been left out, so that a bound on this is a bound on the model. */
  isComplete: boolean;
  shifts: { every: number; windows: Interval[] }[];
  stocks: Stock[];
  recipes: Recipe[];
  goals: Goal[];
}

/** The same factory, in which no schedule has more launches than `most`. */
export function withLaunchLimit(factory: Factory, most: number): Factory {
  if (most === Infinity) return factory;
  const launch = { stock: factory.stocks.length, takes: 1, gives: 0 };
  return {
    ...factory,
    stocks: [...factory.stocks, { kind: "counter", initial: most }],
    recipes: factory.recipes.map((recipe) => ({ ...recipe, flows: [...recipe.flows, launch] })),
  };
}
