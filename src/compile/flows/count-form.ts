// What the count relaxation (assembly/lp/counts) is told of a model. A column counts the launches of a
// process in one mode, or is a helper of some side constraint. A row that holds a NaN is left out.

import type { Lists, Part } from "../../wasm/pack.js";
import { byStock, netEffects, type Users } from "./amounts.js";
import type { Problem } from "./problem.js";
import { structureOf } from "./structure.js";

/** The sum of weight x column. */
export type Terms = [column: number, weight: number][];

export interface Row {
  terms: Terms;
  limit: number;
}

/** No schedule scores less on its level than the terms, the constant and the weighted end together. */
export interface Objective {
  terms: Terms;
  constant: number;
  endWeight: number;
}

/** Resources that serve the same launches. */
export interface Pool {
  members: number[];
  /** The units that one launch holds. */
  holders: Terms;
  /** Some launch on it may pause, and so be split over stretches of working time. */
  pauses: boolean;
}

/** See assembly/lp/counts/resource.ts. */
export interface WorkingTime {
  capacity: number;
  rest: number;
  every: number;
  windows: number[];
  breaks: number[];
  workloads: number[];
}

export interface CountForm {
  /** Its processes are the columns, and its stocks start with all that ever comes from outside. */
  flows: Problem;
  least: ArrayLike<number>;
  most: ArrayLike<number>;
  /** No launch starts earlier. */
  heads: ArrayLike<number>;
  /** A launch that is of any use ends at least this long before the schedule does. */
  tails: ArrayLike<number>;
  deadlines: ArrayLike<number>;
  /** By stock: how much the launches may use up in all. */
  spares: ArrayLike<number>;
  rows: Row[];
  /** By level of the score. */
  objectives: Objective[];
  pools: Pool[];
  resources: WorkingTime[];
}

export function countFormOf(problem: Problem): CountForm {
  const { initial, delays, goals } = problem;
  const { starts, leads, supply } = structureOf(problem);
  const objectives = Array.from(goals, (goal) => ({
    terms: gainsOf(problem, goal, -1),
    constant: -initial[goal],
    endWeight: 0,
  }));
  return {
    flows: problem,
    least: new Float64Array(delays.length),
    most: supply.runs,
    heads: starts,
    tails: leads.map((lead, process) => lead - delays[process]),
    deadlines: new Float64Array(delays.length).fill(Infinity),
    spares: initial,
    rows: [],
    objectives: [...objectives, { terms: [], constant: 0, endWeight: 1 }],
    pools: [],
    resources: [],
  };
}

/** What the launches add to a stock, times `weight`. */
export function gainsOf(problem: Problem, stock: number, weight: number): Terms {
  const { offsets, processes, quantities } = byStock(netEffects(problem), problem.initial.length);
  const terms: Terms = [];
  for (let at = offsets[stock]; at < offsets[stock + 1]; at++)
    terms.push([processes[at], weight * quantities[at]]);
  return terms;
}

/** In the order in which assembly/lp/counts/form.ts reads them. */
export function countParts(form: CountForm): Part[] {
  const { flows, rows, objectives, pools, resources } = form;
  return [
    flows.horizon,
    flows.maxLaunches,
    ...[form.least, form.most, flows.delays, form.heads, form.tails, form.deadlines],
    ...[flows.initial, form.spares],
    ...usersAsLists(byStock(flows.needs, flows.initial.length)),
    ...usersAsLists(byStock(netEffects(flows), flows.initial.length)),
    ...termsAsLists(rows.map(({ terms }) => terms)),
    rows.map(({ limit }) => limit),
    ...termsAsLists(objectives.map(({ terms }) => terms)),
    objectives.map(({ constant }) => constant),
    objectives.map(({ endWeight }) => endWeight),
    ...termsAsLists(pools.map(({ members }) => members.map((member) => [member, 1]))),
    ...termsAsLists(pools.map(({ holders }) => holders)),
    pools.map(({ pauses }) => Number(pauses)),
    resources.length,
    ...resources.flatMap((time) => [
      time.capacity,
      time.rest,
      time.every,
      time.windows,
      time.breaks,
      time.workloads,
    ]),
  ];
}

function usersAsLists({ offsets, processes, quantities }: Users): Lists {
  return [offsets, processes, quantities];
}

function termsAsLists(lists: Terms[]): Lists {
  const [offsets, columns, weights]: number[][] = [[0], [], []];
  for (const terms of lists) {
    for (const [column, weight] of terms) {
      columns.push(column);
      weights.push(weight);
    }
    offsets.push(columns.length);
  }
  return [offsets, columns, weights];
}
