// Symmetry breaking: of tasks that could swap places, the earlier in the form runs first.

import { Ints } from "../../common/memory";
import { spend } from "../../common/work";
import { Form, NONE } from "../../tasks/form";
import { Solution } from "../../tasks/solution";
import { imply, precede } from "../engine/post";
import { Model } from "./model";

/** Only for the whole form, since the reference of a neighbourhood need not agree. */
export function breakSymmetry(model: Model, index: i32): void {
  const later = model.intervals[index];
  if (later.task.twin === NONE || !model.scope.isWhole) return;
  const earlier = model.intervals[later.task.twin];
  imply(later.presence, earlier.presence);
  precede(earlier.start, later.start, 0, later.presence);
}

/** Swaps twins until the solution agrees. */
export function putTwinsInOrder(form: Form, solution: Solution): void {
  for (let task = 0; task < form.tasks.length; task++) {
    for (let later = task; isAheadOfTwin(form, solution, later); later = form.tasks[later].twin) {
      swap(solution.modes, form.tasks[later].twin, later);
      swap(solution.starts, form.tasks[later].twin, later);
      swap(solution.ends, form.tasks[later].twin, later);
      spend(30);
    }
  }
}

function isAheadOfTwin(form: Form, solution: Solution, task: i32): bool {
  const twin = form.tasks[task].twin;
  if (twin === NONE || solution.modes[task] === NONE) return false;
  return solution.modes[twin] === NONE || solution.starts[twin] > solution.starts[task];
}

function swap(values: Ints, a: i32, b: i32): void {
  const value = values[a];
  values[a] = values[b];
  values[b] = value;
}
