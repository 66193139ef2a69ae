// A cycle by which some best schedule ends. After the last fixed event, a schedule can be closed up
// wherever nothing happens, by whole periods of its shifts, until only what each task needs is left.

import { gcd, maxOf, sumOf } from "../../model/lists.js";
import type { Resource } from "../../model/plan.js";
import { type Draft, type DraftCondition, type DraftMode, type DraftTask, mindsEarliness } from "./draft.js";
import { MAX_TIME } from "./form.js";

/** Shifts and workloads are written out this often at most. */
const MOST_REPEATS = 100_000;

export interface Horizon {
  cycle: number;
  /** No schedule that ends later is better than every one that ends by then. */
  isSafe: boolean;
}

export function horizonOf(draft: Draft): Horizon {
  const { resources = [] } = draft.model;
  const reaches = draft.conditions.map(reachOf);
  const enough =
    lastFixedEvent(draft) + tasksInSeries(draft, resources) + sumOf(reaches, ({ cycle }) => cycle);
  const repeatsPerCycle = sumOf(resources, ({ shifts, workload = [] }) => {
    return (
      (shifts ? shifts.windows.length / shifts.every : 0) +
      sumOf(workload, ({ every = Infinity }) => 1 / every)
    );
  });
  const affordable = Math.min(MAX_TIME - 1, Math.floor(MOST_REPEATS / repeatsPerCycle));
  const paysToWait = draft.objectives.some(({ sum }) => sum.times.some(({ weight }) => weight < 0));
  const canCloseUp = !paysToWait && reaches.every(({ isSafe }) => isSafe) && !resources.some(asksForWork);
  const wanted = Math.min(
    draft.horizon,
    maxOf(draft.tasks, ({ process }) => process.latestEnd ?? Infinity, 0),
  );
  if (canCloseUp && Math.min(enough, wanted) <= affordable)
    return { cycle: Math.min(enough, wanted), isSafe: true };
  const isLimited = wanted <= affordable;
  return { cycle: isLimited ? wanted : Math.min(affordable, 4 * enough), isSafe: isLimited };
}

function asksForWork({ workload = [] }: Resource): boolean {
  return workload.some(({ min = 0, every }) => min > 0 && every !== undefined);
}

function lastFixedEvent({ model, tasks, objectives }: Draft): number {
  const countsDueDates = mindsEarliness(objectives);
  return Math.max(
    maxOf(
      tasks,
      ({ process: { earliestStart = 0, fixedStart = 0, due } }) =>
        Math.max(earliestStart, fixedStart, countsDueDates ? (due?.cycle ?? 0) : 0),
      0,
    ),
    maxOf(model.stocks, ({ changes = [] }) => maxOf(changes, ({ cycle }) => cycle)),
    maxOf(model.resources ?? [], ({ unavailable = [], workload = [] }) =>
      maxOf([...unavailable, ...workload], ({ to }) => to),
    ),
  );
}

/** The time for all tasks, one after another, each with its set-up, rest, lags and a wait for its shift. */
function tasksInSeries({ tasks, links }: Draft, resources: Resource[]): number {
  const period = commonPeriod(resources);
  const wait = resources.some(({ workload }) => workload?.some(({ every }) => every)) ? 2 * period : period;
  const overheads = resources.map(
    ({ gap = 0, setups }) => gap + maxOf(setups?.delay?.flat() ?? [], Number, 0),
  );
  const lengthOf = ({ duration, picks, pauses }: DraftMode): number => {
    const shifts = pauses ? picks.flatMap(({ resource }) => resources[resource].shifts ?? []) : [];
    // Where several shifts have to meet, a period may hold as little as one cycle of work.
    const work = shifts.length === 1 ? maxOf(shifts[0].windows, ({ from, to }) => to - from, 1) : 1;
    const paused = shifts.length > 0 ? period * Math.ceil(duration / work) : 0;
    return duration + paused + sumOf(picks, ({ resource }) => overheads[resource]) + wait;
  };
  const lags = new Map<DraftTask, number>();
  for (const { before, lag } of links) if (lag > (lags.get(before) ?? 0)) lags.set(before, lag);
  return sumOf(tasks, ({ modes }) => maxOf(modes, lengthOf, 0)) + sumOf(lags.values(), (lag) => lag + wait);
}

/** Of all that repeats, or 0. */
function commonPeriod(resources: Resource[]): number {
  const periods = resources.flatMap(({ shifts, workload = [] }) =>
    [shifts, ...workload].flatMap((rule) => rule?.every ?? []),
  );
  return periods.reduce(
    (common, every) => Math.min(MAX_TIME, (common / gcd(common, every)) * every),
    periods[0] ?? 0,
  );
}

/**
 * The time that a condition can keep open. Closing up the rest leaves it as it is when all its times
 * count the same way, or when it compares two.
 */
function reachOf({ sum, min, max }: DraftCondition): Horizon {
  const { times } = sum;
  if (times.length === 0) return { cycle: 0, isSafe: true };
  const others = sum.range(0);
  const limits = [min, max]
    .filter(Number.isFinite)
    .flatMap((limit) => [limit - others.min, limit - others.max]);
  const reach = 1 + maxOf(limits, Math.abs, 0);
  const isOneWay = times.every(({ weight }) => weight * times[0].weight > 0);
  const isDifference =
    times.length === 2 && times[0].weight === -times[1].weight && times.every(({ of }) => of !== "duration");
  return {
    cycle: sumOf(times, ({ weight }) => Math.ceil(reach / Math.abs(weight))),
    isSafe: isOneWay || isDifference,
  };
}
