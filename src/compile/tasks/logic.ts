// Linear constraints and logic. Both become sums within limits, in which a condition can count as 0 or 1.

import { sumOf } from "../../model/lists.js";
import type { Condition, LinearTerm } from "../../model/plan.js";
import { subjectOf } from "../../model/terms.js";
import type { Draft, Link } from "./draft.js";
import type { Limits } from "./form.js";
import { linksOf } from "./lags.js";
import { Sum } from "./sum.js";

type Limited = Limits & { sum: Sum };

export class Logic {
  private readonly variables: Map<string, Limits & { index: number }>;
  /** The constraint that is being read. */
  private index = 0;

  constructor(
    private readonly draft: Draft,
    private readonly stockNumbers: ReadonlyMap<string, number>,
  ) {
    this.variables = new Map(
      draft.model.variables?.map(({ name, min, max }, index) => [name, { min, max, index }]),
    );
  }

  require(condition: Condition, index: number): void {
    this.index = index;
    const { sum, min, max } = this.limited(condition);
    this.draft.require(sum, min, max);
  }

  sumOf(terms: LinearTerm[]): Sum {
    const sum = new Sum();
    for (const term of terms) this.addTerm(sum, term, term.weight ?? 1);
    return sum;
  }

  private addTerm(sum: Sum, term: LinearTerm, weight: number): void {
    if ("variable" in term) {
      sum.values.push({
        of: "variable",
        weight,
        ...(this.variables.get(term.variable) as Limits & { index: number }),
      });
    } else if ("stock" in term) {
      const index = this.stockNumbers.get(term.stock) as number;
      const { quantity, changes = [] } = this.draft.stocks[index];
      sum.constant += weight * (quantity + sumOf(changes, (change) => change.quantity));
      for (const { task, mode, takes, gives } of this.draft.postings[index]) {
        sum.addMode(task, mode, weight * (gives - takes));
      }
    } else {
      for (const task of this.draft.launchesOf(subjectOf(term)[1])) {
        if ("runs" in term) sum.addRuns(task, weight);
        else sum.addTime("start" in term ? "start" : "end" in term ? "end" : "duration", task, weight);
      }
    }
  }

  private limited(condition: Condition): Limited {
    switch (condition.kind) {
      case "linear":
        return {
          sum: this.sumOf(condition.terms),
          min: condition.min ?? -Infinity,
          max: condition.max ?? Infinity,
        };
      case "precedence": {
        const broken = linksOf(this.draft, condition, this.index).map((link) => this.isBroken(link));
        return this.count(broken, -Infinity, 0);
      }
      case "atLeast":
        return this.count(
          condition.of.map((part) => this.limited(part)),
          condition.count,
          Infinity,
        );
      case "not":
        return this.count([this.limited(condition.constraint)], -Infinity, 0);
      case "if":
        return this.branches(condition);
    }
  }

  private branches(rule: Extract<Condition, { kind: "if" }>): Limited {
    const test = this.define(this.limited(rule.condition));
    const taken = new Sum().addCondition(this.define(this.limited(rule.then)), 1).addCondition(test, -1);
    const parts = [{ sum: taken, min: 0, max: Infinity }];
    if (!rule.else) return parts[0];
    const other = new Sum().addCondition(this.define(this.limited(rule.else)), 1).addCondition(test, 1);
    return this.count([...parts, { sum: other, min: 1, max: Infinity }], 2, Infinity);
  }

  /** Both tasks run, and are too close. */
  private isBroken({ before, after, fromEnd, toEnd, lag }: Link): Limited {
    const distance = new Sum()
      .addTime(toEnd ? "end" : "start", after, 1)
      .addTime(fromEnd ? "end" : "start", before, -1);
    const isClose = { sum: distance, min: -Infinity, max: lag - 1 };
    if (!before.isOptional && !after.isOptional) return isClose;
    const sum = new Sum().addRuns(before, 1).addRuns(after, 1).addCondition(this.define(isClose), 1);
    return { sum, min: 3, max: Infinity };
  }

  /** The number of parts that hold is within the limits. */
  private count(parts: Limited[], min: number, max: number): Limited {
    return { sum: parts.reduce((sum, part) => sum.addCondition(this.define(part), 1), new Sum()), min, max };
  }

  private define({ sum, min, max }: Limited): number {
    return this.draft.define(sum, min, max);
  }
}
