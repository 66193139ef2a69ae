// The work that must fall inside an interval cannot exceed what its resources can do there.

import type { Calendar, Load, Plan, Way } from "../../../core/plan.js";
import { gcd } from "../../gcd.js";
import type { Steps } from "../../search.js";
import { isOpen, minOf, sumOf } from "../queries.js";
import { workOn } from "../tighten/loads.js";
import { NO_DEADLINE } from "../tighten/tighten.js";
import { allowedWork, openCycles, type Packing } from "./availability.js";
import { type Counts, type Terms, term } from "./counts.js";

/** How many starts, and how many ends, are tried for a load's intervals. */
const EDGES = 7;
const ROWS_PER_LOAD = 6;

interface Holder {
  calendar: Calendar;
  rest: number;
}

interface User {
  way: Way;
  terms: Terms;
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
  const rows = edges(users.map(({ way }) => way.earliest)).flatMap((from) =>
    edges(users.map(({ way }) => -way.latest - way.delay)).flatMap((negatedEnd) => {
      const to = -negatedEnd;
      const inside = users.filter(({ way }) => way.earliest >= from && way.latest + way.delay <= to);
      if (inside.length === 0) return [];
      const terms = inside.flatMap((user) => user.terms);
      const limit = sumOf(load.levels, (level) => {
        return available(plan, level, holders.get(level)?.calendar, from, to, { unit, rest });
      });
      return limit < NO_DEADLINE / 1e3 ? { terms, limit, strain: counts.most(terms) / limit } : [];
    }),
  );
  // The widest interval is kept whatever its strain, since it alone may hold all the work.
  const tightest = rows.slice(1).sort((a, b) => b.strain - a.strain || 0);
  for (const { terms, limit } of rows.slice(0, 1).concat(tightest.slice(0, ROWS_PER_LOAD)))
    counts.addRow(terms, limit);
  return 300 + (40 + 6 * rows.length) * (users.length + load.levels.length);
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
      const terms = [term(column, workOn(levels, { ...way, picks: plain }, rest))];
      for (const pick of way.picks) {
        const first = counts.optionColumns.get(pick);
        for (const [place, { hold }] of first === undefined ? [] : pick.options.entries()) {
          if (levels.has(hold.level))
            terms.push(term((first as number) + place, -hold.during * (way.delay + rest)));
        }
      }
      if (terms.length === 1 && terms[0].coefficient === 0) continue;
      users.push({ way, terms });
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
  from: number,
  to: number,
  packing: Packing,
): number {
  const units = plan.levels[level].initial;
  const allowed = minOf(calendar?.quotas ?? [], (quota) =>
    allowedWork(plan, calendar as Calendar, quota, units, from, to),
  );
  return Math.min(allowed, units * openCycles(calendar, from, to, packing));
}
