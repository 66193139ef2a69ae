// A plan with only what a classic config can say. Each of the plan's schedules is one of this model's.

import { type Amount, type Model, type Process, TIME } from "../../../model/model.js";
import type { Effect, Option, Plan, Task, Way } from "../../../wasm/plan.js";
import { givenTo, isOpen, waysOf } from "../queries.js";

/** Picks are spelt out as processes up to this many for a way; otherwise only fixed ones are kept. */
const MAX_VARIANTS = 8;
/** One is made by each task that runs exactly once. */
export const DONE = "done";

export interface Relaxation {
  /** Stock `l` is level `l`, and process `v` is variant `v`. */
  model: Model;
  variants: { way: number; resources: number[] }[];
  /** The levels that the plan's first objectives maximise. */
  goals: number[];
  /** Whether the objective after those is the end. */
  thenEnd: boolean;
  onceCount: number;
  /** Whether nothing was left out, so that its schedules are the plan's too once all is done. */
  isExact: boolean;
}

/** Undefined when the first objective is none that a config can have. */
export function classicRelaxation(plan: Plan, horizon: number): Relaxation | undefined {
  const { objectives, tasks, ways, levels } = plan;
  const goals = objectives
    .slice(
      0,
      objectives.findIndex(({ level }) => level === undefined),
    )
    .map(({ level }) => level as number);
  const { end, flow, late } = objectives[goals.length];
  const isFreeOfCost = ({ costs, picks }: Way): boolean =>
    costs[goals.length] === 0 &&
    picks.every(({ options }) => options.every((option) => option.costs[goals.length] === 0));
  const thenEnd =
    end === 1 && flow + late + Math.abs(objectives[goals.length].constant) === 0 && ways.every(isFreeOfCost);
  const onceCount = tasks.filter(runsOnce).length;
  if (goals.length === 0 && !(thenEnd && onceCount > 0)) return undefined;

  const variants: Relaxation["variants"] = [];
  const processes: Process[] = [];
  ways.forEach((way, index) => {
    for (const options of isOpen(way) && !tasks[way.task].isDemand ? optionSets(way) : []) {
      processes.push({ name: `${variants.length}`, delay: way.delay, ...amountsOf(plan, way, options) });
      variants.push({ way: index, resources: options.map(({ resource }) => resource) });
    }
  });
  const stocks = [
    ...levels.map((level, index) => ({
      name: `${index}`,
      quantity: Math.min(givenTo(level), Number.MAX_SAFE_INTEGER),
    })),
    ...tasks.flatMap(({ most, isDemand }, task) =>
      most < Infinity && !isDemand ? { name: `runs ${task}`, quantity: most } : [],
    ),
  ];
  const model = { stocks, processes, goals: [...(onceCount > 0 ? [DONE] : []), ...goals.map(String), TIME] };
  const isRepeated = new Set(goals).size < goals.length;
  return processes.length === 0 || isRepeated
    ? undefined
    : { model, variants, goals, thenEnd, onceCount, isExact: isClassic(plan, horizon) };
}

function runsOnce({ least, most, isDemand }: Task): boolean {
  return least === 1 && most === 1 && !isDemand;
}

/** A token also orders launches within a cycle, which a link does not. */
function isToken(plan: Plan, before: number, after: number): boolean {
  const isTimed = (task: number): boolean => waysOf(plan, task).every(({ delay }) => delay > 0);
  return runsOnce(plan.tasks[before]) && runsOnce(plan.tasks[after]) && (isTimed(before) || isTimed(after));
}

function canSpellOut({ picks }: Way): boolean {
  const choices = picks.filter(({ count, options }) => count < options.length);
  return (
    choices.every(({ count }) => count === 1) &&
    choices.reduce((all, { options }) => all * options.length, 1) <= MAX_VARIANTS
  );
}

function optionSets(way: Way): Option[][] {
  const isSpelt = canSpellOut(way);
  let sets: Option[][] = [[]];
  for (const { count, options } of way.picks) {
    if (count === options.length) sets = sets.map((set) => set.concat(options));
    else if (isSpelt) sets = sets.flatMap((set) => options.map((option) => [...set, option]));
  }
  return sets;
}

/** A most of runs is a ration, and a link between tasks that run once is a token. */
function amountsOf(plan: Plan, way: Way, options: Option[]): Pick<Process, "needs" | "results"> {
  const { levels, tasks } = plan;
  const task = tasks[way.task];
  const effects: Effect[] = way.effects
    .concat(options.map(({ hold }) => hold))
    .filter(({ level }) => !levels[level].soft);
  const needs: Amount[] = effects.map(({ level, during }) => ({ stock: `${level}`, quantity: -during }));
  const results: Amount[] = effects.map(({ level, during, after }) => ({
    stock: `${level}`,
    quantity: after - during,
  }));
  if (task.most < Infinity) needs.push({ stock: `runs ${way.task}`, quantity: 1 });
  if (runsOnce(task)) {
    const token = (before: number, after: number): Amount => ({
      stock: `${before} before ${after}`,
      quantity: Number(isToken(plan, before, after)),
    });
    for (const other of new Set(task.before.map((link) => link.task))) needs.push(token(other, way.task));
    for (const other of new Set(task.after.map((link) => link.task))) results.push(token(way.task, other));
    results.push({ stock: DONE, quantity: 1 });
  }
  const isSome = ({ quantity }: Amount): boolean => quantity > 0;
  return { needs: needs.filter(isSome), results: results.filter(isSome) };
}

function isClassic(plan: Plan, horizon: number): boolean {
  const { levels, calendars, ways, tasks, flagCount } = plan;
  const isPlainTask = (task: Task, index: number): boolean =>
    (task.least === 0 || runsOnce(task)) &&
    task.once.length === 0 &&
    task.before.every((link) => link.lag === 0 && isToken(plan, link.task, index));
  const isPlainWay = (way: Way): boolean =>
    way.earliest === 0 &&
    way.latest + way.delay === Math.min(horizon, Number.MAX_SAFE_INTEGER) &&
    canSpellOut(way) &&
    way.picks.every(({ options }) => options.every(({ hold }) => hold.span === way.delay));
  return (
    flagCount === 0 &&
    levels.every(({ soft, rises }) => !soft && rises.length === 0) &&
    calendars.every(({ closed, every, quotas }) => closed.length + every + quotas.length === 0) &&
    tasks.every(isPlainTask) &&
    ways.filter(isOpen).every(isPlainWay)
  );
}
