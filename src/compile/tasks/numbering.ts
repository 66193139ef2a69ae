// Turns a finished draft into the tasks form.

import { addTo, dependencyOrder } from "../../model/lists.js";
import { each, type Steps } from "../../run/steps.js";
import {
  Contradiction,
  type Draft,
  type DraftCondition,
  type DraftObjective,
  type DraftTask,
  type Link,
  mindsEarliness,
} from "./draft.js";
import {
  type Condition,
  END,
  HOLDS,
  IN_MODE,
  NONE,
  type Objective,
  type Precedence,
  RUNS,
  START,
  type Task,
  type Tasks,
  type Term,
  VARIABLE,
} from "./form.js";
import type { Sum } from "./sum.js";
import { windowOf } from "./windows.js";

/** Leaves out the tasks that cannot run, and puts the rest in `draft.tasks` in the order of the form. */
export function* formOf(draft: Draft, objectives: DraftObjective[]): Steps<Tasks> {
  const links = draft.links.filter(({ before, after }) => canRun(before) && canRun(after));
  yield* sortTasks(draft, links);
  const tasks: Task[] = [];
  const precedences: Precedence[] = [];
  yield* each(draft.tasks, (task) => tasks.push(taskOf(draft, task)));
  const limit = draft.horizon + 1;
  yield* each(links, ({ before, after, fromEnd, toEnd, lag }) => {
    if (lag > -limit)
      precedences.push({
        before: before.index,
        after: after.index,
        fromEnd,
        toEnd,
        lag: Math.min(lag, limit),
      });
  });
  const indices = new Map<number, number>();
  const conditions: Condition[] = [];
  yield* each(draft.conditions, (condition, index) => {
    if (condition.isRequired && alwaysHolds(condition, draft.horizon)) return;
    const { constant, terms } = termsOf(condition.sum, indices);
    const { min, max, isRequired } = condition;
    indices.set(index, conditions.push({ terms, min: min - constant, max: max - constant, isRequired }) - 1);
  });
  return {
    horizon: draft.horizon,
    tasks,
    precedences,
    resources: draft.resources,
    calendars: draft.calendars,
    reservoirs: draft.reservoirs,
    variables: (draft.model.variables ?? []).map(({ min, max }) => ({ min, max })),
    conditions,
    sameOrders: draft.sameOrders.flatMap(sameOrdersOf),
    objectives: objectives.map(({ measures, sum }): Objective => ({ ...measures, ...termsOf(sum, indices) })),
  };
}

function canRun({ modes }: DraftTask): boolean {
  return modes.length > 0;
}

/** Where links form a cycle, those that hold a task back come before those that only limit a lag. */
function* sortTasks(draft: Draft, links: Link[]): Steps {
  const earlier = new Map<DraftTask, DraftTask[]>();
  const isFirm = ({ lag, fromEnd, toEnd }: Link): boolean => lag >= 0 && (fromEnd || !toEnd);
  const sortedBy = (chosen: Link[]): DraftTask[] => {
    earlier.clear();
    for (const { before, after } of chosen) addTo(earlier, after, before);
    const tasks = draft.tasks.filter(canRun);
    const sorted = chosen.length > 0 ? dependencyOrder(tasks, (task) => earlier.get(task) ?? []) : tasks;
    sorted.forEach((task, index) => {
      task.index = index;
    });
    return sorted;
  };
  yield 50 * (draft.tasks.length + links.length);
  const hasBackward = (): boolean => links.some(({ before, after }) => after.index < before.index);
  let sorted = sortedBy(hasBackward() ? links : []);
  if (hasBackward()) sorted = sortedBy(links.filter(isFirm));
  draft.tasks = sorted;
}

function taskOf(draft: Draft, { process, isOptional, twin, peer, modes, index }: DraftTask): Task {
  const { cycle = 0, weight = 1, earlyWeight = 1 } = process.due ?? { weight: 0, earlyWeight: 0 };
  const window = windowOf(process, draft.horizon);
  return {
    isOptional,
    earliestStart: window.earliestStart,
    latestStart: window.latestStart,
    latestEnd: window.latestEnd,
    release: process.earliestStart ?? 0,
    // Earliness keeps the horizon past every due date that it counts, unless the model's own is earlier.
    due: mindsEarliness(draft.objectives) ? cycle : Math.min(cycle, draft.horizon),
    lateWeight: weight,
    earlyWeight,
    family: draft.families.get(process.family) as number,
    twin: twin && canRun(twin) && twin.index < index ? twin.index : NONE,
    peer:
      peer &&
      modes.length === peer.modes.length &&
      modes.every(({ slot }, at) => slot === peer.modes[at].slot)
        ? peer.index
        : NONE,
    modes: modes.map((mode) => {
      mode.maxDuration = Math.min(mode.maxDuration, window.latestEnd - window.earliestStart);
      return mode;
    }),
  };
}

function alwaysHolds({ sum, min, max }: DraftCondition, horizon: number): boolean {
  const range = sum.range(horizon);
  if (range.min > max || range.max < min) throw new Contradiction();
  return min <= range.min && range.max <= max;
}

function termsOf(sum: Sum, conditions: Map<number, number>): { constant: number; terms: Term[] } {
  let { constant } = sum;
  const terms: Term[] = [];
  const add = (kind: Term["kind"], index: number, weight: number, mode = 0): void => {
    if (weight !== 0) terms.push({ kind, index, mode, weight });
  };
  for (const [{ modes, isOptional, index }, weights] of sum.choices) {
    const byMode = modes.map(({ slot }) => weights[slot] ?? 0);
    if (byMode.some((weight) => weight !== byMode[0]))
      byMode.forEach((weight, mode) => void add(IN_MODE, index, weight, mode));
    else if (isOptional) add(RUNS, index, byMode[0] ?? 0);
    else constant += byMode[0];
  }
  for (const { of, task, weight } of sum.times.filter(({ task }) => canRun(task))) {
    add(of === "start" ? START : END, task.index, weight);
    if (of === "duration") add(START, task.index, -weight);
  }
  for (const { of, index, weight } of sum.values) {
    if (of === "variable") add(VARIABLE, index, weight);
    else add(HOLDS, conditions.get(index) as number, weight);
  }
  return { constant, terms };
}

/** Where some task cannot run, each pair of lists keeps the positions that both still have. */
function sameOrdersOf(sequences: DraftTask[][]): number[][][] {
  const numbered = (lists: DraftTask[][]): number[][] =>
    lists.map((tasks) =>
      tasks.filter((_, at) => lists.every((list) => canRun(list[at]))).map(({ index }) => index),
    );
  if (sequences.every((tasks) => tasks.every(canRun))) return [numbered(sequences)];
  return sequences.flatMap((first, at) => sequences.slice(at + 1).map((second) => numbered([first, second])));
}
