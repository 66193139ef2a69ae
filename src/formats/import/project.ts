import type { Amount, Model, Process, Stock } from "../../model/model.js";
import { TIME } from "../../model/model.js";
import type { Line } from "../line.js";
import { counted, type Imported } from "./imported.js";

/** What every project and shop format describes: tasks that each run once. */
interface Project {
  resources: Stock[];
  tasks: Task[];
}

export interface Task {
  name: string;
  /** Where its successors are listed. */
  line: Line;
  /** Indices of the tasks that wait for this one. */
  successors: number[];
  modes: TaskMode[];
}

export interface TaskMode {
  name: string;
  delay: number;
  /** Given back at the end. */
  borrows: Amount[];
  consumes: Amount[];
}

const DONE = "done";

/**
 * A task takes its one `_todo` token, and a `_ready` token from each predecessor. Each of its modes
 * is a process, and all of them give one `done`, of which there must be as many as there are tasks.
 */
export function projectModel({ resources, tasks }: Project): Model {
  const predecessors = new Int32Array(tasks.length);
  for (const task of tasks) for (const next of task.successors) predecessors[next]++;
  refuseCycle(tasks, predecessors.slice());
  const ready = tasks.map(({ name }) => `${name}_ready`);
  const stocks = [...resources];
  const processes: Process[] = [];
  tasks.forEach((task, index) => {
    const todo = `${task.name}_todo`;
    stocks.push({ name: todo, quantity: 1 });
    for (const mode of task.modes) {
      // A task that takes no time occupies nothing.
      const borrows = mode.delay > 0 ? mode.borrows : [];
      processes.push({
        name: task.modes.length > 1 ? `${task.name}_${mode.name}` : task.name,
        needs: amounts(
          [one(todo), { stock: ready[index], quantity: predecessors[index] }],
          borrows,
          mode.consumes,
        ),
        results: amounts(
          task.successors.map((next) => one(ready[next])),
          [one(DONE)],
          borrows,
        ),
        delay: mode.delay,
      });
    }
  });
  stocks.push({ name: DONE, quantity: 0, final: tasks.length });
  return { stocks, processes, goals: [TIME, DONE] };
}

export function importedProject(project: Project): Imported {
  const { resources, tasks } = project;
  return {
    model: projectModel(project),
    problem: tasks.some(({ modes }) => modes.length > 1) ? "multi-mode project" : "project",
    size: `${counted(tasks.length, "job")}, ${counted(resources.length, "resource")}`,
  };
}

export function one(stock: string): Amount {
  return { stock, quantity: 1 };
}

/** Copies of those that are not 0. */
function amounts(first: Amount[], ...others: Amount[][]): Amount[] {
  return first
    .concat(...others)
    .filter(({ quantity }) => quantity > 0)
    .map(({ stock, quantity }) => ({ stock, quantity }));
}

function refuseCycle(tasks: Task[], waiting: Int32Array): void {
  const free = [...tasks.keys()].filter((index) => waiting[index] === 0);
  for (const index of free) {
    for (const next of tasks[index].successors) if (--waiting[next] === 0) free.push(next);
  }
  if (free.length === tasks.length) return;
  // Every task still waiting waits for another such task, so walking backwards ends up on a cycle.
  const waitsFor = new Int32Array(tasks.length);
  tasks.forEach((task, index) => {
    if (waiting[index] > 0) for (const next of task.successors) waitsFor[next] = index;
  });
  let index = waiting.findIndex((count) => count > 0);
  for (let step = 0; step < tasks.length; step++) index = waitsFor[index];
  // Files number their tasks in precedence order, so the link that goes backwards is the suspect.
  while (waitsFor[index] < index) index = waitsFor[index];
  const before = tasks[waitsFor[index]];
  throw before.line.error(
    0,
    "the precedences form a cycle",
    `${tasks[index].name} follows ${before.name}, but also has to come before it`,
  );
}
