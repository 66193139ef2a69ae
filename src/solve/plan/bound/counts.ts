// The relaxation that forgets when launches happen and keeps only how many each way has.

import type { Option, Pick, Plan, Way } from "../../../wasm/plan.js";
import type { Row } from "../../../wasm/rows.js";
import { givenTo, leastCosts, sumOf, waysOf } from "../queries.js";
import { launchesBy } from "../tighten/runs.js";

export type Terms = Row["terms"];

/** Options get columns of their own only in plans with at most this many of them. */
const MAX_OPTION_COLUMNS = 400;

/** Whole columns: the launches of each way, then the picks of each priced option and who runs at all. */
export class Counts {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  /** By column, then by objective. */
  readonly costs: number[][] = [];
  readonly rows: Row[] = [];
  /** The first column of each list whose options have columns. */
  readonly optionColumns = new Map<Pick, number>();
  /** Whether some row is broken by the columns' bounds alone. */
  isInfeasible = false;

  constructor(readonly plan: Plan) {
    for (const way of plan.ways) {
      const { least, firstWay, endWay } = plan.tasks[way.task];
      this.addColumn(
        endWay - firstWay === 1 ? least : 0,
        launchesBy(plan, way, Infinity),
        leastCosts(plan, way),
      );
    }
    this.addPricedOptions();
    this.addBalances();
  }

  /** A row that cannot bind is left out. */
  addRow(terms: Terms, limit: number): void {
    if (this.most(terms) <= limit && Math.abs(limit) <= Number.MAX_SAFE_INTEGER) return;
    const least = -this.most(negated(terms));
    const size = sumOf(terms, ({ column, coefficient }) => Math.abs(coefficient) * this.lower[column]);
    if (least > limit + 1e-12 * size + 1e-12 * Math.abs(limit)) this.isInfeasible = true;
    if (Math.abs(limit) <= Number.MAX_SAFE_INTEGER) this.rows.push({ terms, limit });
  }

  most(terms: Terms): number {
    return sumOf(terms, ({ column, coefficient }) => {
      return coefficient && coefficient * (coefficient > 0 ? this.upper : this.lower)[column];
    });
  }

  private addColumn(lower: number, upper: number, costs = this.plan.objectives.map(() => 0)): number {
    this.lower.push(lower);
    this.upper.push(upper);
    return this.costs.push(costs) - 1;
  }

  private addPricedOptions(): void {
    const isPriced = ({ costs }: Option): boolean => costs.some(Boolean);
    const priced = ({ picks }: Way): Pick[] => picks.filter(({ options }) => options.some(isPriced));
    if (sumOf(this.plan.ways.flatMap(priced), ({ options }) => options.length) > MAX_OPTION_COLUMNS) return;
    this.plan.ways.forEach((way, launches) => {
      for (const pick of priced(way)) {
        this.optionColumns.set(pick, this.costs.length);
        const picked = pick.options.map(({ costs }) =>
          term(this.addColumn(0, this.upper[launches], costs), 1),
        );
        this.addRow([term(launches, pick.count), ...negated(picked)], 0);
        for (const each of pick.count > 1 ? picked : []) this.addRow([each, term(launches, -1)], 0);
      }
    });
  }

  /** Each task's runs are in range, and each level ends at or above 0. */
  private addBalances(): void {
    const { plan } = this;
    const losses = plan.levels.map((): Terms => []);
    plan.ways.forEach(({ effects }, way) => {
      for (const { level, after } of effects) if (after !== 0) losses[level].push(term(way, -after));
    });
    plan.tasks.forEach(({ least, most, firstWay, once }, task) => {
      const runs = waysOf(plan, task).map((_, mode) => term(firstWay + mode, 1));
      this.addRow(negated(runs), -least);
      if (most < Infinity) this.addRow(runs, most);
      if (once.length === 0) return;
      const isUsed = this.addColumn(Math.min(1, least), Math.min(1, most));
      this.addRow([term(isUsed, 1), ...negated(runs)], 0);
      if (most < Infinity) this.addRow([term(isUsed, -most), ...runs], 0);
      for (const { level, after } of once) losses[level].push(term(isUsed, -after));
    });
    for (const [level, terms] of losses.entries()) this.addRow(terms, givenTo(plan.levels[level]));
  }
}

export function term(column: number, coefficient: number): Terms[number] {
  return { column, coefficient };
}

function negated(terms: Terms): Terms {
  return terms.map(({ column, coefficient }) => term(column, -coefficient));
}
