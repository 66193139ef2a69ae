// A resource becomes a level of free units and a calendar; a use becomes a choice among options.

import type { Interval, Resource, Use } from "../../model/plan.js";
import type { Weights } from "../goals.js";
import { type Calendar, FOREVER, type Lots, type Option, type Pick, type Way } from "./form.js";
import { addLevel, effect } from "./parts.js";

export class ResourceLevels {
  readonly numbers = new Map<string, number>();
  private readonly levels: number[] = [];
  /** By resource: the work that it can expect if every use spreads evenly over its list. */
  private readonly demand: number[] = [];

  constructor(
    private readonly form: Lots,
    private readonly resources: readonly Resource[],
    private readonly weights: readonly Weights[],
  ) {
    for (const resource of resources) {
      this.numbers.set(resource.name, this.levels.length);
      this.levels.push(addLevel(form, { initial: resource.capacity ?? 1 }));
      this.demand.push(0);
      form.calendars.push(calendarOf(form, resource));
    }
  }

  /** Options that can never serve are left out. */
  addPick(way: Way, { from, count = 1, units = 1 }: Use): void {
    const options = from
      .map((name) => this.optionOf(this.numbers.get(name) as number, units, way.delay))
      .filter((option) => way.delay === 0 || this.canServe(option, way.delay));
    for (const { resource } of options) this.demand[resource] += (count * units * way.delay) / options.length;
    way.costs.forEach((_, rank) => {
      const cheapest = options.reduce((least, { costs }) => Math.min(least, costs[rank]), Infinity);
      for (const { costs } of options) costs[rank] -= cheapest;
      if (options.length > 0) way.costs[rank] += count * cheapest;
    });
    if (options.length < count) way.latest = -1;
    way.picks.push({ count, options });
  }

  /** Among equally cheap resources, the one that others need least is picked first. */
  sortOptions({ options }: Pick): void {
    const pressure = ({ resource }: Option): number =>
      this.demand[resource] / (this.resources[resource].capacity ?? 1);
    options.sort((a, b) => a.price - b.price || pressure(a) - pressure(b));
  }

  private optionOf(resource: number, units: number, delay: number): Option {
    const { gap = 0, costPerCycle = 0 } = this.resources[resource];
    const price = units * delay * costPerCycle;
    const costs = this.weights.map(({ measures }) => measures.cost * price);
    const hold =
      delay > 0 ? effect(this.levels[resource], -units, 0, delay + gap) : effect(this.levels[resource], 0);
    return { resource, hold, costs, price: costs.some(Boolean) ? price : 0, claims: [] };
  }

  private canServe({ resource, hold }: Option, delay: number): boolean {
    const { every, shifts } = this.form.calendars[resource];
    const fitsShift = every === 0 || shifts.some((to, at) => at % 2 === 1 && to - shifts[at - 1] >= delay);
    return fitsShift && -hold.during <= this.form.levels[hold.level].initial;
  }
}

function calendarOf(form: Lots, { unavailable = [], shifts, workload = [] }: Resource): Calendar {
  const quotas = workload.map(({ from, to, max, every = FOREVER }) => ({
    level: addLevel(form, { initial: max }),
    from,
    length: to - from,
    every,
  }));
  const calendar: Calendar = { closed: joined(unavailable), every: 0, shifts: [], quotas };
  if (!shifts) return calendar;
  const { every } = shifts;
  const open = joined(shifts.windows);
  const last = open.length - 1;
  if (open[0] === 0 && open[last] === every) {
    if (last === 1) return calendar;
    [open[0], open[last]] = [open[last - 1] - every, every + open[1]];
  }
  return { ...calendar, every, shifts: open };
}

function joined(intervals: readonly Interval[]): number[] {
  const pairs: number[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    const last = pairs.length - 1;
    if (last > 0 && from <= pairs[last]) pairs[last] = Math.max(pairs[last], to);
    else pairs.push(from, to);
  }
  return pairs;
}
