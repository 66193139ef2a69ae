// Machines, pools and batch resources, whether the model calls them resources, stocks or constraints.

import { addTo, appended, gcd, minOf, sumOf } from "../../model/lists.js";
import type { Resource as ModelResource } from "../../model/plan.js";
import { each, type Steps } from "../../run/steps.js";
import { absencesOf, type Calendars, workloadsOf } from "./calendars.js";
import { Contradiction, type Draft, type Holder, keepModes } from "./draft.js";
import { BATCH, MACHINE, MAX_TIME, NONE, POOL, type Resource, type Setups } from "./form.js";

const PLAIN = {
  kind: POOL,
  gap: 0,
  calendar: NONE,
  costPerCycle: 0,
  absences: [],
  workloads: [],
} satisfies Partial<Resource>;

export function* addModelResources(draft: Draft, calendars: Calendars): Steps {
  const holders = new Map<number, Holder[]>();
  yield* each(draft.tasks, (task) => {
    for (const mode of task.modes) {
      for (const { resource, units } of mode.picks) addTo(holders, resource, { task, mode, units });
    }
  });
  yield* each(draft.model.resources ?? [], (resource, index) => {
    const { capacity = 1, gap = 0, batch, costPerCycle = 0 } = resource;
    const held = holders.get(index) ?? [];
    const absences = absencesOf(resource, draft.horizon);
    // A unit may be away while it rests, so absences get a pool of their own.
    if (absences.length > 0) addResource(draft, { capacity, absences }, held);
    const rules: Partial<Resource> = {
      gap: Math.min(gap, draft.horizon),
      workloads: workloadsOf(resource, draft),
    };
    if (batch) Object.assign(rules, { kind: BATCH, costPerCycle });
    if (resource.setups)
      Object.assign(rules, { setups: setupsOf(draft, resource), calendar: calendars.of([index]) });
    const isCovered =
      absences.length > 0 && !batch && !resource.setups && gap === 0 && !rules.workloads?.length;
    if (!isCovered) addResource(draft, { capacity, ...rules }, held);
  });
}

/** Adds it as the simplest kind that fits its holders, or not at all if it can never be short. */
export function addResource(
  draft: Draft,
  rules: Partial<Resource> & { capacity: number },
  all: Holder[],
): void {
  const resource: Resource = { ...PLAIN, ...rules };
  const isBatch = resource.kind === BATCH;
  for (const { task, mode, units } of all) {
    if (units > resource.capacity && mode.duration > 0) keepModes(task, (kept) => kept !== mode);
  }
  const holders = all.filter(
    ({ mode, units }) => mode.duration > 0 && units <= resource.capacity && units > 0,
  );
  if (holders.length === 0 && resource.workloads.some(({ min }) => min > 0)) throw new Contradiction();
  const isCounted = resource.absences.length > 0 || resource.workloads.length > 0;
  if (
    holders.length === 0 ||
    (!isBatch && !isCounted && !resource.setups && mostHeld(holders) <= resource.capacity)
  )
    return;
  let unit = 1;
  if (!isBatch && !isCounted) {
    unit = holders.reduce((divisor, { units }) => gcd(divisor, units), 0);
    const isExclusive = 2 * minOf(holders, ({ units }) => units) > resource.capacity;
    resource.capacity = isExclusive ? 1 : Math.floor(resource.capacity / unit);
  }
  if (!isBatch && resource.capacity === 1 && resource.absences.length === 0) resource.kind = MACHINE;
  const index = draft.resources.push(resource) - 1;
  for (const { mode, units } of holders) {
    mode.demands = appended(mode.demands, {
      resource: index,
      units: resource.kind === MACHINE ? 1 : units / unit,
    });
  }
}

/** When every task holds it at once. The modes of one task stand together. */
function mostHeld(holders: Holder[]): number {
  let most = 0;
  return sumOf(holders.keys(), (at) => {
    const counted = holders[at - 1]?.task === holders[at].task ? most : 0;
    most = Math.max(counted, holders[at].units);
    return most - counted;
  });
}

function setupsOf(draft: Draft, resource: ModelResource): Setups {
  const { families, delay, cost, initial } = resource.setups as NonNullable<ModelResource["setups"]>;
  const rows = new Map<string | undefined, number>(families.map((name, row) => [name, row]));
  const zeros = families.map(() => families.map(() => 0));
  return {
    rows: [...draft.families.keys()].map((family) => rows.get(family) ?? NONE),
    initial: rows.get(initial) ?? NONE,
    delays: delay?.map((row) => row.map((cycles) => Math.min(cycles, draft.horizon, MAX_TIME))) ?? zeros,
    costs: cost ?? zeros,
  };
}
