// The figures of a valid schedule. Repeats are summed, not unrolled.

import { InputError } from "../../model/input-error.js";
import { type Goal, type Model, TIME } from "../../model/model.js";
import type { Measure, Resource, Term } from "../../model/plan.js";
import type { Indicators, Launch } from "../../model/result.js";
import { lastOf, timesBy } from "../repeats/train.js";
import { sumOf, type Values } from "./conditions.js";
import { lastEnd, launchCount, type Run, Schedule, unitsHeld, workOf } from "./runs.js";
import { levelsBefore } from "./stock-rules.js";
import { TurnWalk } from "./turns.js";
import { valuesOf } from "./variables.js";
import { absencesOf } from "./working-time.js";

interface Figures {
  /** The value of each goal other than `"time"`, in order. */
  objectives: number[];
  indicators: Indicators;
}

/** These are among the indicators only where a goal names them. */
const ON_REQUEST = ["earliness", "lateCount", "maxTardiness"] as const;

/** All that a result says of a schedule, which is taken to be valid. */
export function scoreSchedule(
  model: Model,
  launches: readonly Launch[],
  variables: Record<string, number> = {},
): Figures & { stock: Record<string, number>; end: number } {
  const schedule = new Schedule(model, launches);
  if (schedule.unreadable) {
    const { reason, detail, at } = schedule.unreadable;
    throw new InputError(`${reason} at ${at.cycle}:${launches[at.rank].process}: ${detail}`);
  }
  const stock = levelsBefore(schedule);
  return {
    stock,
    end: lastEnd(schedule.runs),
    ...figuresOf({ schedule, stock, variables: valuesOf(model, variables) }),
  };
}

export function figuresOf(values: Values): Figures {
  const { schedule, stock } = values;
  const { measures, indicators } = measure(schedule);
  const add = (sum: number, term: Term): number =>
    sum + (term.weight ?? 1) * ("maximize" in term ? -stock[term.maximize] : measures[term.minimize]);
  const value = (goal: Goal): number => {
    if (typeof goal === "string") return stock[goal];
    if ("linear" in goal) return sumOf(goal.linear, values);
    return "weighted" in goal ? goal.weighted.reduce(add, 0) : measures[goal.minimize];
  };
  return { objectives: schedule.model.goals.filter((goal) => goal !== TIME).map(value), indicators };
}

function measure(schedule: Schedule): { measures: Record<Measure, number>; indicators: Indicators } {
  const { model, runs } = schedule;
  const measures = launchMeasures(runs);
  const resources = (model.resources ?? []).map((resource) => usageOf(resource, schedule, measures.makespan));
  for (const { cost } of resources) measures.cost += cost;
  const lateness = model.processes.flatMap(({ name, due }) => {
    const own = due ? schedule.ofProcess(name) : [];
    const cycles = due && own.length > 0 ? lastEnd(own) - due.cycle : 0;
    return cycles > 0 ? { process: name, cycles } : [];
  });
  const terms = model.goals.flatMap<Goal | Term>((goal) =>
    typeof goal === "object" && "weighted" in goal ? goal.weighted : goal,
  );
  const named = terms.map((term) => typeof term === "object" && "minimize" in term && term.minimize);
  const requested = ON_REQUEST.filter((name) => named.includes(name)).map((name) => [name, measures[name]]);
  const { cost, flowTime, tardiness } = measures;
  return {
    measures,
    indicators: { cost, flowTime, tardiness, ...Object.fromEntries(requested), resources, lateness },
  };
}

/** Without the costs of resources. */
function launchMeasures(runs: Run[]): Record<Measure, number> {
  const sums = {
    makespan: lastEnd(runs),
    cost: 0,
    flowTime: 0,
    tardiness: 0,
    earliness: 0,
    lateCount: 0,
    maxTardiness: 0,
  };
  for (const run of runs) {
    const { cycle, count, every, times, duration, job } = run;
    const { earliestStart = 0, due } = job.process;
    const [firstEnd, finalEnd] = [cycle + duration, lastOf(run) + duration];
    sums.cost += count * times * job.cost;
    sums.flowTime += count * series(firstEnd - earliestStart, every, times);
    if (!due) continue;
    const { weight = 1, earlyWeight = 1 } = due;
    const inTime = timesBy(run, due.cycle - duration);
    sums.earliness += earlyWeight * count * series(due.cycle - firstEnd, -every, inTime);
    sums.tardiness += weight * count * series(finalEnd - due.cycle, -every, times - inTime);
    sums.lateCount += weight * count * (times - inTime);
    sums.maxTardiness = Math.max(sums.maxTardiness, weight * (finalEnd - due.cycle));
  }
  return sums;
}

/** The sum of `length` numbers from `first` on, `step` apart. */
function series(first: number, step: number, length: number): number {
  return (length * (2 * first + step * (length - 1))) / 2;
}

function usageOf(resource: Resource, schedule: Schedule, end: number): Indicators["resources"][number] {
  const { name, capacity = 1, costPerCycle = 0, batch, setups } = resource;
  const runs = schedule.holding(name);
  const work = runs.reduce((sum, run) => sum + run.times * unitsHeld(run, name) * workOf(run), 0);
  const turns = (batch && costPerCycle) || setups?.cost ? new TurnWalk(resource, runs, schedule) : undefined;
  turns?.firstBreach();
  const cost = costPerCycle * (batch && turns ? turns.work : work) + (turns?.setupCost ?? 0);
  const time = schedule.jobs.workingTime([name]);
  const available = absencesOf(resource).reduce(
    (left, { from, to, units }) => left - units * time.working(Math.min(from, end), Math.min(to, end)),
    capacity * time.working(0, end),
  );
  return { name, utilisation: work && work / available, cost, tasks: launchCount(schedule.picking(name)) };
}
