// Bound propagation on which tasks run, and in which modes.

import { appended } from "../../model/lists.js";
import { each, type Steps } from "../../run/steps.js";
import { Contradiction, type Draft, type DraftCondition, type DraftTask, keepModes } from "./draft.js";
import { leastChoice, mostChoice } from "./sum.js";

/** A long condition would otherwise be read again for every task that changes. */
const MOST_VISITS = 6;

/** Drops the modes that break a required condition whatever else runs, and requires the tasks that one needs. */
export function* narrowChoices(draft: Draft): Steps {
  const isOpen = ({ isOptional, modes }: DraftTask): boolean => modes.length > (isOptional ? 0 : 1);
  if (!draft.tasks.some(isOpen)) return;
  const queue = draft.conditions.filter(({ isRequired, sum }) => isRequired && sum.isOnChoices);
  const waiting = new Set(queue);
  const visits = new Map<DraftCondition, number>();
  const watchers = draft.tasks.map((): DraftCondition[] => []);
  yield* each(queue, (condition) => {
    for (const { index } of condition.sum.choices.keys())
      watchers[index] = appended(watchers[index], condition);
  });
  const wake = ({ index }: DraftTask): void => {
    for (const condition of watchers[index]) {
      if (waiting.has(condition) || (visits.get(condition) ?? 0) >= MOST_VISITS) continue;
      visits.set(condition, (visits.get(condition) ?? 0) + 1);
      waiting.add(condition);
      queue.push(condition);
    }
  };
  yield* each(queue, (condition) => {
    narrow(condition, wake);
    waiting.delete(condition);
  });
}

function narrow({ sum, min, max }: DraftCondition, onChange: (task: DraftTask) => void): void {
  const range = sum.range(0);
  const [roomAbove, roomBelow] = [max - range.min, range.max - min];
  if (roomAbove < 0 || roomBelow < 0) throw new Contradiction();
  if (range.min >= min && range.max <= max) return;
  for (const [task, weights] of sum.choices) {
    const [highest, lowest] = [leastChoice(task, weights) + roomAbove, mostChoice(task, weights) - roomBelow];
    const fits = (weight = 0): boolean => lowest <= weight && weight <= highest;
    const { isOptional, modes } = task;
    task.isOptional &&= fits(0);
    keepModes(task, ({ slot }) => fits(weights[slot]));
    if (task.isOptional !== isOptional || task.modes !== modes) onChange(task);
  }
}

/**
 * Holds the leading goals that count only choices, such as a goal stock, at the best that each task can
 * do for them. Most tasks of a project that is written with stocks then have to run. `onAim` hears the
 * values held so far, before each can lead to a contradiction.
 */
export function* aimAtGoals(draft: Draft, onAim: (aims: number[]) => void): Steps {
  const aims: number[] = [];
  for (const { measures, sum } of draft.objectives) {
    if (!sum.isOnChoices || Object.values(measures).some(Boolean)) return;
    const { min } = sum.range(0);
    aims.push(min);
    onAim(aims);
    draft.require(sum, -Infinity, min);
    yield* narrowChoices(draft);
  }
}
