// A plan as a count form. A rule that is not named here is left out, which keeps it a relaxation.

import type { Model } from "../../../model/model.js";
import type { Constraint } from "../../../model/plan.js";
import { weightsOf } from "../../goals.js";
import { type CountForm, gainsOf, type Row, type Terms } from "../count-form.js";
import { Columns, exactSum } from "./columns.js";
import { Resources } from "./resources.js";
import { goalFloor, linearFloor } from "./sums.js";

/** Its first columns are the recipes, and its levels are the goals other than time, and then the end. */
export function planCountForm(model: Model, horizon: number): CountForm {
  const columns = new Columns(model, horizon);
  const resources = new Resources(columns);
  const rows = [...resources.rows, ...capacityRows(columns), ...new Logic(columns).rows];
  const { list, finals } = columns;
  return {
    flows: columns.flowsOf(list.map(({ delay }) => delay)),
    least: list.map(({ least }) => least),
    most: list.map(({ most }) => most),
    heads: list.map(({ head }) => head),
    tails: list.map(() => 0),
    deadlines: list.map(({ deadline }) => deadline),
    spares: finals.map((quantity, stock) => {
      const { floor = 0, final = 0 } = model.stocks[stock] ?? {};
      return exactSum([quantity, -Math.max(floor, final)]);
    }),
    rows,
    objectives: weightsOf(model).map((weights) => goalFloor(columns, weights, resources.costs)),
    pools: resources.pools,
    resources: resources.times,
  };
}

function capacityRows({ model, flows, finals }: Columns): Row[] {
  return model.stocks.flatMap(({ capacity }, stock) =>
    capacity === undefined
      ? []
      : [{ terms: gainsOf(flows, stock, 1), limit: exactSum([capacity, -finals[stock]]) }],
  );
}

/** The rows on how often processes run. */
class Logic {
  readonly rows: Row[] = [];
  private readonly indicators = new Map<string, number>();

  constructor(private readonly columns: Columns) {
    for (const { name, modes, runs } of columns.model.processes) {
      if (modes) this.addRange(columns.runsOf(name), runs?.min, runs?.max);
    }
    for (const constraint of columns.model.constraints ?? []) this.add(constraint);
  }

  private add(rule: Constraint): void {
    if (rule.kind === "choose") {
      const chosen = rule.processes.map((name): Terms[number] => [this.indicatorOf(name), 1]);
      this.addRange(chosen, rule.min, rule.max);
    } else if (rule.kind === "implies") {
      this.addRange(
        [
          [this.indicatorOf(rule.requires), 1],
          [this.indicatorOf(rule.process), -1],
        ],
        0,
      );
    } else if (rule.kind === "linear") {
      for (const [sign, limit] of [
        [1, rule.max],
        [-1, rule.min],
      ] as const) {
        if (limit === undefined) continue;
        const { terms, constant } = linearFloor(this.columns, rule.terms, sign);
        this.rows.push({ terms, limit: exactSum([sign * limit, -constant]) });
      }
    }
  }

  private addRange(terms: Terms, min = 0, max = Infinity): void {
    this.rows.push({ terms, limit: max });
    this.rows.push({ terms: terms.map(([column, weight]) => [column, -weight]), limit: -min });
  }

  /** A column that is 1 when the process is launched at all, and otherwise 0. */
  private indicatorOf(process: string): number {
    const known = this.indicators.get(process);
    if (known !== undefined) return known;
    const { columns } = this;
    const runs = columns.runsOf(process);
    const { min = 0 } = columns.recipes[runs[0][0]].process.runs ?? {};
    const indicator = columns.addHelper({ least: Math.min(1, min), most: 1 });
    this.indicators.set(process, indicator);
    this.addRange([...runs, [indicator, -1]]);
    for (const [column] of runs) {
      const { most } = columns.list[column];
      if (most < Infinity)
        this.addRange([
          [indicator, most],
          [column, -1],
        ]);
    }
    return indicator;
  }
}
