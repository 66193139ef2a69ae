import type { Resource } from "../../model/plan.js";
import type { Spend } from "../repeats/effort.js";
import { type Flow, flowOf, LevelWalk, oneFlow } from "../repeats/level-walk.js";
import { broken } from "./jobs.js";
import { type Breaches, earliest, type Tests } from "./rule.js";
import { type Breach, type Run, type Schedule, unitsHeld } from "./runs.js";
import { TurnWalk } from "./turns.js";
import { absencesOf } from "./working-time.js";
import { overworked } from "./workload.js";

const TESTS: Tests<Resource, Schedule> = {
  unavailable: offDuty,
  shifts: (resource, runs, schedule) =>
    resource.unavailable ? undefined : offDuty(resource, runs, schedule),
  capacity: overbooked,
  batch: (resource, runs, schedule) => (resource.setups ? undefined : badTurn(resource, runs, schedule)),
  gap: "judged elsewhere",
  setups: badTurn,
  workload: overworked,
  costPerCycle: "judged elsewhere",
};

export function applyResourceRules(resource: Resource, schedule: Schedule, breaches: Breaches): void {
  const runs = schedule.holding(resource.name);
  const breachOfGap = runs.length > 0 ? unrested(resource, runs, schedule) : undefined;
  // Units that suffice with their rests suffice without them.
  const fitsCapacity = resource.gap && !resource.batch && !breachOfGap && absencesOf(resource).length === 0;
  const capacity = fitsCapacity ? undefined : (resource.capacity ?? 1);
  breaches.applyAll(TESTS, { ...resource, capacity }, runs, schedule);
  breaches.apply(runs, () => breachOfGap);
}

function offDuty({ name }: Resource, runs: Run[], { jobs, effort }: Schedule): Breach | undefined {
  const [time, spend] = [jobs.workingTime([name]), effort.on(name)];
  return earliest(runs, (run) => {
    const { duration, rank, job } = run;
    if (job.pausesIn) return undefined;
    const start = time.firstMisfit(run, duration, (from) => time.isUnbroken(from, from + duration), spend);
    if (start === undefined) return undefined;
    const [end, at] = [start + duration, { cycle: start, rank }];
    const away = time.breaks.before(end) - time.breaks.before(start);
    const off = duration - time.onShift(start, end);
    const span = `of the cycles from ${start} to ${end}`;
    if (away > 0) return { ...broken("unavailable", `${name} is unavailable for ${away} ${span}`), at };
    if (off > 0) return { ...broken("shifts", `${name} is off shift for ${off} ${span}`), at };
    return {
      ...broken("unavailable", `it runs across the handover of ${name} at cycle ${time.breaks.next(start)}`),
      at,
    };
  });
}

/** A launch, or else an absence, for which there are too few units. */
interface Shortage {
  flow: Flow;
  free: number;
}

/** Units are taken at each start and given back `rest` cycles after the end. `others` come between those. */
export function firstShortage(
  capacity: number,
  runs: Run[],
  units: (run: Run) => number,
  spend: Spend,
  rest = 0,
  others: Flow[] = [],
): Shortage | undefined {
  const returns = runs.map((run) => flowOf(run, run.cycle + run.duration + rest, -1, 0, units(run)));
  const takings = runs.map((run) => flowOf(run, run.cycle, run.rank, units(run), -units(run)));
  const walk = new LevelWalk(capacity, returns.concat(others, takings), spend);
  const flow = walk.firstBreach();
  return flow && { flow, free: walk.level };
}

function overbooked(resource: Resource, runs: Run[], { effort }: Schedule): Breach | undefined {
  const { name, capacity = 1 } = resource;
  const absences = absencesOf(resource);
  const changes = [
    ...absences.map(({ to, units }) => oneFlow(to, -1, units)),
    ...absences.map(({ from, units }) => oneFlow(from, -1, -units)),
  ];
  const shortage = firstShortage(capacity, runs, (run) => unitsHeld(run, name), effort.on(name), 0, changes);
  if (!shortage) return undefined;
  const { flow, free } = shortage;
  const away = absences.find(({ from, to }) => from <= flow.cycle && flow.cycle < to)?.units;
  if (away) {
    const held = capacity - free + flow.need - away;
    return broken(
      "unavailable",
      `${held} of ${name} are held in cycle ${flow.cycle}, when ${away} of its ${capacity} are away`,
    );
  }
  const detail = `it needs ${flow.need} of ${name}, which has ${free} of ${capacity} free`;
  // An earlier launch may be the one that runs into a later absence.
  return { ...broken("capacity", detail), at: absences.length > 0 ? undefined : flow };
}

function unrested(
  { name, capacity = 1, gap, batch }: Resource,
  runs: Run[],
  { effort }: Schedule,
): Breach | undefined {
  if (!gap || batch) return undefined;
  const shortage = firstShortage(capacity, runs, (run) => unitsHeld(run, name), effort.on(name), gap);
  if (!shortage) return undefined;
  const { flow, free } = shortage;
  const detail = `it needs ${flow.need} of ${name}, which has ${free} of ${capacity} free and rested for ${gap} cycles`;
  return { ...broken("gap", detail), at: flow };
}

function badTurn(resource: Resource, runs: Run[], schedule: Schedule): Breach | undefined {
  if (!resource.batch && !resource.setups) return undefined;
  const walk = new TurnWalk(resource, runs, schedule);
  const at = walk.firstBreach();
  return at && walk.cause && { ...walk.cause, at };
}
