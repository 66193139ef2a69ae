// Flattens a plan for the core, field by field in the order in which assembly/plan/plan.ts reads them.

import type { Calendar, Draft, Effect, Entry, Level, Link, Load, Option, Plan, Task, Way } from "./plan.js";

class Stream {
  private buffer = new Float64Array(256);
  private length = 0;

  get numbers(): Float64Array {
    return this.buffer.subarray(0, this.length);
  }

  put(...values: (number | boolean)[]): this {
    if (this.length + values.length > this.buffer.length) {
      const larger = new Float64Array(4 * this.buffer.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    for (let at = 0; at < values.length; at++) this.buffer[this.length++] = +values[at];
    return this;
  }

  list<Item>(items: readonly Item[], write: (item: Item, stream: Stream) => unknown): this {
    this.put(items.length);
    for (const item of items) write(item, this);
    return this;
  }

  floats(values: readonly number[]): this {
    return this.list(values, (value) => this.put(value));
  }
}

export function planStream(plan: Plan): Float64Array {
  return new Stream()
    .list(plan.levels, writeLevel)
    .list(plan.calendars, writeCalendar)
    .list(plan.ways, (way, stream) => writeWay(way, plan.tasks[way.task], stream))
    .list(plan.tasks, writeTask)
    .list(plan.objectives, ({ constant, end, flow, late }, stream) => stream.put(constant, end, flow, late))
    .list(plan.loads, writeLoad)
    .floats(plan.order)
    .put(plan.flagCount, plan.grid, plan.settled, plan.patience, plan.maxLaunches).numbers;
}

export function draftStream({ genes, shunned }: Draft): Float64Array {
  return new Stream()
    .list(
      genes,
      ({ task, count, way = -1, manner, avoided = 0, lot = 1, release = 0, woven = false }, stream) =>
        stream.put(task, count, way, manner, avoided, lot, release, woven),
    )
    .floats(shunned).numbers;
}

/** Each pick is given as its place in its list. */
export function entryStream(plan: Plan, entries: readonly Entry[]): Float64Array {
  const stream = new Stream();
  for (const { cycle, way, count, resources } of entries) {
    stream.put(cycle, way, count);
    for (const { options } of plan.ways[way].picks) {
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
    .put(way.task, way.delay, way.earliest, way.latest, way.price, way.slides, way.parallel)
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

function writeLoad(load: Load, stream: Stream): void {
  stream
    .floats(load.levels)
    .put(load.capacity, load.rest, load.deadline)
    .floats(load.tasks)
    .floats(load.work);
}
