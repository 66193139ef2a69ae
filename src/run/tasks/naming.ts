// Between a solution of the tasks form and a schedule's entries.

import type { Recipe } from "../../compile/recipes.js";
import type { DraftMode, DraftTask } from "../../compile/tasks/draft.js";
import { NONE, type Tasks } from "../../compile/tasks/form.js";
import { addTo } from "../../model/lists.js";
import type { Solution } from "../../wasm/task-engine.js";
import type { Entry } from "../plan/entries.js";

/** A solution has so many numbers for each task: its mode, start and end. */
const STRIDE = 3;

export class Naming {
  private readonly tasksByWay = new Map<number, DraftTask[]>();

  constructor(
    private readonly form: Tasks,
    private readonly tasks: readonly DraftTask[],
    private readonly recipes: readonly Recipe[],
  ) {}

  /** In time order. Within a cycle, launches that take no time come first, each after its predecessors. */
  entriesOf(solution: Solution): Entry[] {
    const instants: Entry[] = [];
    const lasting: Entry[] = [];
    this.tasks.forEach(({ modes }, task) => {
      const at = STRIDE * task;
      if (solution[at] === NONE) return;
      const { way, recipe, picks } = modes[solution[at]];
      const entry: Entry = {
        cycle: solution[at + 1],
        way,
        count: 1,
        resources: picks.map(({ resource }) => resource),
      };
      const duration = solution[at + 2] - entry.cycle;
      if (duration !== recipe.delay) entry.duration = duration;
      (duration === 0 ? instants : lasting).push(entry);
    });
    return instants.concat(lasting).sort((a, b) => a.cycle - b.cycle);
  }

  hasOptional(solution: Solution): boolean {
    return this.tasks.some(({ isOptional, index }) => isOptional && solution[STRIDE * index] !== NONE);
  }

  valuesOf(solution: Solution): number[] {
    const first = STRIDE * this.tasks.length;
    return Array.from(solution.subarray(first, first + this.form.variables.length));
  }

  /** By objective of the form. */
  scoreOf(solution: Solution): number[] {
    return Array.from(solution.subarray(-this.form.objectives.length));
  }

  /** Without its score. Undefined unless the entries, which are valid and do not repeat, are a schedule of the form. */
  solutionOf(entries: readonly Entry[], values: readonly number[] = []): Solution | undefined {
    const { form, tasks } = this;
    const solution = new Float64Array(STRIDE * tasks.length + values.length + form.objectives.length).fill(
      NONE,
    );
    solution.set(values, STRIDE * tasks.length);
    const firstFree = new Map<number, number>();
    for (const entry of entries) {
      const end = entry.cycle + (entry.duration ?? this.recipes[entry.way].delay);
      const candidates = this.tasksFor(entry.way);
      let next = firstFree.get(entry.way) ?? 0;
      for (let launch = 0; launch < entry.count; launch++) {
        while (next < candidates.length && solution[STRIDE * candidates[next].index] !== NONE) next++;
        const mode = candidates[next]?.modes.findIndex((each) => matches(each, entry, end)) ?? NONE;
        if (mode === NONE || end > form.horizon) return undefined;
        solution.set([mode, entry.cycle, end], STRIDE * candidates[next].index);
      }
      firstFree.set(entry.way, next);
    }
    return tasks.every(({ isOptional, index }) => isOptional || solution[STRIDE * index] !== NONE)
      ? solution
      : undefined;
  }

  private tasksFor(way: number): DraftTask[] {
    if (this.tasksByWay.size === 0) {
      for (const task of this.tasks) {
        for (const { way } of task.modes)
          if (this.tasksByWay.get(way)?.at(-1) !== task) addTo(this.tasksByWay, way, task);
      }
    }
    return this.tasksByWay.get(way) ?? [];
  }
}

function matches({ way, duration, picks }: DraftMode, entry: Entry, end: number): boolean {
  return (
    way === entry.way &&
    duration > 0 === end > entry.cycle &&
    picks.every(({ resource }) => entry.resources.includes(resource))
  );
}
