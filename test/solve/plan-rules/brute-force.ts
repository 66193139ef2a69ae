import { lengthsOf, outcomeOf, replay, staysInLimits, tasksOf, waysOf } from "./naive.js";
import { cyclesIn } from "./naive-resources.js";

export const TOO_LARGE = Symbol("too large");

/** Negative when outcome `a` ranks before `b`. A null, as in a bound, ranks before everything. */
export function compare(model, a, b) {
  const signs = [
    ...model.goals.filter((goal) => goal !== "time").map((goal) => (typeof goal === "string" ? -1 : 1)),
    1,
  ];
  const [left, right] = [a, b].map(({ objectives, end }) => [...objectives, end]);
  const level = left.findIndex((value, index) => value !== right[index]);
  if (level < 0) return 0;
  return left[level] === null ? -1 : signs[level] * (left[level] - right[level]);
}

/** Tries every schedule up to the model's horizon. Gives the best, or undefined when there is none. */
export function bruteForce(model, budget = 3000) {
  const ways = model.processes.flatMap(waysOf);
  // A set-up depends on the launch before, so it rules out no launch on its own.
  const withoutSetups = { ...model, resources: model.resources?.map(({ setups, ...rest }) => rest) };
  const choices = (model.variables ?? []).reduce(
    (all, { name, min, max }) =>
      all.flatMap((some) => cyclesIn(min, max + 1).map((value) => ({ ...some, [name]: value }))),
    [{}],
  );
  // In one cycle, launches that take no time go first, in any order; the order of the rest is of no account.
  const moves = [...Array(model.horizon + 1).keys()]
    .flatMap((cycle) => ways.map((way) => ({ cycle, ...way })))
    .flatMap((launch) => lengthsOf(model, launch, model.horizon - launch.cycle))
    .map((launch) => ({ launch, task: tasksOf(model, [launch])[0] }))
    .filter(({ task }) => staysInLimits(withoutSetups, [task]))
    .sort((a, b) => a.task.start - b.task.start || a.task.end - b.task.end);
  let [best, left] = [undefined, budget];
  const extend = (chosen, first) => {
    const tasks = chosen.map(({ task }) => task);
    for (const variables of choices) {
      const outcome = outcomeOf(model, tasks, variables);
      if (!outcome || (best && compare(model, outcome, best) >= 0)) continue;
      best = { ...outcome, variables, launches: chosen.map(({ launch }) => launch) };
    }
    for (let index = first; index < moves.length && left > 0; index++) {
      const { task } = moves[index];
      if (tasks.filter(({ process }) => process === task.process).length === task.process.runs?.max) continue;
      left--;
      if (!replay(model, [...tasks, task], task.start) || !staysInLimits(model, [...tasks, task])) continue;
      const next = task.end > task.start ? index : moves.findIndex((move) => move.task.start === task.start);
      extend([...chosen, moves[index]], next);
    }
  };
  extend([], 0);
  return left > 0 ? best : TOO_LARGE;
}
