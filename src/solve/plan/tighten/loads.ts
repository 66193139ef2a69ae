// Finds the groups of resources, and the borrowed stocks, whose total work limits a schedule.

import type { Load, Plan, Way } from "../../../wasm/plan.js";
import { maxOf, minOf, openWaysOf, sumOf, type Taker } from "../queries.js";

/** Each list is compared with every pick, so only so many become loads. */
const MAX_LISTS = 48;
/** With more ways than this, set-up is kept short: resources that share lists count only together. */
export const LARGE = 1000;

/** The unit-cycles for which a launch surely holds these levels, with `rest` cycles after its end. */
export function workOn(levels: ReadonlySet<number>, way: Way, rest: number, picks = way.picks): number {
  if (way.delay === 0) return 0;
  let units = sumOf(way.effects, ({ level, during }) => (levels.has(level) ? -during : 0));
  for (const { count, options } of picks) {
    const elsewhere = sumOf(options, ({ hold }) => (levels.has(hold.level) ? 0 : 1));
    if (elsewhere < count && options.length > 0) units -= (count - elsewhere) * options[0].hold.during;
  }
  return units * (way.delay + rest);
}

export function loadsOf(plan: Plan, takers: Taker[][]): Load[] {
  const rests = new Map<number, number>();
  const users = takers.map((list) => list.map(({ way }) => plan.ways[way].task));
  const lists = new Map<string, number[]>();
  for (const { picks, delay, task } of plan.ways.filter((way) => way.delay > 0)) {
    for (const { options } of picks) {
      const levels = options.map(({ hold }) => hold.level).sort((a, b) => a - b);
      if (levels.length > 1 && lists.size < MAX_LISTS) lists.set(levels.join(), levels);
      for (const { hold } of options) {
        rests.set(hold.level, hold.span - delay);
        users[hold.level].push(task);
      }
    }
  }
  const joined = pools([...lists.values()]);
  const isLarge = plan.ways.length > LARGE;
  if (isLarge) lists.clear();
  for (const levels of joined) lists.set(levels.join(), levels);
  const isPooled = new Set(isLarge ? joined.flat() : []);
  const borrowed = plan.levels.flatMap(({ makers, rises, soft, initial }, level) => {
    const isLent = !soft && initial > 0 && makers.length + rises.length === 0 && !isPooled.has(level);
    return isLent && takers[level].every(({ effect }) => effect.after === 0) ? [[level]] : [];
  });
  return borrowed.concat([...lists.values()]).flatMap((levels) => {
    const tasks = [...new Set(levels.flatMap((level) => users[level]))].filter(
      (task) => plan.tasks[task].most > 0,
    );
    return tasks.length > 0
      ? loadOf(
          plan,
          levels,
          tasks,
          levels.map((level) => rests.get(level) ?? 0),
        )
      : [];
  });
}

function loadOf(plan: Plan, levels: number[], tasks: number[], rests: number[]): Load {
  const set = new Set(levels);
  const leastRest = minOf(rests, Number);
  const ways = tasks.map((task) => openWaysOf(plan, task));
  return {
    levels,
    capacity: sumOf(levels, (level) => plan.levels[level].initial),
    rest: maxOf(rests, Number),
    deadline: maxOf(ways, (open) => maxOf(open, ({ latest, delay }) => latest + delay)),
    tasks,
    work: ways.map((open) => minOf(open, (way) => workOn(set, way, leastRest))),
  };
}

/** Lists that overlap, joined. */
function pools(lists: readonly number[][]): number[][] {
  let joined: Set<number>[] = [];
  for (const list of lists) {
    const meets = (pool: Set<number>): boolean => list.some((level) => pool.has(level));
    const merged = new Set(list.concat(joined.filter(meets).flatMap((pool) => [...pool])));
    joined = [...joined.filter((pool) => !meets(pool)), merged];
  }
  return joined.map((pool) => [...pool].sort((a, b) => a - b));
}
