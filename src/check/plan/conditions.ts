// Precedences, linear constraints and logic, which are judged on the whole schedule.

import { constraintText, rangeText, sumText } from "../../model/describe.js";
import type { Condition, LinearTerm } from "../../model/plan.js";
import { type ConstraintOf, subjectOf } from "../../model/terms.js";
import { ExactSum } from "../repeats/exact-sum.js";
import { lastOf } from "../repeats/train.js";
import { launchCount, type Run, type Schedule } from "./runs.js";

/** What a term can read. */
export interface Values {
  schedule: Schedule;
  stock: Record<string, number>;
  variables: Record<string, number>;
}

/** Why the condition does not hold, or undefined when it does. */
export function conditionFault(condition: Condition, values: Values): string | undefined {
  const fault = (part: Condition | undefined): string | undefined => part && conditionFault(part, values);
  switch (condition.kind) {
    case "precedence":
      return precedenceFault(
        condition,
        [condition.before, condition.after].flatMap(values.schedule.ofProcess),
      );
    case "linear": {
      const { terms, min = -Infinity, max = Infinity } = condition;
      const sum = sumOf(terms, values);
      return min <= sum && sum <= max
        ? undefined
        : `${sumText(terms)} is ${sum}, and must be ${rangeText(condition, String)}`;
    }
    case "atLeast": {
      const { count, of } = condition;
      const holding = of.filter((part) => !fault(part)).length;
      return holding >= count
        ? undefined
        : `${holding} of its ${of.length} conditions hold, and the least is ${count}`;
    }
    case "not":
      return fault(condition.constraint)
        ? undefined
        : `this holds, and must not: ${constraintText(condition.constraint)}`;
    case "if": {
      const isMet = !fault(condition.condition);
      const why = fault(isMet ? condition.then : condition.else);
      return why && `its condition ${isMet ? "holds" : "does not hold"}, but ${why}`;
    }
  }
}

export function sumOf(terms: LinearTerm[], values: Values): number {
  const sum = new ExactSum();
  for (const term of terms) sum.add(term.weight ?? 1, termValue(term, values));
  return sum.value;
}

function termValue(term: LinearTerm, { schedule, stock, variables }: Values): number {
  const [field, name] = subjectOf(term);
  if (field === "variable") return variables[name];
  if (field === "stock") return stock[name];
  const runs = schedule.ofProcess(name);
  const { cycle = 0, duration = 0 } = runs[0] ?? {};
  return { runs: launchCount(runs), start: cycle, end: cycle + duration, duration }[field];
}

export function precedenceFault(precedence: ConstraintOf<"precedence">, runs: Run[]): string | undefined {
  const { before, after, from = "end", to = "start", lag = 0, maxLag = Infinity } = precedence;
  const [earlier, later] = [spanOf(runs, before, from), spanOf(runs, after, to)];
  if (earlier.first === Infinity || later.first === Infinity) return undefined;
  const clash = (time: number, other: number): string =>
    `${after} ${to}s at cycle ${time}, but ${before} ${from}s at ${other}`;
  if (later.first - earlier.last < lag)
    return `${clash(later.first, earlier.last)}${lag ? ` and the lag is ${lag}` : ""}`;
  if (later.last - earlier.first > maxLag)
    return `${clash(later.last, earlier.first)} and the greatest lag is ${maxLag}`;
  return undefined;
}

/** The first and the last start, or end, of a process. */
function spanOf(runs: Run[], process: string, point: "start" | "end"): { first: number; last: number } {
  const span = { first: Infinity, last: -Infinity };
  for (const run of runs) {
    if (run.job.process.name !== process) continue;
    const offset = point === "end" ? run.duration : 0;
    span.first = Math.min(span.first, run.cycle + offset);
    span.last = Math.max(span.last, lastOf(run) + offset);
  }
  return span;
}
