import type { Resource } from "../../model/plan.js";
import { overbooked, unrested } from "./capacity.js";
import { broken } from "./jobs.js";
import { type Breaches, earliest, type Tests } from "./rule.js";
import type { Breach, Run, Schedule } from "./runs.js";
import { TurnWalk } from "./turns.js";
import { absencesOf } from "./working-time.js";
import { overworked } from "./workload.js";

const TESTS: Tests<Resource, Schedule> = {
  unavailable: offDuty,
  shifts: (resource, runs, schedule) =>
    resource.unavailable ? undefined : offDuty(resource, runs, schedule),
  capacity: overbooked,
  batch: (resource, runs, schedule) => (resource.setups ? undefined : badTurn(resource, runs, schedule)),
  gap: "see applyResourceRules",
  setups: badTurn,
  workload: overworked,
  costPerCycle: "see indicators.ts",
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

function badTurn(resource: Resource, runs: Run[], schedule: Schedule): Breach | undefined {
  if (!resource.batch && !resource.setups) return undefined;
  const walk = new TurnWalk(resource, runs, schedule);
  const at = walk.firstBreach();
  return at && walk.cause && { ...walk.cause, at };
}
