import { Timeline } from "../../formats/log/timeline.js";
import type { Model } from "../../model/model.js";
import type { Launch } from "../../model/result.js";
import type { Cause } from "../faults.js";
import { type Job, jobReader } from "./jobs.js";

/** Where an occurrence of an entry stands. */
export interface Place {
  /** Its position in time order. */
  order: number;
  /** The entry's position in `launches`. */
  entry: number;
  start: number;
}

/** One occurrence of an entry: `job.count` launches side by side. */
export interface Run extends Place {
  job: Job;
  end: number;
}

/** A rule that a launch breaks. */
export interface Breach extends Cause {
  at: Place;
}

/** A plan's rules bind single cycles: these are the runs in time order, up to the first entry with no job. */
export function unroll(model: Model, launches: readonly Launch[]): { runs: Run[]; breach?: Breach } {
  const jobOf = jobReader(model);
  const jobs = new Array<Job | Cause | undefined>(launches.length);
  const runs: Run[] = [];
  const timeline = new Timeline(launches);
  for (let size = timeline.read(); size > 0; size = timeline.read()) {
    for (let at = 0; at < size; at++) {
      const [order, entry, start] = [runs.length, timeline.entries[at], timeline.cycles[at]];
      const job = jobs[entry] ?? jobOf(launches[entry]);
      if ("reason" in job) return { runs, breach: { ...job, at: { order, entry, start } } };
      jobs[entry] = job;
      runs.push({ order, entry, start, job, end: start + job.delay });
    }
  }
  return { runs };
}

/** Looks up the runs that have a name among their `names`. Time order is kept. */
export function indexRuns(runs: Run[], names: (run: Run) => Iterable<string>): (name: string) => Run[] {
  const index = new Map<string, Run[]>();
  for (const run of runs) {
    for (const name of names(run)) {
      if (!index.get(name)?.push(run)) index.set(name, [run]);
    }
  }
  return (name) => index.get(name) ?? [];
}

/** The first of these runs in which `test` finds a fault. */
export function firstBreach(runs: Run[], test: (run: Run) => Cause | undefined): Breach | undefined {
  for (const run of runs) {
    const cause = test(run);
    if (cause) return { ...cause, at: run };
  }
  return undefined;
}

export function lastEnd(runs: Run[]): number {
  return runs.reduce((last, { end }) => Math.max(last, end), 0);
}
