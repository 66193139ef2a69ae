import { requiredRepeats } from "../../model/model.js";
import type { Resource } from "../../model/plan.js";
import type { Cause } from "../faults.js";
import { SteadyWalk } from "../repeats/steady-walk.js";
import type { Train } from "../repeats/train.js";
import { broken } from "./jobs.js";
import { lastEnd, type Run, type Schedule, unitsHeld } from "./runs.js";
import type { WorkingTime } from "./working-time.js";

type Limit = NonNullable<Resource["workload"]>[number];

/** The intervals of a limit that are judged, and the work allowed in each. */
interface Watched extends Limit {
  min: number;
  times: number;
}

export function overworked(resource: Resource, runs: Run[], schedule: Schedule): Cause | undefined {
  const end = lastEnd(runs);
  const limits = (resource.workload ?? [])
    .filter(({ from, max }) => from < end && max < Number.MAX_SAFE_INTEGER)
    .map((limit) => ({
      ...limit,
      min: 0,
      times: limit.every ? Math.ceil((end - limit.from) / limit.every) : 1,
    }));
  return firstMiss(resource.name, limits, runs, schedule);
}

export function underworked({ name, workload = [] }: Resource, schedule: Schedule): Cause | undefined {
  const limits = workload.flatMap(({ min, ...limit }) =>
    min ? { ...limit, min, max: Infinity, times: requiredRepeats(limit, schedule.model.horizon) } : [],
  );
  return limits.length > 0 ? firstMiss(name, limits, schedule.holding(name), schedule) : undefined;
}

function firstMiss(name: string, limits: Watched[], runs: Run[], schedule: Schedule): Cause | undefined {
  if (limits.length === 0) return undefined;
  const walk = new WorkWalk(name, limits, runs, schedule);
  const event = walk.firstBreach(Number.MAX_VALUE);
  if (!event) return undefined;
  const { from, to, min, max } = limits[event.index];
  const work = walk.workIn(event.index);
  const limit = work < min ? `least is ${min}` : `most is ${max}`;
  return broken(
    "workload",
    `${name} works ${work} from cycle ${event.cycle - to + from} to ${event.cycle}, and the ${limit}`,
  );
}

/** An interval of limit `index` closes or opens, or `units` more are held that work in time number `index`. */
interface Event extends Train {
  kind: "close" | "open" | "load";
  index: number;
  units: number;
}

// The state: the cycle reached and the work until then, the units held by time, and by limit the work at its opening.
const [NOW, WORK, LOADS] = [0, 1, 2];

class WorkWalk extends SteadyWalk<Event> {
  protected readonly state: number[];
  /** The working times of the launches that pause, and undefined for the others. */
  private readonly times: (WorkingTime | undefined)[];
  private readonly openings: number;

  constructor(
    name: string,
    private readonly limits: Watched[],
    runs: Run[],
    { effort }: Schedule,
  ) {
    const times = [...new Set(runs.map(({ job }) => job.pausesIn))];
    super([...edgesOf(limits), ...loadsOf(name, runs, times)], effort.on(name));
    this.times = times;
    this.openings = LOADS + times.length;
    this.state = new Array(this.openings + limits.length).fill(0);
  }

  /** Since the interval of this limit opened. */
  workIn(limit: number): number {
    return this.state[WORK] - this.state[this.openings + limit];
  }

  protected visit({ cycle, kind, index, units }: Event): boolean {
    const { state, times } = this;
    for (let at = 0; at < times.length && cycle > state[NOW]; at++) {
      const load = state[LOADS + at];
      if (load > 0) state[WORK] += load * (times[at]?.working(state[NOW], cycle) ?? cycle - state[NOW]);
    }
    state[NOW] = cycle;
    if (kind === "load") state[LOADS + index] += units;
    else if (kind === "open") state[this.openings + index] = state[WORK];
    else return this.limits[index].min <= this.workIn(index) && this.workIn(index) <= this.limits[index].max;
    return true;
  }

  protected override isSteady(gains: number[]): boolean {
    return this.times.every((_, at) => gains[LOADS + at] === 0);
  }
}

function eventOf(
  { every, times }: Pick<Train, "every" | "times">,
  cycle: number,
  kind: Event["kind"],
  index: number,
  units = 0,
): Event {
  return { cycle, rank: 0, every, times, kind, index, units };
}

function edgesOf(limits: Watched[]): Event[] {
  return (["close", "open"] as const).flatMap((kind) =>
    limits.map(({ from, to, every = 0, times }, index) =>
      eventOf({ every, times }, kind === "open" ? from : to, kind, index),
    ),
  );
}

/** Changes in working time are loads of nothing, so that no pattern leaps across one. */
function loadsOf(name: string, runs: Run[], times: (WorkingTime | undefined)[]): Event[] {
  const end = lastEnd(runs);
  const events = times
    .flatMap((time) => time?.changes(end) ?? [])
    .map((change) => eventOf(change, change.cycle, "load", 0));
  for (const run of runs) {
    const [index, units] = [times.indexOf(run.job.pausesIn), unitsHeld(run, name)];
    events.push(
      eventOf(run, run.cycle, "load", index, units),
      eventOf(run, run.cycle + run.duration, "load", index, -units),
    );
  }
  return events;
}
