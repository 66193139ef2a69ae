// A schedule with too many repeats to write out can be judged if no rule of the plan binds single cycles.

import { lastCycle } from "../../formats/log/each-launch.js";
import { MAX_ENTRIES } from "../../model/limits.js";
import { type Amount, type Model, type Process, stockNames } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import { Recipes } from "../recipes.js";
import { checkRepeats } from "../repeats/check-repeats.js";
import type { Verdict } from "../verdict.js";
import { type Job, jobReader } from "./jobs.js";

type Repeated = Pick<Launch, "times">;

export function isLong(launches: readonly Repeated[]): boolean {
  return launches.reduce((total, { times = 1 }) => total + times, 0) > MAX_ENTRIES;
}

export function canBeChecked({ stocks, resources = [] }: Model, launches: readonly Repeated[]): boolean {
  if (!isLong(launches)) return true;
  return (
    2 * launches.length <= MAX_ENTRIES &&
    stocks.every(({ capacity, floor, changes }) => capacity === undefined && !floor && !changes?.length) &&
    resources.every(
      ({ shifts, gap, unavailable, workload }) =>
        !shifts && !gap && !unavailable?.length && !workload?.length,
    )
  );
}

/** Each entry's first repeat, and all its others as one at the last. Rules on times and counts see no change. */
export function outerRepeats(launches: readonly Launch[]): (Launch & { entry: number })[] {
  return launches.flatMap((launch, entry) => {
    const first = { ...launch, every: undefined, times: undefined, entry };
    const count = launch.count * ((launch.times ?? 1) - 1);
    return count > 0 ? [first, { ...first, cycle: lastCycle(launch), count }] : [first];
  });
}

export function launchesBefore(launches: readonly Launch[], limit: number): Launch[] {
  return launches
    .filter(({ cycle }) => cycle < limit)
    .map((launch) => {
      const { cycle, every, times = 1 } = launch;
      return every ? { ...launch, times: Math.min(times, Math.ceil((limit - cycle) / every)) } : launch;
    });
}

/** Judges the stocks, with each resource and `noOverlap` as one more that launches borrow. Every entry has a job. */
export function checkHoldings(model: Model, launches: readonly Launch[]): Verdict {
  const jobOf = jobReader(model);
  const groups = (model.constraints ?? []).flatMap((rule, index) =>
    rule.kind === "noOverlap"
      ? { name: `(noOverlap, constraints[${index}])`, members: new Set(rule.processes) }
      : [],
  );
  const processes = launches.map((launch, entry): Process => {
    const { process, delay, needs, results, picks } = jobOf(launch) as Job;
    const held: Amount[] = [
      ...Array.from(picks, ([resource, quantity]) => ({ stock: unitsOf(resource), quantity })),
      ...groups.flatMap(({ name, members }) =>
        members.has(process.name) ? { stock: name, quantity: 1 } : [],
      ),
    ].filter(() => delay > 0);
    return { name: `${entry}`, delay, needs: needs.concat(held), results: results.concat(held) };
  });
  const initial = new Map(model.stocks.map(({ name, quantity }) => [name, quantity]));
  const names = stockNames(model);
  const stocks = [
    ...names.map((name) => ({ name, quantity: initial.get(name) ?? 0 })),
    ...(model.resources ?? []).map(({ name, capacity = 1 }) => ({ name: unitsOf(name), quantity: capacity })),
    ...groups.map(({ name }) => ({ name, quantity: 1 })),
  ];
  const numbered = launches.map((launch, entry) => ({ ...launch, process: `${entry}` }));
  const verdict = checkRepeats(new Recipes({ stocks, processes, goals: [] }), numbered, Infinity);
  const stock = Object.fromEntries(names.map((name) => [name, verdict.stock[name]]));
  const { fault } = verdict;
  return {
    ...verdict,
    stock,
    ...(fault && { fault: { ...fault, process: launches[Number(fault.process)].process } }),
  };
}

/** No stock of a model has brackets in its name. */
function unitsOf(resource: string): string {
  return `(resource ${resource})`;
}
