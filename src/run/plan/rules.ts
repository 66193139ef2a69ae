// The rules of a model that can be lifted one by one. Lifting one never rules out a schedule.

import { constraintText, countText, cycles, quoted, rangeText } from "../../model/describe.js";
import { type Model, type Process, requiredRepeats, type Stock, usableResources } from "../../model/model.js";
import type { Constraint, Resource, Variable } from "../../model/plan.js";
import { processesOf, timedProcesses } from "../../model/terms.js";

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

/** Stands for no limit on a variable, and leaves room for its weights. */
const WIDE = 2 ** 30;
const MOST_REPEATS = 1000;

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
    ...(model.variables ?? []).map(variableRule),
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
    variables: model.variables?.slice(),
  };
  for (const rule of rules) if (!kept.has(rule)) rule.lift(copy);
  reconcile(copy, model);
  // The horizon must not bind the processes that stand in for changes.
  for (const process of copy.processes.slice(0, model.processes.length)) {
    process.latestEnd = Math.min(process.latestEnd ?? Infinity, copy.horizon ?? Infinity);
  }
  return { ...copy, horizon: undefined };
}

/** Keeps what is left a valid model, and one that lets through what the whole did. */
function reconcile(copy: Model, whole: Model): void {
  for (const resource of copy.resources ?? []) {
    if ((resource.capacity ?? 1) > 1 && !resource.batch) delete resource.setups;
    resource.workload &&= resource.workload.flatMap((limit) => withoutHorizon(limit, whole.horizon));
  }
  const timed = timedProcesses(copy);
  const [had, has] = [whole, copy].map(({ resources = [] }) => {
    const names = new Set(resources.filter((one) => one.shifts || one.unavailable).map(({ name }) => name));
    return (process: Process): boolean => usableResources(process).some((name) => names.has(name));
  });
  for (const process of copy.processes) {
    if (timed.has(process.name)) process.runs ??= { max: 1 };
    if (process.pauses && had(process) && !has(process))
      Object.assign(process, { pauses: false, maxDelay: "none" });
  }
}

type Workload = NonNullable<Resource["workload"]>[number];

/** A repeating least workload lasts until the horizon, which the copy loses. So its first repeats are written out. */
function withoutHorizon(limit: Workload, horizon: number | undefined): Workload[] {
  const { from, to, min, max, every } = limit;
  if (!min || !every) return [limit];
  const length = Math.min(requiredRepeats(limit, horizon), MOST_REPEATS);
  const repeats = Array.from({ length }, (_, at) => ({
    from: from + at * every,
    to: to + at * every,
    min,
    max,
  }));
  return [{ from, to, max, every }, ...repeats];
}

/** A rule for each of the fields that the item has. */
function fieldRules<Item extends { name: string }>(
  list: "stocks" | "processes" | "resources",
  item: Item,
  index: number,
  texts: Partial<Record<keyof Item, string>>,
): Rule[] {
  return (Object.keys(texts) as (keyof Item & string)[])
    .filter((field) => item[field] !== undefined && texts[field])
    .map((field) => ({
      text: `${list}[${index}].${field}: ${quoted(item.name)} ${texts[field]}`,
      processes: list === "processes" ? [item.name] : [],
      kind: `${list}[].${field}`,
      lift: (copy) => delete (copy[list] as unknown as Partial<Item>[])[index][field],
    }));
}

function processRules(process: Process, index: number): Rule[] {
  const rules = fieldRules("processes", process, index, {
    runs: `runs ${countText(process.runs ?? {}, times)}`,
    earliestStart: `starts at cycle ${process.earliestStart} or later`,
    latestEnd: `ends by cycle ${process.latestEnd}`,
    fixedStart: `starts at cycle ${process.fixedStart}`,
  });
  const limits = [process, ...(process.modes ?? [])]
    .map(({ maxDelay }) => maxDelay)
    .filter((most) => typeof most === "number");
  if (limits.length === 0) return rules;
  const stretched = <Item extends Pick<Process, "maxDelay">>(item: Item): Item =>
    item.maxDelay === undefined ? item : { ...item, maxDelay: "none" };
  return rules.concat({
    kind: "processes[].maxDelay",
    text: `processes[${index}].maxDelay: ${quoted(process.name)} lasts at most ${cycles(limits.reduce((a, b) => Math.max(a, b)))}`,
    processes: [process.name],
    lift: ({ processes }) => {
      processes[index] = { ...stretched(processes[index]), modes: process.modes?.map(stretched) };
    },
  });
}

function variableRule({ name, min, max }: Variable, index: number): Rule {
  return {
    kind: "variables[]",
    text: `variables[${index}]: ${quoted(name)} is ${rangeText({ min, max }, String)}`,
    processes: [],
    lift: (copy) =>
      copy.variables?.splice(index, 1, { name, min: Math.min(min, -WIDE), max: Math.max(max, WIDE) }),
  };
}

function stockRules(stock: Stock, index: number): Rule[] {
  const { quantity: opening, capacity = Infinity, floor = 0 } = stock;
  const but = `starts at ${opening}, but `;
  const rules = fieldRules("stocks", stock, index, {
    capacity: `${opening > capacity ? but : ""}never exceeds ${capacity}`,
    floor: `${opening < floor ? but : ""}never falls below ${floor}`,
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
  const { name, capacity = 1, gap = 0 } = resource;
  const units: Rule = {
    kind: "resources[].capacity",
    text: `resources[${index}].capacity: ${quoted(name)} has ${capacity} ${capacity === 1 ? "unit" : "units"}`,
    processes: [],
    lift: (copy) => Object.assign(copy.resources?.[index] ?? {}, { capacity: Math.max(capacity, PLENTY) }),
  };
  const others = fieldRules("resources", resource, index, {
    gap: `rests for ${cycles(gap)} after each launch`,
    setups: "is set up for the family of each launch",
    batch: resource.batch ? "works in batches of one family" : undefined,
    workload: resource.workload?.some(({ min }) => min)
      ? "has limits on its least and most work"
      : "has a limited workload",
    unavailable: "is unavailable at times",
    shifts: "works only in its shifts",
  });
  return [...others, units];
}

function constraintRule(constraint: Constraint, index: number): Rule {
  const vacuous: Constraint = { kind: "choose", processes: [] };
  return {
    kind: `constraints[] (${constraint.kind})`,
    text: `constraints[${index}]: ${constraintText(constraint)}`,
    processes: processesOf(constraint),
    lift: (copy) => copy.constraints?.splice(index, 1, vacuous),
  };
}
