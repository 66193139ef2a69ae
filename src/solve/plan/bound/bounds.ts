// Bounds each objective in turn, supposing that those before it meet their own bounds.

import type { Score } from "../../../run/score.js";
import type { Steps } from "../../../run/steps.js";
import { LinearProgramme, MAX_CELLS } from "../../../wasm/linear-programme.js";
import type { Plan } from "../../../wasm/plan.js";
import { maximiseWhole } from "../../integer-programme.js";
import { leastCosts, maxOf, minOf, NO_DEADLINE, openWaysOf, sumOf } from "../queries.js";
import { tighten } from "../tighten/tighten.js";
import { Counts, term } from "./counts.js";
import { addWorkRows } from "./work-rows.js";

/** Cells of the tableau that one integer programme may visit, and one test of a deadline. */
const CELLS_FOR_COST = 3e6;
const CELLS_FOR_DEADLINE = 1e5;
const MAX_BRANCHES = 1500;

interface Findings {
  prove(bound: Score): void;
  /** Launches by way that would meet the bounds if they could be scheduled. */
  suggest(counts: Float64Array): void;
}

interface Relaxed {
  /** Infinity when there is no solution, -Infinity when nothing is known. */
  cost: number;
  counts?: Float64Array;
}

export function* proveBounds(lowered: Plan, tightened: Plan, findings: Findings): Steps {
  const bound: number[] = [];
  /** By objective: the least that its launches cost. */
  const costs: number[] = [];
  let plan: Plan | undefined = tightened;
  let end: number | undefined;
  for (const [rank, objective] of lowered.objectives.entries()) {
    const isEndOnly =
      plan.ways.every((way) => leastCosts(plan as Plan, way)[rank] === 0) && !hasPricedOptions(plan, rank);
    // Branching can take long, and its first bound is nearly its last.
    const first =
      rank === 0 && !isEndOnly ? objective.constant + (yield* relax(plan, 0, [], 1)).cost : Infinity;
    if (Math.abs(first) <= Number.MAX_SAFE_INTEGER) findings.prove([first + 0]);
    const { cost, counts } =
      isEndOnly && rank > 0
        ? { cost: 0, counts: undefined }
        : yield* relax(plan, rank, costs, CELLS_FOR_COST);
    if (counts) findings.suggest(counts);
    if (cost === -Infinity) return;
    if (cost < Infinity && objective.end > 0 && end === undefined) {
      const base = objective.constant + cost;
      end = yield* earliestEnd(lowered, plan, costs, {
        suggest: findings.suggest,
        prove: ([low]) => findings.prove([...bound, base + objective.end * low]),
      });
      plan = yield* tighten(lowered, end);
    }
    if (cost === Infinity || !plan)
      return findings.prove(rank === 0 ? [Infinity] : bound.with(-1, bound[rank - 1] + 1));
    const value = objective.constant + cost + objective.end * (end ?? 0);
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return;
    costs.push(cost);
    bound.push(value + 0);
    findings.prove([...bound]);
  }
}

function hasPricedOptions({ ways }: Plan, rank: number): boolean {
  return ways.some(({ picks }) => picks.some(({ options }) => options.some(({ costs }) => costs[rank] > 0)));
}

/** Whether the counts alone show that the plan has no schedule. */
export function* isRefuted(plan: Plan): Steps<boolean> {
  return (yield* relax(plan, -1, [], CELLS_FOR_DEADLINE)).cost === Infinity;
}

/** The first deadline that the relaxation cannot refute, or Infinity. `prove` gets each step towards it. */
function* earliestEnd(lowered: Plan, plan: Plan, costs: number[], findings: Findings): Steps<number> {
  const endsOf = (task: number, side: "earliest" | "latest"): number[] =>
    openWaysOf(plan, task).map((way) => way[side] + way.delay);
  const required = plan.order.filter((task) => plan.tasks[task].least > 0);
  let low = Math.max(
    0,
    maxOf(required, (task) => minOf(endsOf(task, "earliest"), Number)),
  );
  const last = Math.max(
    low,
    maxOf(plan.order, (task) => maxOf(endsOf(task, "latest"), Number)),
  );
  let high = Infinity;
  let counts: Float64Array | undefined;
  for (let stride = 0; low < high && low <= last; stride = Math.max(1, 4 * stride)) {
    findings.prove([low]);
    const deadline = high < Infinity ? Math.floor((low + high) / 2) : Math.min(last, low + stride);
    if (deadline > NO_DEADLINE) return low;
    const limited = yield* tighten(lowered, deadline);
    const relaxed = limited && (yield* relax(limited, -1, costs, CELLS_FOR_DEADLINE));
    if (!relaxed || relaxed.cost === Infinity) low = deadline + 1;
    else [high, counts] = [deadline, relaxed.counts ?? counts];
  }
  if (counts) findings.suggest(counts);
  return high;
}

/** The least cost on one objective, or on none, when the earlier ones cost no more than `limits`. */
function* relax(plan: Plan, rank: number, limits: readonly number[], cellBudget: number): Steps<Relaxed> {
  yield 400 * plan.ways.length + 2000;
  const counts = new Counts(plan);
  yield* addWorkRows(counts);
  limits.forEach((limit, earlier) => {
    const terms = counts.costs.map((costs, column) => term(column, costs[earlier]));
    counts.addRow(
      terms.filter(({ coefficient }) => coefficient !== 0),
      limit,
    );
  });
  if (counts.isInfeasible) return { cost: Infinity };
  const plain = rank < 0 ? 0 : costTaskByTask(plan, rank);
  const size = counts.costs.length;
  const cells = (counts.rows.length + 1) * (size + counts.rows.length);
  if (cells > MAX_CELLS || size === 0) return { cost: plain };
  const columns = {
    costs: Float64Array.from(counts.costs, (costs) => -(costs[rank] ?? 0)),
    lower: Float64Array.from(counts.lower),
    upper: Float64Array.from(counts.upper),
  };
  const branches = Math.min(MAX_BRANCHES, Math.ceil(cellBudget / cells));
  const { bound, values } = yield* maximiseWhole(
    new LinearProgramme(counts.rows, size),
    columns,
    size,
    branches,
  );
  return { cost: Math.max(plain, -bound), counts: values };
}

function costTaskByTask(plan: Plan, rank: number): number {
  const cost = sumOf(plan.order, (task) => {
    const { least, most } = plan.tasks[task];
    const cheapest = most > 0 ? minOf(openWaysOf(plan, task), (way) => leastCosts(plan, way)[rank]) : 0;
    return cheapest * (cheapest < 0 ? most : least);
  });
  return Math.abs(cost) > Number.MAX_SAFE_INTEGER ? -Infinity : cost;
}
