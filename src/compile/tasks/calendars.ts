// Shifts, breaks, absences and workloads, written out up to the horizon.

import { requiredRepeats } from "../../model/model.js";
import type { Interval, Resource as ModelResource } from "../../model/plan.js";
import { each, type Steps } from "../../run/steps.js";
import { Contradiction, type Draft, type DraftMode, keepModes } from "./draft.js";
import { type Calendar, NONE, type Resource } from "./form.js";
import { windowOf } from "./windows.js";

/** One calendar for each set of resources that some mode picks. Equal ones are shared. */
export class Calendars {
  /** By resource: the first one with the same breaks, or `NONE` if it has none. */
  private readonly patterns: number[];
  private readonly indices = new Map<string, number>();

  constructor(private readonly draft: Draft) {
    const first = new Map<string, number>();
    this.patterns = (draft.model.resources ?? []).map((resource, index) => {
      if (!hasBreaks(resource)) return NONE;
      const key = JSON.stringify([resource.shifts, resource.unavailable]);
      return first.get(key) ?? (first.set(key, index).get(key) as number);
    });
  }

  of(resources: number[]): number {
    const patterns = [...new Set(resources.map((index) => this.patterns[index]))].filter(
      (index) => index !== NONE,
    );
    const key = patterns.sort((a, b) => a - b).join();
    if (!this.indices.has(key)) {
      const { model, horizon, calendars } = this.draft;
      const breaks = merged(
        patterns.flatMap((index) => breaksOf(model.resources?.[index] as ModelResource, horizon)),
      );
      this.indices.set(key, breaks.length > 0 ? calendars.push(breaks) - 1 : NONE);
    }
    return this.indices.get(key) as number;
  }

  /** Gives each mode its calendar, and drops those that fit nowhere in their task's window. */
  assign(): Steps {
    const hasAny = this.patterns.some((pattern) => pattern !== NONE);
    return each(this.draft.tasks, (task) => {
      const { earliestStart, latestStart, latestEnd } = windowOf(task.process, this.draft.horizon);
      for (const mode of task.modes) {
        if (hasAny && mode.duration > 0)
          mode.calendar = this.of(mode.picks.flatMap(({ resource, units }) => (units > 0 ? resource : [])));
        if (mode.calendar === NONE) mode.pauses = false;
      }
      keepModes(task, (mode) => {
        const start = this.firstStart(mode, earliestStart);
        return start <= latestStart && start + mode.duration <= latestEnd;
      });
    });
  }

  private firstStart({ calendar, duration, pauses }: DraftMode, start: number): number {
    for (const { from, to } of this.draft.calendars[calendar] ?? []) {
      if (from >= start + (pauses ? 1 : duration)) break;
      start = Math.max(start, to);
    }
    return start;
  }
}

export function hasBreaks({ shifts, unavailable = [] }: ModelResource): boolean {
  return shifts !== undefined || unavailable.some(({ units }) => units === undefined);
}

function breaksOf({ shifts, unavailable = [] }: ModelResource, horizon: number): Calendar {
  const breaks: Calendar = unavailable.filter(({ units }) => units === undefined);
  if (shifts) {
    const idle = gapsBetween(merged(shifts.windows), shifts.every);
    for (let start = 0; idle.length > 0 && start < horizon; start += shifts.every) {
      for (const { from, to } of idle) breaks.push({ from: start + from, to: start + to });
    }
  }
  return breaks
    .filter(({ from }) => from < horizon)
    .map(({ from, to }) => ({ from, to: Math.min(to, horizon) }));
}

function gapsBetween(windows: Interval[], end: number): Interval[] {
  const gaps = [...windows, { from: end, to: end }].map(({ from }, at) => ({
    from: windows[at - 1]?.to ?? 0,
    to: from,
  }));
  return gaps.filter(({ from, to }) => from < to);
}

/** Sorted, with those that touch or overlap joined. */
function merged(intervals: Interval[]): Interval[] {
  const joined: Interval[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}

export function absencesOf(
  { unavailable = [], capacity = 1 }: ModelResource,
  horizon: number,
): Resource["absences"] {
  const steps = unavailable
    .flatMap(({ from, to, units = 0 }) =>
      units > 0 && from < to
        ? [
            [from, units],
            [to, -units],
          ]
        : [],
    )
    .sort((a, b) => a[0] - b[0]);
  let away = 0;
  return steps.flatMap(([from, change], at) => {
    away += change;
    const to = Math.min(horizon, steps[at + 1]?.[0] ?? 0);
    return away > 0 && from < to ? [{ from, to, units: Math.min(away, capacity) }] : [];
  });
}

export function workloadsOf(
  { workload = [], capacity = 1 }: ModelResource,
  { horizon, model }: Draft,
): Resource["workloads"] {
  const workloads: Resource["workloads"] = [];
  for (const limit of workload) {
    const { from, to, max, every = 0 } = limit;
    const required = limit.min ? requiredRepeats(limit, model.horizon) : 0;
    for (let repeat = 0; repeat === 0 || (every > 0 && from + repeat * every < horizon + every); repeat++) {
      const [start, end] = [from, to].map((cycle) => Math.min(horizon, cycle + repeat * every));
      const min = repeat < required ? (limit.min as number) : 0;
      if (min > capacity * (end - start)) throw new Contradiction();
      if (min > 0 || max < capacity * (end - start)) workloads.push({ from: start, to: end, min, max });
    }
  }
  return workloads;
}
