// A plan's resources for the count relaxation: when each works, who holds which, and at what least cost.

import type { Interval, Resource, Use } from "../../../model/plan.js";
import type { Pool, Row, Terms, WorkingTime } from "../count-form.js";
import type { Columns } from "./columns.js";

/** Each choice among resources of different costs gets columns only in plans with at most this many. */
const MAX_PICK_COLUMNS = 400;
/** Past this many pools, a launch counts only for the one that it names, and not for those that contain it. */
const MAX_NESTED_POOLS = 300;

export class Resources {
  readonly times: WorkingTime[];
  readonly rows: Row[] = [];
  /** The least that the launches pay for their resources. */
  readonly costs: Terms = [];
  private readonly numbers: Map<string, number>;
  /** By resource. A batch pays once for many launches, which is not counted. */
  private readonly prices: number[];
  private readonly named = new Map<string, Pool>();

  constructor(private readonly columns: Columns) {
    const { resources = [], constraints = [] } = columns.model;
    this.times = resources.map(workingTime);
    this.numbers = new Map(resources.map(({ name }, number) => [name, number]));
    this.prices = resources.map(({ costPerCycle = 0, batch }) => (batch ? 0 : costPerCycle));
    const priced = columns.recipes.flatMap(({ uses }) => uses.filter((use) => this.hasPricedChoice(use)));
    const tracksPicks = priced.flatMap(({ from }) => from).length <= MAX_PICK_COLUMNS;
    columns.recipes.forEach(({ uses, delay }, column) => {
      for (const use of uses.filter(({ units }) => delay > 0 && units !== 0)) {
        if (tracksPicks && this.hasPricedChoice(use)) this.addPicks(column, use);
        else this.addUse(column, use);
      }
    });
    for (const rule of constraints) if (rule.kind === "noOverlap") this.addNoOverlap(rule.processes);
  }

  get pools(): Pool[] {
    const pools = [...this.named.values()];
    if (pools.length > MAX_NESTED_POOLS) return pools;
    return pools.map(({ members }) => {
      const own = new Set(members);
      const inside = pools.filter((pool) => pool.members.every((member) => own.has(member)));
      const holders = inside.flatMap((pool) => pool.holders);
      return { members, holders, pauses: inside.some(({ pauses }) => pauses) };
    });
  }

  private membersOf({ from }: Use): number[] {
    return from.map((name) => this.numbers.get(name) as number).sort((a, b) => a - b);
  }

  private hasPricedChoice(use: Use): boolean {
    const prices = new Set(this.membersOf(use).map((member) => this.prices[member]));
    return prices.size > 1 && (use.count ?? 1) < use.from.length;
  }

  private addUse(column: number, use: Use): void {
    const { count = 1, units = 1 } = use;
    const members = this.membersOf(use);
    const prices = members.map((member) => this.prices[member]).sort((a, b) => a - b);
    for (const price of prices.slice(0, count)) this.pay(column, price * units);
    if (count < members.length)
      this.hold(members, column, column, Math.min(count * units, Number.MAX_SAFE_INTEGER));
    else for (const member of members) this.hold([member], column, column, units);
  }

  private addPicks(column: number, use: Use): void {
    const { count = 1, units = 1 } = use;
    const picks = this.membersOf(use).map((member): Terms[number] => {
      const pick = this.columns.addHelper({ ...this.columns.list[column], least: 0 });
      this.hold([member], pick, column, units);
      this.pay(pick, this.prices[member] * units);
      const perLaunch: Terms[number] = [column, -1];
      if (count > 1) this.rows.push({ terms: [[pick, 1], perLaunch], limit: 0 });
      return [pick, -1];
    });
    this.rows.push({ terms: [[column, count], ...picks], limit: 0 });
  }

  private addNoOverlap(processes: string[]): void {
    const member = this.times.push(workingTime({ name: "" })) - 1;
    for (const [column] of processes.flatMap((name) => this.columns.runsOf(name))) {
      if (this.columns.list[column].delay > 0) this.hold([member], column, column, 1);
    }
  }

  private pay(column: number, perCycle: number): void {
    if (perCycle > 0) this.costs.push([column, perCycle * this.columns.list[column].delay]);
  }

  private hold(members: number[], column: number, recipe: number, units: number): void {
    const key = String(members);
    const pool = this.named.get(key) ?? { members, holders: [], pauses: false };
    this.named.set(key, pool);
    pool.holders.push([column, units]);
    pool.pauses ||= Boolean(this.columns.recipes[recipe].process.pauses);
  }
}

function workingTime({
  capacity = 1,
  gap = 0,
  batch,
  shifts,
  unavailable = [],
  workload = [],
}: Resource): WorkingTime {
  const { every = 0, windows: open = [] } = shifts ?? {};
  const windows = joined(open);
  const wraps = windows[0] === 0 && windows.at(-1) === every;
  const isAlwaysOpen = wraps && windows.length === 2;
  const lastEnd = every + windows[1];
  return {
    capacity,
    rest: batch ? 0 : gap,
    every: isAlwaysOpen || (wraps && !Number.isSafeInteger(lastEnd)) ? 0 : every,
    windows: wraps ? [...windows.slice(2, -1), lastEnd] : windows,
    breaks: joined(unavailable.filter(({ from, to, units }) => units === undefined && from < to)),
    workloads: workload.flatMap(({ from, to, every: repeat = 0, max }) => [from, to, repeat, max]),
  };
}

/** From and to, in turn, in order, with the intervals that touch as one. */
function joined(intervals: Interval[]): number[] {
  const edges: number[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    if (from > (edges.at(-1) ?? -1)) edges.push(from, to);
    else edges[edges.length - 1] = Math.max(edges[edges.length - 1], to);
  }
  return edges;
}
