// How soon each task should run, judged by precedences and deadlines alone.

import { Ints, newInts } from "../../../common/memory";
import { randomUnit } from "../../../common/random";
import { spend } from "../../../common/work";
import { LONGEST_PATH, NO_LINK, Node } from "../graph/node";
import { form, operations } from "../graph/shop";

/** By task. Higher is sooner. */
export let urgencies!: Ints;
let shortestDurations!: Ints;
/** By task: the longest paths from each side, up to and including it. */
let heads!: Ints;
let tails!: Ints;

export function prepareUrgencies(): void {
  urgencies = newInts(operations.length);
  heads = newInts(operations.length);
  tails = newInts(operations.length);
  shortestDurations = newInts(operations.length).fill(LONGEST_PATH);
  for (let task = 0; task < operations.length; task++) {
    const modes = form.tasks[task].modes;
    for (let i = 0; i < modes.length; i++)
      shortestDurations[task] = min(shortestDurations[task], modes[i].duration);
  }
}

/**
 * A task's urgency is the work that remains after its start. If `isPaced`, it is the work that would
 * remain after its middle, were each chain stretched evenly to the length of the longest.
 */
export function renewUrgencies(isPaced: bool, noise: f64): void {
  let longest = 0;
  for (let task = 0; task < operations.length; task++)
    longest = max(longest, extend(heads, operations[task].head));
  for (let task = operations.length - 1; task >= 0; task--) {
    let urgency = <f64>extend(tails, operations[task].tail);
    const duration = <f64>shortestDurations[task];
    if (isPaced) urgency = ((urgency - duration / 2) * longest) / max(1, urgency + heads[task] - duration);
    urgencies[task] = <i32>(urgency * (1 - noise * randomUnit()));
  }
  spend(25 * operations.length + 4 * form.precedences.length);
}

function extend(paths: Ints, node: Node): i32 {
  const task = node.operation.index;
  let path = node.floor;
  for (let link = node.links; link !== NO_LINK; link = link.next) {
    path = max(path, paths[link.source.operation.index] + link.precedence.lag);
  }
  paths[task] = min(path + shortestDurations[task], LONGEST_PATH);
  return paths[task];
}
