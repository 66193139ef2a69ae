// What launches hold, as meters that run while they do, and the limits on what each may count.

import type { Calendar, Option, Plan, Way } from "../../../wasm/plan.js";
import { nextOpening, openCycles } from "../availability.js";
import { isOpen, sumOf } from "../queries.js";

interface Meter {
  /** Alike resources share a meter. The holder of a borrowed stock has no calendar. */
  holders: { units: number; calendar?: Calendar }[];
}

/** A launch runs a meter for `span` cycles from its start. */
interface Charge {
  meter: number;
  units: number;
  span: number;
}

export interface Choice {
  count: number;
  options: { cost: number; charges: Charge[] }[];
}

/** A meter counts at most `most` in the cells from `from` up to `to`. */
export interface Limit {
  meter: number;
  from: number;
  to: number;
  most: number;
}

export interface Metering {
  meters: Meter[];
  /** By way. What it holds without a choice is a choice of one. */
  choices: Choice[][];
}

export function meteringOf(plan: Plan): Metering {
  const { levels, calendars, ways } = plan;
  const meters: Meter[] = [];
  const numbers = new Map<string, number>();
  const metered = new Set<string>();
  const kinds = resourceKinds(plan);
  const meterOf = (name: string, level: number, calendar?: Calendar): number => {
    if (!numbers.has(name)) numbers.set(name, meters.push({ holders: [] }) - 1);
    const meter = numbers.get(name) as number;
    if (!metered.has(`${meter}:${level}`))
      meters[meter].holders.push({ units: levels[level].initial, calendar });
    metered.add(`${meter}:${level}`);
    return meter;
  };
  // Rest may fall outside working time, so it is counted apart from the work.
  const chargesOf = ({ resource, hold: { level, during, span } }: Option, delay: number): Charge[] => {
    const calendar = calendars[resource];
    const charges: Charge[] = [];
    if (span > delay)
      charges.push({ meter: meterOf(`held ${kinds[resource]}`, level), units: -during, span });
    if (span === delay || calendar.every > 0 || calendar.quotas.length > 0)
      charges.push({
        meter: meterOf(`working ${kinds[resource]}`, level, calendar),
        units: -during,
        span: delay,
      });
    return charges;
  };
  const choicesOf = (way: Way): Choice[] => {
    const picks = way.picks.map(({ count, options }): Choice => {
      const charged = options
        .filter(({ resource }) => nextOpening(calendars[resource], way.earliest, way.delay) <= way.latest)
        .map((option) => ({ cost: option.costs[0], charges: chargesOf(option, way.delay) }));
      const distinct = new Map(
        charged.map((option) => [`${option.cost}:${option.charges[0].meter}`, option]),
      );
      return { count, options: count === 1 ? [...distinct.values()] : charged };
    });
    const borrowed = way.effects
      .filter(
        ({ level, during }) =>
          during < 0 && !levels[level].soft && levels[level].makers.length + levels[level].rises.length === 0,
      )
      .map(({ level, during, span }) => ({ meter: meterOf(`level ${level}`, level), units: -during, span }));
    return borrowed.length > 0 ? [...picks, { count: 1, options: [{ cost: 0, charges: borrowed }] }] : picks;
  };
  return { choices: ways.map((way) => (isOpen(way) && way.delay > 0 ? choicesOf(way) : [])), meters };
}

/** By resource: the first that is in the same lists at the same costs. One with a quota is like no other. */
function resourceKinds({ calendars, ways }: Plan): number[] {
  const traits = calendars.map(({ quotas, every }, resource) =>
    quotas.length > 0 ? [`alone ${resource}`] : [`${every}`],
  );
  for (const [index, { picks }] of ways.entries()) {
    for (const [list, { options }] of picks.entries())
      for (const { resource, costs, hold } of options)
        traits[resource].push(`${index}.${list}.${costs[0]}.${hold.span}`);
  }
  const firsts = new Map<string, number>();
  return traits.map((list, resource) => {
    const key = list.join();
    if (!firsts.has(key)) firsts.set(key, resource);
    return firsts.get(key) as number;
  });
}

/** One limit for each cell of each meter, and one for the whole cells in each repeat of a quota. */
export function limitsOf(plan: Plan, meters: readonly Meter[], width: number, cells: number): Limit[] {
  return meters.flatMap(({ holders }, meter) => {
    const limits = Array.from({ length: cells }, (_, from): Limit => {
      const most = sumOf(
        holders,
        ({ units, calendar }) =>
          units * openCycles(calendar, from * width, (from + 1) * width, { unit: 1, rest: 0 }),
      );
      return { meter, from, to: from + 1, most };
    });
    for (const { level, from, length, every } of holders[0].calendar?.quotas ?? []) {
      for (let start = from; length >= width && start < cells * width; start += every) {
        const [first, end] = [
          Math.ceil(start / width),
          Math.min(cells, Math.floor((start + length) / width)),
        ];
        if (first < end) limits.push({ meter, from: first, to: end, most: plan.levels[level].initial });
      }
    }
    return limits;
  });
}
