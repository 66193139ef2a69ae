import type { Model } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import type { Cause } from "../faults.js";
import { Effort } from "../repeats/effort.js";
import { cutBefore, lastOf, type Moment, type Train } from "../repeats/train.js";
import { type Job, Jobs } from "./jobs.js";

/** An entry with its job: `count` launches side by side at each repeat. Its rank is the entry's position. */
export interface Run extends Train {
  job: Job;
  count: number;
  duration: number;
}

/** A broken rule, with the launch that first breaks it where the rule can tell. */
export interface Breach extends Cause {
  at?: Moment;
}

/** A schedule's runs, in the order of their entries, and by what they have to do with. */
export class Schedule {
  readonly runs: Run[] = [];
  readonly jobs: Jobs;
  readonly effort = new Effort();
  /** The first launch that has no job. The runs stop before it. */
  readonly unreadable: Required<Breach> | undefined;
  readonly ofProcess = this.index(({ process }) => [process.name]);
  readonly picking = this.index(({ picks }) => picks.keys());
  readonly moving = this.index(({ moves }) => moves.keys());

  constructor(
    readonly model: Model,
    readonly launches: readonly Launch[],
  ) {
    this.jobs = new Jobs(model);
    let first: (Moment & { explain(): Cause }) | undefined;
    launches.forEach((launch, rank) => {
      const { cycle, count, every = 0, times = 1 } = launch;
      const job = this.jobs.of(launch);
      if (typeof job !== "function")
        this.runs.push({ cycle, rank, every, times, job, count, duration: launch.duration ?? job.delay });
      else if (!first || cycle < first.cycle) first = { cycle, rank, explain: job };
    });
    if (!first) return;
    this.unreadable = { ...first.explain(), at: first };
    this.runs = cutBefore(this.runs, first);
  }

  /** The runs that hold some of a resource for some time. */
  holding(resource: string): Run[] {
    return this.picking(resource).filter((run) => unitsHeld(run, resource) > 0);
  }

  /** Looks up the runs whose job has a name among its `names`. */
  private index(names: (job: Job) => Iterable<string>): (name: string) => Run[] {
    let index: Map<string, Run[]> | undefined;
    return (name) => {
      index ??= indexRuns(this.runs, names);
      return index.get(name) ?? [];
    };
  }
}

function indexRuns(runs: Run[], names: (job: Job) => Iterable<string>): Map<string, Run[]> {
  const index = new Map<string, Run[]>();
  const listOf = (name: string): Run[] => index.get(name) ?? (index.set(name, []).get(name) as Run[]);
  const listsOf = new Map<Job, Run[][]>();
  for (const run of runs) {
    let lists = listsOf.get(run.job);
    if (!lists) {
      lists = Array.from(names(run.job), listOf);
      listsOf.set(run.job, lists);
    }
    for (const list of lists) list.push(run);
  }
  return index;
}

/** By all the launches of one repeat. */
export function unitsHeld({ job, count, duration }: Run, resource: string): number {
  return duration > 0 ? count * (job.picks.get(resource) ?? 0) : 0;
}

/** The cycles of one launch that are not pauses. */
export function workOf({ job, duration }: Run): number {
  return job.pausesIn ? job.delay : duration;
}

export function launchCount(runs: readonly Run[]): number {
  return runs.reduce((total, { count, times }) => total + count * times, 0);
}

export function lastEnd(runs: readonly Run[]): number {
  return runs.reduce((last, run) => Math.max(last, lastOf(run) + run.duration), 0);
}
