import { each, type Steps } from "../../run/steps.js";
import { type Mode, type Project, RENEWABLE, type Task, type Use } from "../../wasm/project.js";
import { Heap } from "../../compile/heap.js";
import { leastOverModes } from "./reduce.js";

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
  const { tasks, resources } = project;
  const timing = yield* timingOf(tasks);
  let end = timing.heads.reduce((most, head, task) => Math.max(most, head + timing.durations[task]), 0);
  const loads = resources.map((): Load[] => []);
  const byHead = [...tasks.keys()].sort((a, b) => timing.heads[a] - timing.heads[b]);
  yield* each(byHead, (task) =>
    leastOverModes(tasks[task], workOf, (resource, work) => {
      if (work > 0) loads[resource].push({ task, work });
    }),
  );
  for (const [resource, { kind, capacity }] of resources.entries()) {
    if (kind === RENEWABLE) end = Math.max(end, yield* preemptiveEnd(loads[resource], capacity, timing));
  }
  const hasChoice = tasks.some(({ modes }) => modes.length > 1);
  return hasChoice ? Math.max(end, yield* pooledEnd(project, byHead, timing)) : end;
}

function workOf({ need }: Use, { duration }: Mode): number {
  return need * duration;
}

function* timingOf(tasks: readonly Task[]): Steps<Timing> {
  const [heads, durations, tails] = [0, 1, 2].map(() => new Float64Array(tasks.length));
  yield* each(tasks, ({ modes, predecessors }, task) => {
    durations[task] = modes.reduce((least, { duration }) => Math.min(least, duration), Infinity);
    for (const other of predecessors) heads[task] = Math.max(heads[task], heads[other] + durations[other]);
  });
  yield* each(tasks, (_, fromEnd) => {
    const task = tasks.length - 1 - fromEnd;
    for (const other of tasks[task].predecessors) {
      tails[other] = Math.max(tails[other], tails[task] + durations[task]);
    }
  });
  return { heads, durations, tails };
}

/** All renewable resources as one, which bounds a project whose tasks can choose between them. */
function* pooledEnd({ tasks, resources }: Project, byHead: number[], timing: Timing): Steps<number> {
  const isPooled = resources.map(({ kind }) => kind === RENEWABLE);
  const capacity = resources.reduce((sum, resource, at) => sum + (isPooled[at] ? resource.capacity : 0), 0);
  const pooledWork = (mode: Mode): number =>
    mode.uses.reduce((sum, use) => sum + (isPooled[use.resource] ? workOf(use, mode) : 0), 0);
  const loads: Load[] = [];
  yield* each(byHead, (task) => {
    const work = tasks[task].modes.reduce((least, mode) => Math.min(least, pooledWork(mode)), Infinity);
    if (work > 0) loads.push({ task, work });
  });
  return yield* preemptiveEnd(loads, capacity, timing);
}

/**
 * Jackson's schedule: the resource works at full capacity on the released task with the longest
 * tail, and may break off at any moment. Time is counted in unit-cycles, so it stays whole.
 * The loads come in order of release.
 */
function* preemptiveEnd(loads: Load[], capacity: number, { heads, tails }: Timing): Steps<number> {
  const released = new Heap<Load>();
  let now = 0;
  let end = 0;
  yield* each(loads, (load, at) => {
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
