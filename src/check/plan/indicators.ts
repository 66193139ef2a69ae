import { lastCycle } from "../../formats/log/each-launch.js";
import { InputError } from "../../model/input-error.js";
import { type Model, TIME } from "../../model/model.js";
import type { Measure, Term } from "../../model/plan.js";
import type { Indicators, Launch } from "../../model/result.js";
import { jobReader } from "./jobs.js";
import { cyclesAvailable } from "./working-time.js";

/** The figures of a valid schedule. Repeats are summed, not unrolled. */
export function indicators(model: Model, launches: readonly Launch[]): Indicators {
  const jobOf = jobReader(model);
  const totals = { cost: 0, flowTime: 0, tardiness: 0 };
  const [work, tasks, late] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Map<string, number>(),
  ];
  let end = 0;
  for (const launch of launches) {
    const job = jobOf(launch);
    if ("reason" in job)
      throw new InputError(`${job.reason} at ${launch.cycle}:${launch.process}: ${job.detail}`);
    const { name, earliestStart = 0, due } = job.process;
    const launched = launch.count * (launch.times ?? 1);
    const finish = lastCycle(launch) + job.delay;
    end = Math.max(end, finish);
    totals.cost += launched * job.cost;
    totals.flowTime += cyclesPast(earliestStart, finish, launch);
    if (due && finish > due.cycle) {
      totals.tardiness += (due.weight ?? 1) * cyclesPast(due.cycle, finish, launch);
      late.set(name, Math.max(late.get(name) ?? 0, finish - due.cycle));
    }
    for (const [resource, units] of job.picks) {
      work.set(resource, (work.get(resource) ?? 0) + launched * units * job.delay);
      tasks.set(resource, (tasks.get(resource) ?? 0) + launched);
    }
  }
  const resources = (model.resources ?? []).map((resource) => {
    const { name, capacity = 1, costPerCycle = 0 } = resource;
    const worked = work.get(name) ?? 0;
    const utilisation = worked && worked / (capacity * cyclesAvailable(resource, end));
    totals.cost += worked * costPerCycle;
    return { name, utilisation, cost: worked * costPerCycle, tasks: tasks.get(name) ?? 0 };
  });
  const lateness = model.processes.flatMap(({ name }) => {
    const cycles = late.get(name);
    return cycles ? [{ process: name, cycles }] : [];
  });
  return { ...totals, resources, lateness };
}

/** The sum of the cycles by which an entry's launches end past `cycle`. The last ends at `finish`. */
function cyclesPast(cycle: number, finish: number, { count, every = 0, times = 1 }: Launch): number {
  const worst = finish - cycle;
  const repeats = every ? Math.min(times, Math.ceil(worst / every)) : times;
  return count * (repeats * worst - every * ((repeats * (repeats - 1)) / 2));
}

/** The value of each goal other than `"time"`, in order. */
export function objectiveValues(
  { goals }: Model,
  stock: Record<string, number>,
  measures: Record<Measure, number>,
): number[] {
  const add = (sum: number, term: Term): number =>
    sum + (term.weight ?? 1) * ("maximize" in term ? -stock[term.maximize] : measures[term.minimize]);
  return goals
    .filter((goal) => goal !== TIME)
    .map((goal) => {
      if (typeof goal === "string") return stock[goal];
      return "weighted" in goal ? goal.weighted.reduce(add, 0) : measures[goal.minimize];
    });
}
