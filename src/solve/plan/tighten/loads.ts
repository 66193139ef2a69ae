// Finds the groups of resources, and the borrowed stocks, whose total work limits a schedule.

import type { Load, Plan, Way } from "../../../core/plan.js";
import { maxOf, minOf, openWaysOf, sumOf, type Taker } from "../queries.js";

/** Each list is compared with every pick, so only so many become loads. */
const MAX_LISTS = 48;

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
  const pooled = [...new Set([...lists.values()].flat())].sort((a, b) => a - b);
  if (pooled.length > 0) lists.set(pooled.join(), pooled);
  const borrowed = plan.levels.flatMap(({ makers, rises, soft, initial }, level) => {
    const isLent = !soft && initial > 0 && makers.length + rises.length === 0 && users[level].length > 0;
    return isLent && takers[level].every(({ effect }) => effect.after === 0) ? [[level]] : [];
  });
  return borrowed.concat([...lists.values()]).flatMap((levels) => {
    const tasks = [...new Set(levels.flatMap((level) => users[level]))].filter(
      (task) => openWaysOf(plan, task).length > 0,
    );
    if (tasks.length === 0) return [];
    const set = new Set(levels);
    const restOf = (level: number): number => rests.get(level) ?? 0;
    const leastRest = minOf(levels, restOf);
    return {
      levels,
      capacity: sumOf(levels, (level) => plan.levels[level].initial),
      rest: maxOf(levels, restOf),
      deadline: maxOf(tasks, (task) => maxOf(openWaysOf(plan, task), ({ latest, delay }) => latest + delay)),
      tasks,
      work: tasks.map((task) => minOf(openWaysOf(plan, task), (way) => workOn(set, way, leastRest))),
    };
  });
}
