// Writes what assembly/periodic/read.ts reads.

import type { Interval } from "../../model/plan.js";
import { Stream } from "../stream.js";
import { type Factory, KINDS, type Recipe, type Stock } from "./factory.js";

export function flatten(factory: Factory): Float64Array {
  const stream = new Stream();
  return stream
    .put(factory.horizon, factory.calendarPeriod, factory.isComplete)
    .list(factory.shifts, ({ every, windows }) => putIntervals(windows, stream.put(every)))
    .list(factory.stocks, putStock)
    .list(factory.recipes, putRecipe)
    .list(factory.goals, ({ constant, end, cost, gains }) =>
      stream.put(constant, end, cost).floats(factory.stocks.map((_, stock) => gains.get(stock) ?? 0)),
    ).numbers;
}

function putIntervals(intervals: Interval[], stream: Stream): void {
  stream.floats(intervals.map(({ from }) => from)).floats(intervals.map(({ to }) => to));
}

function putStock({ kind, initial, required = 0, tool }: Stock, stream: Stream): void {
  stream.put(KINDS.indexOf(kind), initial, required);
  if (!tool) return;
  const { setups } = tool;
  putIntervals(tool.closures, stream.put(tool.costPerCycle, tool.gap, tool.shifts));
  stream.list(tool.workloads, ({ from, to, every, max }) => stream.put(from, to, every, max));
  if (setups) stream.put(setups.families, setups.initial).floats(setups.delays).floats(setups.costs);
  else stream.put(0);
}

function putRecipe({ delay, cost, pauses, flows }: Recipe, stream: Stream): void {
  stream.put(delay, cost, pauses);
  stream.list(flows, ({ stock, takes, gives, family = 0 }) => stream.put(stock, takes, gives, family));
}
