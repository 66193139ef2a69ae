// A job is a small group of tasks that precedences hold together, such as the operations of one order.

import { newInts } from "../../common/memory";
import { firstMode, modes, tasks } from "./modes";
import { Links, predecessors, successors } from "./network";

/** A group with more than this part of all tasks is no job, and each of its tasks stands alone. */
const LARGEST_JOB = 0.25;
const UNSEEN = -1;

/** By task: the next of its job, in a ring. */
export let nextInJob = newInts(0);

let group = newInts(0);
let size = 0;

export function findJobs(): void {
  nextInJob = newInts(tasks).fill(UNSEEN);
  group = newInts(tasks);
  for (let task = 0; task < tasks; task++) {
    if (nextInJob[task] !== UNSEEN) continue;
    size = 0;
    join(task);
    for (let at = 0; at < size; at++) {
      joinLinked(group[at], predecessors);
      joinLinked(group[at], successors);
    }
    if (size > LARGEST_JOB * tasks) continue;
    for (let at = 0; at < size; at++) nextInJob[group[at]] = group[(at + 1) % size];
  }
}

function joinLinked(task: i32, links: Links): void {
  if (isMilestone(task)) return;
  for (let link = links.offsets[task]; link < links.offsets[task + 1]; link++) {
    const other = links.sources[link];
    if (nextInJob[other] === UNSEEN && !isMilestone(other)) join(other);
  }
}

function join(task: i32): void {
  nextInJob[task] = task;
  group[size++] = task;
}

/** A common start or end of many jobs does not make them one. */
function isMilestone(task: i32): bool {
  return (
    modes[firstMode[task]].duration === 0 && predecessors.countInto(task) + successors.countInto(task) > 2
  );
}
