// Seeded random tasks forms that mix any of the features.

import type { Feature } from "../../../src/compile/tasks/features.js";
import {
  BATCH,
  type Calendar,
  MACHINE,
  type Mode,
  NONE,
  POOL,
  type Precedence,
  type Reservoir,
  type Resource,
  type Task,
  type Tasks,
} from "../../../src/compile/tasks/form.js";
import { Draw } from "./draw.js";
import { addConditions, addObjectives } from "./random-sums.js";

const FAMILIES = 3;

/** The form has none but the `allowed` features. Up to four tasks suit brute force. */
export function randomForm(seed: number, allowed: readonly Feature[], taskCount = 4): Tasks {
  const draw = new Draw(seed, allowed);
  const horizon = taskCount <= 4 ? draw.int(6, 9) : 3 * taskCount;
  const form: Tasks = {
    horizon,
    tasks: [],
    precedences: [],
    resources: [],
    calendars: [],
    reservoirs: draw.list(draw.uses("reservoirs") ? draw.int(1, 2) : 0, () =>
      reservoir(draw, horizon, taskCount),
    ),
    variables: [],
    conditions: [],
    sameOrders: [],
    objectives: [],
  };
  form.resources = draw.list(draw.int(1, 3) + (taskCount >> 4), () => resource(draw, form));
  form.tasks = draw.list(taskCount, () => task(draw, form));
  form.precedences = draw
    .list(taskCount > 1 ? draw.int(0, taskCount - 1) : 0, () => precedences(draw, form))
    .flat();
  if (taskCount >= 4 && draw.uses("sameOrders")) {
    const length = Math.min(taskCount >> 1, 4);
    const tasks = draw.distinct(2 * length, taskCount);
    form.sameOrders.push([tasks.slice(0, length), tasks.slice(length)]);
  }
  addConditions(draw, form);
  addObjectives(draw, form);
  return form;
}

function intervals(draw: Draw, horizon: number, shortest: number): Calendar {
  const found: Calendar = [];
  for (let from = draw.int(0, 5); from < horizon; from += draw.int(5, 12)) {
    found.push({ from, to: from + draw.int(shortest, 2) });
  }
  return found;
}

function resource(draw: Draw, form: Tasks): Resource {
  const kind = draw.uses("pools", 0.5) ? POOL : draw.uses("batches", 0.6) ? BATCH : MACHINE;
  const capacity = kind === MACHINE ? 1 : draw.int(2, 4);
  const away = kind === POOL && draw.uses("absences") ? intervals(draw, form.horizon, 1) : [];
  const breaks = draw.uses("calendars", 0.6) ? intervals(draw, form.horizon, 0) : [];
  const table = (most: number) => draw.list(FAMILIES, () => draw.list(FAMILIES, () => draw.int(0, most)));
  const workload = () => {
    const from = draw.int(0, form.horizon - 2);
    const min = draw.chance(0.3) ? draw.int(1, 2) : -Infinity;
    return { from, to: from + draw.int(1, 5), min, max: draw.chance(0.8) ? draw.int(1, 4) : Infinity };
  };
  const setups = () => ({
    rows: draw.distinct(FAMILIES, FAMILIES),
    initial: draw.int(NONE, FAMILIES - 1),
    delays: table(draw.int(1, 3)),
    costs: table(draw.pick([0, 5])),
  });
  return {
    kind,
    capacity,
    gap: draw.uses("gaps", 0.5) ? draw.int(1, 2) : 0,
    calendar: breaks.length > 0 ? form.calendars.push(breaks) - 1 : NONE,
    costPerCycle: kind === BATCH ? draw.int(0, 3) : 0,
    absences: away.map((absence) => ({ ...absence, units: draw.int(1, capacity - 1) })),
    workloads: draw.list(draw.uses("workloads", 0.6) ? draw.int(1, 2) : 0, workload),
    setups: kind !== POOL && draw.uses("setups", 0.7) ? setups() : undefined,
  };
}

function reservoir(draw: Draw, horizon: number, taskCount: number): Reservoir {
  const cycles = draw.distinct(draw.int(0, 2), horizon + 3).sort((a, b) => a - b);
  const initial = draw.int(0, 3 + (taskCount >> 2));
  return {
    initial,
    min: draw.chance(0.9) ? draw.pick([0, 0, 0, 1]) : -Infinity,
    max: draw.chance(0.4) ? initial + draw.int(1, 3 + (taskCount >> 2)) : Infinity,
    changes: cycles.map((cycle) => ({ cycle, quantity: draw.int(-1, 3) })),
  };
}

function task(draw: Draw, form: Tasks): Task {
  const { horizon } = form;
  const earliestStart = draw.uses("releases", 0.4) ? draw.int(1, horizon >> 1) : 0;
  const deadline = () =>
    draw.uses("deadlines", 0.25) ? Math.min(horizon, earliestStart + draw.int(2, horizon)) : horizon;
  const isDated = draw.chance(0.7);
  return {
    isOptional: draw.uses("optionalTasks", 0.4),
    earliestStart,
    latestStart: deadline(),
    latestEnd: deadline(),
    release: earliestStart,
    due: isDated ? draw.int(-1, horizon - 2) : 0,
    lateWeight: isDated ? draw.int(1, 3) : 0,
    earlyWeight: isDated ? draw.int(0, 3) : 0,
    family: draw.pick([0, 0, 1, 2]),
    twin: NONE,
    peer: NONE,
    modes: draw.list(draw.uses("modes", 0.5) ? draw.int(2, 3) : 1, () => mode(draw, form)),
  };
}

function mode(draw: Draw, form: Tasks): Mode {
  const duration = draw.pick([0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3]);
  const count = duration === 0 ? 0 : draw.uses("severalResources", 0.5) ? 2 : 1;
  const held = draw.distinct(count, form.resources.length);
  const calendar = sharedCalendar(form, held);
  const isBatched = held.some((index) => form.resources[index].kind === BATCH);
  const pauses = calendar !== NONE && !isBatched && draw.uses("pauses", 0.6);
  const extra = duration > 0 && !pauses && draw.uses("chosenDurations", 0.4) ? draw.int(1, 3) : 0;
  const flows = form.reservoirs.map((_, reservoir) => ({
    reservoir,
    takes: draw.int(0, 2),
    gives: draw.int(0, 2),
  }));
  return {
    duration,
    maxDuration: duration + extra,
    pauses,
    calendar,
    cost: draw.int(0, 4),
    costPerExtraCycle: extra > 0 ? draw.int(0, 2) : 0,
    demands: held.map((resource) => ({
      resource,
      units: draw.int(1, Math.min(3, form.resources[resource].capacity)),
    })),
    flows: flows.filter(({ takes, gives }) => takes + gives > 0 && draw.chance(0.6)),
  };
}

function sharedCalendar(form: Tasks, resources: number[]): number {
  const own = resources.map((index) => form.resources[index].calendar).filter((index) => index !== NONE);
  if (own.length <= 1) return own[0] ?? NONE;
  const merged: Calendar = [];
  for (const { from, to } of own.flatMap((index) => form.calendars[index]).sort((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else merged.push({ from, to });
  }
  return form.calendars.push(merged) - 1;
}

function precedences(draw: Draw, form: Tasks): Precedence[] {
  const [before, after] = draw.distinct(2, form.tasks.length).sort((a, b) => a - b);
  const link = draw.uses("lags", 0.6)
    ? { before, after, fromEnd: draw.chance(0.5), toEnd: draw.chance(0.3), lag: draw.int(-2, 2) }
    : { before, after, fromEnd: true, toEnd: false, lag: 0 };
  if (!draw.uses("maximumLags", 0.5) || !draw.uses("lags")) return [link];
  const lag = 0 - link.lag - draw.int(0, 3);
  return [link, { before: after, after: before, fromEnd: link.toEnd, toEnd: link.fromEnd, lag }];
}
