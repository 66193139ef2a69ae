// The work that must fall inside an interval cannot exceed what its resources can do there.

import type { Interval } from "../../../model/plan.js";
import type { Steps } from "../../../run/steps.js";
import type { Calendar, Load, Plan } from "../../../wasm/plan.js";
import { gcd } from "../../gcd.js";
import { allowedWork, openCycles, type Packing } from "../availability.js";
import { isOpen, minOf, NO_DEADLINE, sumOf } from "../queries.js";
import { workOn } from "../tighten/loads.js";
import { type Counts, type Terms, term } from "./counts.js";

/** How many starts, and how many ends, are tried for a load's intervals. */
const EDGES = 7;
const ROWS_PER_LOAD = 6;

interface Holder {
  calendar: Calendar;
  rest: number;
}

/** A way that holds the load, and the interval in which it does. */
interface User extends Interval {
  terms: Terms;
  mostWork: number;
}

interface Span extends Interval {
  limit: number;
  strain: number;
}

export function* addWorkRows(counts: Counts): Steps {
  const holders = new Map<number, Holder>();
  for (const { picks, delay } of counts.plan.ways) {
    for (const { hold, resource } of delay > 0 ? picks.flatMap(({ options }) => options) : []) {
      holders.set(hold.level, { calendar: counts.plan.calendars[resource], rest: hold.span - delay });
    }
  }
  for (const load of counts.plan.loads) yield addRowsOf(counts, load, holders);
}

/** Returns the work that it took. */
function addRowsOf(counts: Counts, load: Load, holders: Map<number, Holder>): number {
  const { plan } = counts;
  const hasQuotas = load.levels.some((level) => holders.get(level)?.calendar.quotas.length);
  const rest = hasQuotas ? 0 : minOf(load.levels, (level) => holders.get(level)?.rest ?? 0);
  const { users, unit } = usersOf(counts, load, rest);
  const spans: Span[] = [];
  const ends = edges(users.map(({ to }) => -to));
  for (const from of edges(users.map((user) => user.from))) {
    for (const to of ends.map((end) => -end)) {
      const work = sumOf(users, (user) => (user.from >= from && user.to <= to ? user.mostWork : 0));
      if (work === 0 || to > NO_DEADLINE) continue;
      const limit = sumOf(load.levels, (level) =>
        available(plan, level, holders.get(level)?.calendar, { from, to }, { unit, rest }),
      );
      if (work > limit) spans.push({ from, to, limit, strain: work / limit });
    }
  }
  // The widest interval is kept whatever its strain, since it alone may hold all the work.
  const tightest = spans.slice(1).sort((a, b) => b.strain - a.strain || 0);
  for (const { from, to, limit } of spans.slice(0, 1).concat(tightest.slice(0, ROWS_PER_LOAD))) {
    const terms: Terms = [];
    for (const user of users) if (user.from >= from && user.to <= to) terms.push(...user.terms);
    counts.addRow(terms, limit);
  }
  return 4000 * load.levels.length + 800 * users.length;
}

function usersOf(counts: Counts, load: Load, rest: number): { users: User[]; unit: number } {
  const { tasks, ways } = counts.plan;
  const levels = new Set(load.levels);
  const users: User[] = [];
  let unit = 0;
  for (const task of load.tasks) {
    for (let column = tasks[task].firstWay; column < tasks[task].endWay; column++) {
      const way = ways[column];
      if (!isOpen(way) || way.delay === 0) continue;
      const plain = way.picks.filter((pick) => !counts.optionColumns.has(pick));
      const terms = [term(column, workOn(levels, way, rest, plain))];
      for (const pick of way.picks) {
        const first = counts.optionColumns.get(pick);
        for (const [place, { hold }] of first === undefined ? [] : pick.options.entries()) {
          if (levels.has(hold.level))
            terms.push(term((first as number) + place, -hold.during * (way.delay + rest)));
        }
      }
      if (terms.length === 1 && terms[0].coefficient === 0) continue;
      users.push({ from: way.earliest, to: way.latest + way.delay, terms, mostWork: counts.most(terms) });
      unit = gcd(unit, way.delay + rest);
    }
  }
  return { users, unit };
}

/** The lowest few of the distinct values, and then ever fewer of the rest. */
function edges(values: number[]): number[] {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  if (sorted.length <= EDGES) return sorted;
  return Array.from(
    { length: EDGES },
    (_, at) => sorted[at + Math.floor((sorted.length - EDGES) * (at / EDGES) ** 2)],
  );
}

function available(
  plan: Plan,
  level: number,
  calendar: Calendar | undefined,
  { from, to }: Interval,
  packing: Packing,
): number {
  const units = plan.levels[level].initial;
  const allowed = minOf(calendar?.quotas ?? [], (quota) =>
    allowedWork(plan, calendar as Calendar, quota, units, from, to),
  );
  return Math.min(allowed, units * openCycles(calendar, from, to, packing));
}
