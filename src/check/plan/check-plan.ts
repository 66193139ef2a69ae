import { InputError } from "../../model/input-error.js";
import { MAX_ENTRIES } from "../../model/limits.js";
import type { Model } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import type { Cause } from "../faults.js";
import { isBefore, type Moment } from "../repeats/train.js";
import type { CheckOptions, Verdict } from "../verdict.js";
import type { Values } from "./conditions.js";
import { applyConstraint, unmetConstraint } from "./constraints.js";
import { figuresOf } from "./indicators.js";
import { PROCESS_TESTS, pastHorizon, tooFewRuns } from "./process-rules.js";
import { applyResourceRules } from "./resource-rules.js";
import { Breaches } from "./rule.js";
import { type Breach, lastEnd, Schedule } from "./runs.js";
import { firstStockFault, levelsBefore, shortOfFinal } from "./stock-rules.js";
import { valuesOf, variableFault } from "./variables.js";
import { underworked } from "./workload.js";

const NEVER: Moment = { cycle: Infinity, rank: 0 };

/**
 * Judges a schedule by each rule of a valid plan as it is stated there, and names the first one broken.
 * Repeats are not unrolled.
 */
export function checkPlan(model: Model, launches: readonly Launch[], options: CheckOptions = {}): Verdict {
  if (launches.length > MAX_ENTRIES)
    throw new InputError(`a plan's schedule may have at most ${MAX_ENTRIES} entries`);
  const { horizon = Infinity, variables: given = {} } = options;
  const schedule = new Schedule(model, launches);
  const verdict = checkLaunches(schedule, Math.min(horizon, model.horizon ?? Infinity));
  if (!verdict.valid) return verdict;
  const values = { schedule, stock: verdict.stock, variables: valuesOf(model, given) };
  const cause = variableFault(model, given) ?? unmetRule(values);
  if (cause) return { ...verdict, valid: false, fault: { cycle: verdict.end, ...cause } };
  return {
    ...verdict,
    ...figuresOf(values),
    ...(model.variables?.length && { variables: values.variables }),
  };
}

/** Judges by the rules that a launch or a cycle can break. A classic model has no others. */
export function checkLaunches(schedule: Schedule, horizon: number): Verdict {
  const breach = firstBreach(schedule, horizon);
  const shortage = firstStockFault(schedule, breach?.at ?? NEVER);
  const moment = shortage ?? breach?.at ?? NEVER;
  const stock = levelsBefore(schedule, moment);
  const cause = shortage?.explain(stock) ?? breach;
  if (!cause) return { valid: true, stock, end: lastEnd(schedule.runs) };
  const blame = shortage ? shortage.blame : moment;
  const launch = blame && {
    cycle: blame.cycle,
    process: schedule.launches[blame.rank].process,
    entry: blame.rank,
  };
  const fault = { cycle: moment.cycle, ...launch, reason: cause.reason, detail: cause.detail };
  return { valid: false, fault, stock, end: moment.cycle };
}

function firstBreach(schedule: Schedule, horizon: number): Required<Breach> | undefined {
  const { model, runs, unreadable } = schedule;
  const breaches = new Breaches();
  for (const process of model.processes)
    breaches.applyAll(PROCESS_TESTS, process, schedule.ofProcess(process.name), schedule);
  breaches.apply(runs, (some) => pastHorizon(horizon, some));
  for (const resource of model.resources ?? []) applyResourceRules(resource, schedule, breaches);
  model.constraints?.forEach((constraint, index) => {
    applyConstraint(constraint, index, schedule, breaches);
  });
  const breach = breaches.first();
  return breach && (!unreadable || isBefore(breach.at, unreadable.at)) ? breach : unreadable;
}

/** A rule that no launch breaks, but that asks for more than the schedule holds. */
function unmetRule(values: Values): Cause | undefined {
  const { schedule, stock } = values;
  const { processes, constraints = [], stocks, resources = [] } = schedule.model;
  return (
    firstOf(processes, (process) => tooFewRuns(process, schedule.ofProcess(process.name))) ??
    firstOf(constraints, (constraint, index) => unmetConstraint(constraint, index, values)) ??
    firstOf(stocks, (rules) => shortOfFinal(rules, stock)) ??
    firstOf(resources, (resource) => underworked(resource, schedule))
  );
}

function firstOf<Item>(
  items: Item[],
  test: (item: Item, index: number) => Cause | undefined,
): Cause | undefined {
  for (const [index, item] of items.entries()) {
    const cause = test(item, index);
    if (cause) return cause;
  }
  return undefined;
}
