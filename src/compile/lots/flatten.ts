// The lots form as one run of numbers, which assembly/local/lots/plan.ts reads in the same order.

import type { Entry } from "../../run/plan/entries.js";
import { Stream } from "../stream.js";
import type { Calendar, Effect, Level, Link, Lots, Option, Task, Way } from "./form.js";

export function flatten(form: Lots): Float64Array {
  return new Stream()
    .list(form.levels, writeLevel)
    .list(form.calendars, writeCalendar)
    .list(form.ways, (way, stream) => writeWay(way, form.tasks[way.task], stream))
    .list(form.tasks, writeTask)
    .list(form.objectives, ({ constant, end, flow, late }, stream) => stream.put(constant, end, flow, late))
    .floats(form.order)
    .put(form.flagCount, form.settled, form.patience, form.maxLaunches).numbers;
}

/** Each pick is given as its place in its list. */
export function flattenEntries(form: Lots, entries: readonly Entry[]): Float64Array {
  const stream = new Stream();
  for (const { cycle, way, count, resources } of entries) {
    stream.put(cycle, way, count);
    for (const { options } of form.ways[way].picks) {
      for (const [place, { resource }] of options.entries())
        if (resources.includes(resource)) stream.put(place);
    }
  }
  return stream.numbers;
}

function writeLevel(level: Level, stream: Stream): void {
  stream
    .put(level.initial)
    .list(level.rises, ({ cycle, quantity }) => stream.put(cycle, quantity))
    .put(level.headroom, level.ordered, level.soft)
    .list(level.makers, ({ way, gain, lead }) => stream.put(way, gain, lead));
}

function writeCalendar({ closed, every, shifts, quotas }: Calendar, stream: Stream): void {
  stream
    .floats(closed)
    .put(every)
    .floats(shifts)
    .list(quotas, (quota) => stream.put(quota.level, quota.from, quota.length, quota.every));
}

function writeEffect({ level, during, after, span, advance }: Effect, stream: Stream): void {
  stream.put(level, during, after, span, advance);
}

function writeOption(option: Option, stream: Stream): void {
  writeEffect(option.hold, stream.put(option.resource));
  stream
    .floats(option.costs)
    .put(option.price)
    .list(option.claims, ({ flag, value }) => stream.put(flag, value));
}

function writeWay(way: Way, { once }: Task, stream: Stream): void {
  let [levelBits, resourceBits] = [0, 0];
  for (const { level } of way.effects) levelBits |= 1 << level;
  for (const { level } of once) levelBits |= 1 << level;
  for (const { options } of way.picks) for (const { resource } of options) resourceBits |= 1 << resource;
  stream
    .put(way.task, way.delay, way.earliest, way.latest, way.slides, way.parallel)
    .floats(way.costs)
    .list(way.effects, writeEffect)
    .list(way.picks, ({ count, options }) => stream.put(count).list(options, writeOption))
    .put(way.picks.reduce((sum, { count }) => sum + count, 0))
    .floats(way.shared)
    .put(levelBits, resourceBits);
}

function writeLink({ task, lag, needed }: Link, stream: Stream): void {
  stream.put(task, lag, needed);
}

function writeTask(task: Task, stream: Stream): void {
  stream
    .put(
      task.least,
      task.most,
      task.isDemand,
      task.origin,
      task.due,
      task.lateWeight,
      task.firstWay,
      task.endWay,
    )
    .list(task.once, writeEffect)
    .list(task.before, writeLink)
    .list(task.after, writeLink);
}
