// A plan's resources as stocks that recipes borrow.

import { gcd } from "../../model/lists.js";
import type { Interval, Resource, Setups } from "../../model/plan.js";
import type { Factory, Stock, Tool } from "./factory.js";

export class ToolCompiler {
  readonly shifts: Factory["shifts"] = [];
  calendarPeriod = 1;
  private readonly shiftNumbers = new Map<string, number>();

  stockOf(resource: Resource): Stock {
    const {
      capacity = 1,
      costPerCycle = 0,
      gap = 0,
      unavailable = [],
      workload = [],
      setups,
      shifts,
    } = resource;
    const workloads = workload.map(({ from, to, max, every = 0 }) => ({ from, to, max, every }));
    for (const { every } of workloads) this.repeatAfter(every);
    const tool = {
      costPerCycle,
      gap,
      shifts: this.numberOf(shifts),
      closures: joined(unavailable),
      workloads,
    };
    return {
      kind: resource.batch ? "batchTool" : "tool",
      initial: shifts?.windows.length === 0 ? 0 : capacity,
      tool: { ...tool, setups: setups && tablesOf(setups) },
    };
  }

  private numberOf(shifts: Resource["shifts"]): number {
    const windows = joined(shifts?.windows ?? []);
    if (!shifts || windows.length === 0 || windows[0].to - windows[0].from === shifts.every) return -1;
    const key = JSON.stringify([shifts.every, windows]);
    if (!this.shiftNumbers.has(key))
      this.shiftNumbers.set(key, this.shifts.push({ every: shifts.every, windows }) - 1);
    this.repeatAfter(shifts.every);
    return this.shiftNumbers.get(key) as number;
  }

  /** Past the exact numbers no pattern fits anyway. */
  private repeatAfter(every: number): void {
    const common = (this.calendarPeriod / gcd(this.calendarPeriod, every)) * every;
    this.calendarPeriod = Math.min(common, Number.MAX_SAFE_INTEGER);
  }
}

/** Sorted, with those that touch or overlap joined. */
function joined(intervals: Interval[]): Interval[] {
  const list: Interval[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    const last = list.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else list.push({ from, to });
  }
  return list;
}

function tablesOf({ families, initial, delay, cost }: Setups): Tool["setups"] {
  const flat = (table?: number[][]): number[] => table?.flat() ?? new Array(families.length ** 2).fill(0);
  return {
    families: families.length,
    initial: initial === undefined ? -1 : families.indexOf(initial),
    delays: flat(delay),
    costs: flat(cost),
  };
}
