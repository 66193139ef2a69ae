// The score of a schedule, and the best score of a tiny form by trying every schedule.

import type { Task, Tasks } from "../../../src/compile/tasks/form.js";
import { clash, isPlaceable, type Run, type Schedule, sumOf, total, turnsOf, violation } from "./validate.js";

export function scoreOf(form: Tasks, schedule: Schedule): number[] {
  const placed = form.tasks.flatMap((task, i) => {
    const run = schedule.runs[i];
    if (!run) return [];
    const tardiness = task.lateWeight * Math.max(0, run.end - task.due);
    return [{ task, way: task.modes[run.mode], start: run.start, end: run.end, tardiness }];
  });
  const turnCosts = total([...form.resources.entries()], ([index, { costPerCycle }]) =>
    total(turnsOf(form, index, schedule.runs), ({ start, end, cost }) => cost + costPerCycle * (end - start)),
  );
  const taskCosts = total(
    placed,
    ({ way, start, end }) =>
      way.cost + (way.pauses ? 0 : way.costPerExtraCycle * (end - start - way.duration)),
  );
  return form.objectives.map(
    (goal) =>
      goal.constant +
      goal.makespan * placed.reduce((most, { end }) => Math.max(most, end), 0) +
      goal.cost * (taskCosts + turnCosts) +
      goal.flowTime * total(placed, ({ task, end }) => end - task.release) +
      goal.tardiness * total(placed, ({ tardiness }) => tardiness) +
      goal.earliness * total(placed, ({ task, end }) => task.earlyWeight * Math.max(0, task.due - end)) +
      goal.lateCount * total(placed, ({ task, end }) => (end > task.due ? task.lateWeight : 0)) +
      goal.maxTardiness * placed.reduce((most, { tardiness }) => Math.max(most, tardiness), 0) +
      sumOf(form, goal.terms, schedule),
  );
}

export function ranksBefore(a: number[], b: number[]): boolean {
  const level = a.findIndex((value, at) => value !== b[at]);
  return level >= 0 && a[level] < b[level];
}

/** The best score, or undefined if there is no schedule. */
export function bruteForce(form: Tasks): number[] | undefined {
  const options = form.tasks.map((task) => placementsOf(form, task));
  const schedule: Schedule = { runs: form.tasks.map(() => undefined), values: [] };
  let best: number[] | undefined;

  function assign(variable: number): void {
    const limits = form.variables[variable];
    if (limits) {
      for (let value = limits.min; value <= limits.max; value++) {
        schedule.values[variable] = value;
        assign(variable + 1);
      }
      return;
    }
    const score = scoreOf(form, schedule);
    if ((!best || ranksBefore(score, best)) && !violation(form, schedule)) best = score;
  }

  function place(task: number): void {
    for (const run of options[task] ?? []) {
      schedule.runs[task] = run;
      if (!clash(form, schedule.runs)) place(task + 1);
    }
    if (task < options.length) schedule.runs[task] = undefined;
    else assign(0);
  }

  place(0);
  return best;
}

function placementsOf(form: Tasks, task: Task): (Run | undefined)[] {
  const runs: (Run | undefined)[] = task.isOptional ? [undefined] : [];
  for (let mode = 0; mode < task.modes.length; mode++) {
    for (let start = 0; start <= form.horizon; start++) {
      for (let end = start; end <= form.horizon; end++) {
        if (isPlaceable(form, task, { mode, start, end })) runs.push({ mode, start, end });
      }
    }
  }
  return runs;
}
