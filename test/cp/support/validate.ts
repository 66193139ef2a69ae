// The meaning of the tasks form, cycle by cycle. It shares no code with any engine.

import {
  BATCH,
  type Calendar,
  END,
  HOLDS,
  type Mode,
  NONE,
  POOL,
  type Reservoir,
  type Resource,
  RUNS,
  START,
  type Task,
  type Tasks,
  type Term,
  VARIABLE,
} from "../../../src/compile/tasks/form.js";

export interface Run {
  mode: number;
  start: number;
  end: number;
}

export interface Schedule {
  /** By task; undefined if it does not run. */
  runs: (Run | undefined)[];
  values: number[];
}

interface Holder extends Run {
  task: Task;
  way: Mode;
  units: number;
}

export const total = <T>(items: T[], of: (item: T) => number) => items.reduce((sum, x) => sum + of(x), 0);
const within = (value: number, { min, max }: { min: number; max: number }) => min <= value && value <= max;
const crosses = (breaks: Calendar, from: number, to: number) =>
  from < to && breaks.some((rest) => from < rest.to && rest.from < to);
const restIn = (breaks: Calendar, from: number, to: number) =>
  total(breaks, (rest) => Math.max(0, Math.min(to, rest.to) - Math.max(from, rest.from)));

/** Reads what an engine's `best()` gives. */
export function readSolution(form: Tasks, flat: ArrayLike<number>): Schedule & { score: number[] } {
  const runs = form.tasks.map((_, i) =>
    flat[3 * i] === NONE ? undefined : { mode: flat[3 * i], start: flat[3 * i + 1], end: flat[3 * i + 2] },
  );
  const rest = Array.from(flat).slice(3 * runs.length);
  return { runs, values: rest.slice(0, form.variables.length), score: rest.slice(form.variables.length) };
}

/** The first rule that the schedule breaks, if any. */
export function violation(form: Tasks, schedule: Schedule): string | undefined {
  const { runs, values } = schedule;
  const broken = <T>(rule: string, items: T[], holds: (item: T, index: number) => boolean) => {
    const index = items.findIndex((item, at) => !holds(item, at));
    return index < 0 ? undefined : `${rule} ${index}`;
  };
  return (
    broken("task", form.tasks, (task, i) => (runs[i] ? isPlaceable(form, task, runs[i]) : task.isOptional)) ??
    clash(form, runs) ??
    broken("set-ups of resource", form.resources, (_, i) => hasSetupTime(form, i, runs)) ??
    broken("workloads of resource", form.resources, (_, i) => keepsWorkloads(form, i, runs)) ??
    broken("reservoir", form.reservoirs, (reservoir, i) => keepsLevel(form, reservoir, i, runs)) ??
    broken("variable", form.variables, (limits, i) => within(values[i], limits)) ??
    broken("condition", form.conditions, (rule, i) => !rule.isRequired || holds(form, i, schedule)) ??
    broken("same order", form.sameOrders, (lists) => keepsOrder(lists, runs))
  );
}

/** Whether a task could run so if it were alone. */
export function isPlaceable(form: Tasks, task: Task, { mode, start, end }: Run): boolean {
  const way = task.modes[mode];
  if (!way || start < Math.max(0, task.earliestStart) || start > task.latestStart) return false;
  if (end > Math.min(task.latestEnd, form.horizon)) return false;
  const breaks = form.calendars[way.calendar] ?? [];
  if (!way.pauses || way.duration === 0) {
    return within(end - start, { min: way.duration, max: way.maxDuration }) && !crosses(breaks, start, end);
  }
  const rests = restIn(breaks, start, start + 1) + restIn(breaks, end - 1, end);
  return rests === 0 && end - start - restIn(breaks, start, end) === way.duration;
}

/** The first broken rule among those that no further task could mend. */
export function clash(form: Tasks, runs: Schedule["runs"]): string | undefined {
  for (const [index, { before, after, fromEnd, toEnd, lag }] of form.precedences.entries()) {
    const [a, b] = [runs[before], runs[after]];
    if (a && b && (toEnd ? b.end : b.start) - (fromEnd ? a.end : a.start) < lag) return `precedence ${index}`;
  }
  const index = form.resources.findIndex((resource, i) => !fits(resource, holdersOf(form, i, runs)));
  return index < 0 ? undefined : `resource ${index}`;
}

function holdersOf(form: Tasks, resource: number, runs: Schedule["runs"]): Holder[] {
  const holders: Holder[] = [];
  runs.forEach((run, i) => {
    if (!run) return;
    const task = form.tasks[i];
    const way = task.modes[run.mode];
    const demand = way.demands.find((held) => held.resource === resource);
    if (demand)
      holders.push({ mode: run.mode, start: run.start, end: run.end, task, way, units: demand.units });
  });
  return holders.sort((a, b) => a.start - b.start);
}

function fits({ kind, capacity, gap, absences }: Resource, holders: Holder[]): boolean {
  const cycles = [...holders.map(({ start }) => start), ...absences.map(({ from }) => from)];
  return cycles.every((cycle) => {
    const present = holders.filter(({ start, end }) => start <= cycle && cycle < end + gap);
    if (present.length === 0) return true;
    const away = total(absences, ({ from, to, units }) => (from <= cycle && cycle < to ? units : 0));
    const [first] = present;
    const isLikeFirst = ({ start, end, task }: Holder) =>
      start === first.start && end === first.end && task.family === first.task.family;
    return (
      total(present, ({ units }) => units) + away <= capacity &&
      (kind !== BATCH || present.every(isLikeFirst))
    );
  });
}

/** Each task or batch on a resource, with the set-up before it and the end of the one before. */
export function turnsOf(form: Tasks, resource: number, runs: Schedule["runs"]) {
  const { kind, setups } = form.resources[resource];
  const holders = kind === POOL ? [] : holdersOf(form, resource, runs);
  const leaders = holders.filter(({ start }, at) => start !== holders[at - 1]?.start);
  return leaders.map(({ start, end, task }, at) => {
    const from = at > 0 ? setups?.rows[leaders[at - 1].task.family] : setups?.initial;
    const entry = (table?: number[][]) => table?.[from ?? NONE]?.[setups?.rows[task.family] ?? NONE] ?? 0;
    return {
      start,
      end,
      free: leaders[at - 1]?.end ?? 0,
      delay: entry(setups?.delays),
      cost: entry(setups?.costs),
    };
  });
}

function hasSetupTime(form: Tasks, resource: number, runs: Schedule["runs"]): boolean {
  if (!form.resources[resource].setups) return true;
  const breaks = form.calendars[form.resources[resource].calendar] ?? [];
  return turnsOf(form, resource, runs).every(
    ({ start, free, delay }) =>
      free <= start - delay && !(delay > 0 && crosses(breaks, start - delay, start + 1)),
  );
}

function keepsWorkloads(form: Tasks, resource: number, runs: Schedule["runs"]): boolean {
  return form.resources[resource].workloads.every((workload) => {
    const work = total(holdersOf(form, resource, runs), ({ start, end, way, units }) => {
      const [from, to] = [Math.max(start, workload.from), Math.min(end, workload.to)];
      const rest = way.pauses ? restIn(form.calendars[way.calendar] ?? [], from, to) : 0;
      return units * Math.max(0, to - from - rest);
    });
    return within(work, workload);
  });
}

function keepsLevel(form: Tasks, reservoir: Reservoir, index: number, runs: Schedule["runs"]): boolean {
  const changes = [...reservoir.changes];
  runs.forEach((run, i) => {
    for (const { reservoir: target, takes, gives } of run ? form.tasks[i].modes[run.mode].flows : []) {
      if (run && target === index)
        changes.push({ cycle: run.start, quantity: -takes }, { cycle: run.end, quantity: gives });
    }
  });
  const levelAt = (now: number) =>
    reservoir.initial + total(changes, ({ cycle, quantity }) => (cycle <= now ? quantity : 0));
  return [0, ...changes.map(({ cycle }) => Math.max(0, cycle))].every((now) =>
    within(levelAt(now), reservoir),
  );
}

function holds(form: Tasks, condition: number, schedule: Schedule): boolean {
  return within(sumOf(form, form.conditions[condition].terms, schedule), form.conditions[condition]);
}

export function sumOf(form: Tasks, terms: Term[], schedule: Schedule): number {
  return total(terms, ({ kind, index, mode, weight }) => {
    if (kind === VARIABLE) return weight * schedule.values[index];
    if (kind === HOLDS) return holds(form, index, schedule) ? weight : 0;
    const run = schedule.runs[index];
    if (!run) return 0;
    if (kind === START || kind === END) return weight * (kind === START ? run.start : run.end);
    return kind === RUNS || run.mode === mode ? weight : 0;
  });
}

function keepsOrder(lists: number[][], runs: Schedule["runs"]): boolean {
  const precedes = (p: number, q: number) =>
    lists.some((list) => (runs[list[p]]?.start ?? Infinity) < (runs[list[q]]?.start ?? -Infinity));
  return lists[0].every((_, p) => lists[0].every((_, q) => q <= p || !(precedes(p, q) && precedes(q, p))));
}
