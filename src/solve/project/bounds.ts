import { type Project, RENEWABLE, type Task } from "../../core/project.js";
import { Heap } from "../heap.js";
import type { Steps } from "../search.js";
import { leastOverModes } from "./reduce.js";

/** The work of looking at one task, in plain TypeScript. */
const TASK_WORK = 40;

/** More than the relative error of sums that are too large to be exact. */
const ROUNDING = 1e-9;

/** By task: the least time that passes before it starts, while it runs, and after it ends. */
interface Timing {
  heads: Float64Array;
  durations: Float64Array;
  tails: Float64Array;
}

/** The unit-cycles that a task takes from a resource. */
interface Load {
  task: number;
  work: number;
}

/** A cycle before which no schedule ends: by the longest path, and by the work on each resource. */
export function* earliestEnd(project: Project): Steps<number> {
  const timing = timingOf(project.tasks);
  let end = timing.heads.reduce((most, head, task) => Math.max(most, head + timing.durations[task]), 0);
  yield TASK_WORK * project.tasks.length;
  const loads = project.resources.map((): Load[] => []);
  for (const [task, choices] of project.tasks.entries()) {
    const least = leastOverModes(choices, ({ need }, { duration }) => need * duration);
    for (const [resource, work] of least) if (work > 0) loads[resource].push({ task, work });
    if (task % 1024 === 1023) yield TASK_WORK * 1024;
  }
  for (const [resource, { kind, capacity }] of project.resources.entries()) {
    if (kind !== RENEWABLE) continue;
    end = Math.max(end, preemptiveEnd(loads[resource], capacity, timing));
    yield TASK_WORK * loads[resource].length;
  }
  return Math.max(end, pooledEnd(project, timing));
}

function timingOf(tasks: readonly Task[]): Timing {
  const durations = Float64Array.from(tasks, ({ modes }) =>
    modes.reduce((least, { duration }) => Math.min(least, duration), Infinity),
  );
  const heads = new Float64Array(tasks.length);
  const tails = new Float64Array(tasks.length);
  tasks.forEach(({ predecessors }, task) => {
    for (const other of predecessors) heads[task] = Math.max(heads[task], heads[other] + durations[other]);
  });
  for (let task = tasks.length - 1; task >= 0; task--) {
    for (const other of tasks[task].predecessors)
      tails[other] = Math.max(tails[other], tails[task] + durations[task]);
  }
  return { heads, durations, tails };
}

/** All renewable resources as one, which bounds a project whose tasks can choose between them. */
function pooledEnd({ tasks, resources }: Project, timing: Timing): number {
  const isPooled = resources.map(({ kind }) => kind === RENEWABLE);
  const capacity = resources.reduce((sum, resource, at) => sum + (isPooled[at] ? resource.capacity : 0), 0);
  const loads = tasks.map(({ modes }, task) => {
    const works = modes.map(({ uses, duration }) =>
      uses.reduce((sum, { resource, need }) => sum + (isPooled[resource] ? need * duration : 0), 0),
    );
    return { task, work: works.reduce((a, b) => Math.min(a, b)) };
  });
  return preemptiveEnd(
    loads.filter(({ work }) => work > 0),
    capacity,
    timing,
  );
}

/**
 * Jackson's schedule: the resource works at full capacity on the released task with the longest
 * tail, and may break off at any moment. Time is counted in unit-cycles, so it stays whole.
 */
function preemptiveEnd(loads: Load[], capacity: number, { heads, tails }: Timing): number {
  loads.sort((a, b) => heads[a.task] - heads[b.task]);
  const released = new Heap<Load>();
  let now = 0;
  let end = 0;
  loads.forEach((load, at) => {
    now = Math.max(now, heads[load.task] * capacity);
    released.push(-tails[load.task], load);
    const nextRelease = at + 1 < loads.length ? heads[loads[at + 1].task] * capacity : Infinity;
    while (released.size > 0 && now < nextRelease) {
      const running = released.pop();
      const done = Math.min(running.work, nextRelease - now);
      now += done;
      running.work -= done;
      if (running.work > 0) released.push(-tails[running.task], running);
      else end = Math.max(end, Math.ceil(now / capacity) + tails[running.task]);
    }
  });
  return now <= Number.MAX_SAFE_INTEGER ? end : Math.floor(end * (1 - ROUNDING));
}
