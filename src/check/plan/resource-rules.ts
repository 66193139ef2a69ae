import type { Interval, Resource } from "../../model/plan.js";
import { broken } from "./jobs.js";
import { type Breach, firstBreach, type Run } from "./runs.js";
import { cyclesOnShift, cyclesUnavailable, integral } from "./working-time.js";

type Workload = NonNullable<Resource["workload"]>[number];

/** For each of a resource's rules, the first of the runs that pick it to break that rule. */
export function resourceBreaches(resource: Resource, picking: Run[]): (Breach | undefined)[] {
  const runs = picking.filter(({ job }) => job.delay > 0);
  return [
    offDuty(resource, runs),
    overbooked(resource, runs, 0),
    resource.gap ? overbooked(resource, runs, resource.gap) : undefined,
    ...overworked(resource, runs),
  ];
}

function unitsHeld({ name }: Resource, { job }: Run): number {
  return job.count * (job.picks.get(name) ?? 0);
}

function offDuty(resource: Resource, runs: Run[]): Breach | undefined {
  const [onShift, unavailable] = [cyclesOnShift(resource), cyclesUnavailable(resource)];
  return firstBreach(runs, ({ start, end }) => {
    const [away, off] = [unavailable(start, end), end - start - onShift(start, end)];
    if (away === 0 && off === 0) return undefined;
    const [rule, state] = away ? ["unavailable", "unavailable"] : ["shifts", "off shift"];
    return broken(
      rule,
      `${resource.name} is ${state} for ${away || off} of the cycles from ${start} to ${end}`,
    );
  });
}

function overbooked(resource: Resource, runs: Run[], rest: number): Breach | undefined {
  const { name, capacity = 1 } = resource;
  const byEnd = runs.toSorted((a, b) => a.end - b.end);
  let [held, released] = [0, 0];
  return firstBreach(runs, (run) => {
    while (byEnd[released].end + rest <= run.start) held -= unitsHeld(resource, byEnd[released++]);
    const [needed, free] = [unitsHeld(resource, run), capacity - held];
    held += needed;
    if (needed <= free) return undefined;
    const shortage = `it needs ${needed} of ${name}, which has ${free} of ${capacity}`;
    if (rest === 0) return broken("capacity", `${shortage} free`);
    return broken("gap", `${shortage} free and rested for ${rest} cycles`);
  });
}

function overworked(resource: Resource, runs: Run[]): (Breach | undefined)[] {
  if (!resource.workload) return [];
  const load = (run: Run): number => unitsHeld(resource, run);
  const workBefore = integral(runs.map((run) => ({ from: run.start, to: run.end, load: load(run) })));
  const work = ({ from, to }: Interval): number => workBefore(to) - workBefore(from);
  return resource.workload.map((limit) => {
    const interval = repeatsToTest(limit, runs).find((repeat) => work(repeat) > limit.max);
    if (!interval) return undefined;
    const { from, to } = interval;
    const detail = `${resource.name} works ${work(interval)} from cycle ${from} to ${to}, and the most is ${limit.max}`;
    let done = 0;
    return firstBreach(runs, (run) => {
      done += load(run) * Math.max(0, Math.min(run.end, to) - Math.max(run.start, from));
      return done > limit.max ? broken("workload", detail) : undefined;
    });
  });
}

/**
 * The load rises only when a run starts. So if any repeat of the interval holds too much work, one does
 * in which a run starts, or the one after that.
 */
function repeatsToTest({ from, to, every }: Workload, runs: Run[]): Interval[] {
  if (!every) return [{ from, to }];
  const repeats = new Set<number>();
  for (const { start } of runs) {
    const repeat = Math.max(0, Math.floor((start - from) / every));
    repeats.add(repeat).add(repeat + 1);
  }
  return Array.from(repeats, (repeat) => ({ from: from + repeat * every, to: to + repeat * every }));
}
