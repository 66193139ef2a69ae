// Precedence-preserving crossover (Bierwirth, Mattfeld and Kopfer, 1996). The child lies on a path
// between its parents: it keeps every order of two tasks that they agree on.

import { Ints, newInts } from "../../../common/memory";
import { randomBelow } from "../../../common/random";
import { spend } from "../../../common/work";
import { Schedule } from "../graph/schedule";

let isTaken: Ints = newInts(0);

/** Takes `runs` runs of tasks from the parents in turn, each time the first not yet taken, with their modes. */
export function cross(child: Schedule, father: Schedule, mother: Schedule, runs: i32): void {
  const tasks = child.order.length;
  if (isTaken.length < tasks) isTaken = newInts(tasks);
  isTaken.fill(0);
  for (let run = runs, filled = 0; run > 0; run--) {
    // The least of `run - 1` uniform cuts.
    let until = tasks;
    for (let cut = 1; cut < run; cut++) until = min(until, filled + randomBelow(tasks - filled + 1));
    inherit(child, run & 1 ? father : mother, filled, until);
    filled = until;
  }
  spend((2 + runs) * tasks);
}

function inherit(child: Schedule, parent: Schedule, filled: i32, until: i32): void {
  for (let at = 0; filled < until; at++) {
    const task = parent.order[at];
    if (isTaken[task]) continue;
    isTaken[task] = 1;
    child.order[filled++] = task;
    child.modes[task] = parent.modes[task];
  }
}
