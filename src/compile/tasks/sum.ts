import { maxOf, minOf } from "../../model/lists.js";
import type { DraftMode, DraftTask } from "./draft.js";
import type { Limits } from "./form.js";

export interface TimeTerm {
  of: "start" | "end" | "duration";
  task: DraftTask;
  weight: number;
}

/** A variable, or whether a condition holds. */
export interface ValueTerm extends Limits {
  of: "variable" | "condition";
  index: number;
  weight: number;
}

/** A linear expression over a schedule. */
export class Sum {
  constant = 0;
  /** What a task adds in each of its modes, by slot. One that does not run adds 0. */
  readonly choices = new Map<DraftTask, number[]>();
  readonly times: TimeTerm[] = [];
  readonly values: ValueTerm[] = [];

  addMode(task: DraftTask, { slot }: DraftMode, weight: number): this {
    if (weight === 0) return this;
    const weights = this.choices.get(task) ?? [];
    weights[slot] = (weights[slot] ?? 0) + weight;
    this.choices.set(task, weights);
    return this;
  }

  addRuns(task: DraftTask, weight: number): this {
    for (const mode of task.modes) this.addMode(task, mode, weight);
    return this;
  }

  addTime(of: TimeTerm["of"], task: DraftTask, weight: number): this {
    if (of === "duration" && task.modes.every((mode) => !mode.pauses && mode.maxDuration === mode.duration)) {
      for (const mode of task.modes) this.addMode(task, mode, weight * mode.duration);
    } else if (weight !== 0) this.times.push({ of, task, weight });
    return this;
  }

  addCondition(index: number, weight: number): this {
    this.values.push({ of: "condition", index, weight, min: 0, max: 1 });
    return this;
  }

  get isOnChoices(): boolean {
    return this.times.length + this.values.length === 0;
  }

  /** The least and the most that it can be, when no time passes `horizon`. */
  range(horizon: number): Limits {
    const range = { min: this.constant, max: this.constant };
    const widen = (a: number, b: number): void => {
      range.min += Math.min(a, b);
      range.max += Math.max(a, b);
    };
    for (const [task, weights] of this.choices) widen(leastChoice(task, weights), mostChoice(task, weights));
    for (const { weight } of this.times) widen(0, weight * horizon);
    for (const { weight, min, max } of this.values) widen(weight * min, weight * max);
    return range;
  }

  /** No partial sum is further from 0. */
  magnitude(horizon: number): number {
    let total = Math.abs(this.constant);
    for (const [task, weights] of this.choices)
      total += Math.max(-leastChoice(task, weights), mostChoice(task, weights));
    for (const { weight } of this.times) total += Math.abs(weight) * horizon;
    for (const { weight, min, max } of this.values) total += Math.abs(weight) * Math.max(-min, max);
    return total;
  }
}

export function leastChoice({ modes, isOptional }: DraftTask, weights: number[]): number {
  return Math.min(
    isOptional ? 0 : Infinity,
    minOf(modes, ({ slot }) => weights[slot] ?? 0),
  );
}

export function mostChoice({ modes, isOptional }: DraftTask, weights: number[]): number {
  return maxOf(modes, ({ slot }) => weights[slot] ?? 0, isOptional ? 0 : -Infinity);
}
