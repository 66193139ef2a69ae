import type { Resource } from "../../model/plan.js";
import type { Spend } from "../repeats/effort.js";
import { type Flow, flowOf, LevelWalk, oneFlow } from "../repeats/level-walk.js";
import { broken } from "./jobs.js";
import { type Breach, type Run, type Schedule, unitsHeld } from "./runs.js";
import { absencesOf } from "./working-time.js";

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

export function overbooked(resource: Resource, runs: Run[], { effort }: Schedule): Breach | undefined {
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

export function unrested(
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
