// The rules of a model that can be lifted one by one. Lifting one never rules out a schedule.

import type { Model, Process, Stock } from "../../model/model.js";
import type { Constraint, Range, Resource } from "../../model/plan.js";

export interface Rule {
  /** The field's path in the model, and what it says. */
  text: string;
  processes: string[];
  /** The path without its numbers, which rules of one kind share. */
  kind: string;
  /** Changes a copy of the model. */
  lift(model: Model): void;
}

/** More units than any schedule that can be searched will hold. */
const PLENTY = 2 ** 40;

const quoted = (name: string): string => `"${name}"`;
const listed = (names: string[]): string => names.map(quoted).join(", ");
const times = (count: number): string => (count === 1 ? "once" : `${count} times`);

export function rulesOf(model: Model): Rule[] {
  const horizon: Rule = {
    kind: "horizon",
    text: `horizon: everything ends by cycle ${model.horizon}`,
    processes: [],
    lift: (copy) => delete copy.horizon,
  };
  return [
    ...(model.constraints ?? []).map(constraintRule),
    ...(model.resources ?? []).flatMap(resourceRules),
    ...model.stocks.flatMap(stockRules),
    ...model.processes.flatMap(processRules),
    ...(model.horizon === undefined ? [] : [horizon]),
  ];
}

/** The model with only the `kept` ones of its rules, and with no goal. */
export function withOnly(model: Model, rules: readonly Rule[], kept: ReadonlySet<Rule>): Model {
  const copy: Model = {
    ...model,
    goals: [],
    stocks: model.stocks.map((stock) => ({ ...stock, changes: stock.changes?.slice() })),
    processes: model.processes.map((process) => ({ ...process })),
    resources: model.resources?.map((resource) => ({ ...resource })),
    constraints: model.constraints?.slice(),
  };
  for (const rule of rules) if (!kept.has(rule)) rule.lift(copy);
  // The horizon must not bind the processes that stand in for changes.
  for (const process of copy.processes.slice(0, model.processes.length)) {
    process.latestEnd = Math.min(process.latestEnd ?? Infinity, copy.horizon ?? Infinity);
  }
  return { ...copy, horizon: undefined };
}

/** A rule for each of the fields that the item has. */
function fieldRules<Item extends { name: string }>(
  list: "stocks" | "processes" | "resources",
  item: Item,
  index: number,
  texts: Partial<Record<keyof Item, string>>,
): Rule[] {
  return (Object.keys(texts) as (keyof Item & string)[])
    .filter((field) => item[field] !== undefined)
    .map((field) => ({
      text: `${list}[${index}].${field}: ${quoted(item.name)} ${texts[field]}`,
      processes: list === "processes" ? [item.name] : [],
      kind: `${list}[].${field}`,
      lift: (copy) => delete (copy[list] as unknown as Partial<Item>[])[index][field],
    }));
}

function processRules(process: Process, index: number): Rule[] {
  const { min, max } = process.runs ?? {};
  return fieldRules("processes", process, index, {
    runs: `runs ${rangeText({ min, max }, times)}`,
    earliestStart: `starts at cycle ${process.earliestStart} or later`,
    latestEnd: `ends by cycle ${process.latestEnd}`,
    fixedStart: `starts at cycle ${process.fixedStart}`,
  });
}

function stockRules(stock: Stock, index: number): Rule[] {
  const rules = fieldRules("stocks", stock, index, {
    capacity: `never exceeds ${stock.capacity}`,
    floor: `never falls below ${stock.floor}`,
    final: `ends at ${stock.final} or more`,
  });
  const changes = (stock.changes ?? []).flatMap(({ cycle, quantity }, at): Rule[] => {
    if (quantity === 0 || (quantity > 0 && stock.capacity === undefined)) return [];
    const change = `${quantity < 0 ? "loses" : "gains"} ${Math.abs(quantity)} at cycle ${cycle}`;
    const text = `stocks[${index}].changes[${at}]: ${quoted(stock.name)} ${change}`;
    return [{ text, kind: "stocks[].changes", processes: [], lift: (copy) => makeOptional(copy, index, at) }];
  });
  return rules.concat(changes);
}

/** Where a stock has a capacity, a change may help as well as harm, so it becomes a process that may run. */
function makeOptional(model: Model, index: number, at: number): void {
  const { name, changes = [], capacity } = model.stocks[index];
  const [{ cycle, quantity }] = changes.splice(at, 1, { cycle: 0, quantity: 0 });
  if (capacity === undefined && quantity < 0) return;
  const amounts = [{ stock: name, quantity: Math.abs(quantity) }];
  const [needs, results] = quantity < 0 ? [amounts, []] : [[], amounts];
  model.processes.push({
    name: `${index}:${at}`,
    needs,
    results,
    delay: 0,
    fixedStart: cycle,
    runs: { max: 1 },
  });
}

function resourceRules(resource: Resource, index: number): Rule[] {
  const { name, capacity = 1, gap } = resource;
  const units: Rule = {
    kind: "resources[].capacity",
    text: `resources[${index}].capacity: ${quoted(name)} has ${capacity} ${capacity === 1 ? "unit" : "units"}`,
    processes: [],
    lift: (copy) => Object.assign(copy.resources?.[index] ?? {}, { capacity: Math.max(capacity, PLENTY) }),
  };
  const others = fieldRules("resources", resource, index, {
    gap: `rests for ${gap} ${gap === 1 ? "cycle" : "cycles"} after each launch`,
    workload: "has a limited workload",
    unavailable: "is unavailable at times",
    shifts: "works only in its shifts",
  });
  return [...others, units];
}

function constraintRule(constraint: Constraint, index: number): Rule {
  const [processes, text] = describe(constraint);
  const vacuous: Constraint = { kind: "choose", processes: [] };
  return {
    kind: `constraints[] (${constraint.kind})`,
    text: `constraints[${index}]: ${text}`,
    processes,
    lift: (copy) => copy.constraints?.splice(index, 1, vacuous),
  };
}

function describe(rule: Constraint): [string[], string] {
  switch (rule.kind) {
    case "precedence": {
      const lag = rule.lag ? `at least ${rule.lag} ${rule.lag === 1 ? "cycle" : "cycles"} ` : "";
      return [
        [rule.before, rule.after],
        `${quoted(rule.after)} starts ${lag}after ${quoted(rule.before)} ends`,
      ];
    }
    case "implies":
      return [
        [rule.process, rule.requires],
        `if ${quoted(rule.process)} runs, so does ${quoted(rule.requires)}`,
      ];
    case "noOverlap":
      return [rule.processes, `only one launch of ${listed(rule.processes)} runs at a time`];
    case "choose":
      return [rule.processes, `${rangeText(rule, String)} of ${listed(rule.processes)} run`];
    case "sameResource":
      return [rule.processes, `${listed(rule.processes)} pick the same of ${listed(rule.among)}`];
    case "distinctResource":
      return [rule.processes, `${listed(rule.processes)} pick different ones of ${listed(rule.among)}`];
  }
}

function rangeText({ min = 0, max }: Range, count: (value: number) => string): string {
  if (min === max) return `exactly ${count(min)}`;
  if (max === undefined) return `at least ${count(min)}`;
  return min === 0 ? `at most ${count(max)}` : `at least ${count(min)} and at most ${count(max)}`;
}
