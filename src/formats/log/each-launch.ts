import { requireLaunchList } from "../../model/launch-entries.js";
import type { Launch } from "../../model/result.js";
import { Timeline } from "./timeline.js";

/** The entries with their repeats unrolled, lazily and in time order. Each keeps its `count`. */
function* eachBatch(launches: readonly Launch[]): Generator<Launch, void, undefined> {
  requireLaunchList(launches);
  const timeline = new Timeline(launches);
  for (let size = timeline.read(); size > 0; size = timeline.read()) {
    for (let at = 0; at < size; at++) {
      const { process, count = 1, mode, resources, duration } = launches[timeline.entries[at]];
      const batch: Launch = { cycle: timeline.cycles[at], process, count };
      if (mode !== undefined) batch.mode = mode;
      if (resources !== undefined) batch.resources = resources;
      if (duration !== undefined) batch.duration = duration;
      yield batch;
    }
  }
}

/** Every single launch, lazily and in time order: one for each line of the log, with a `count` of 1. */
export function* eachLaunch(launches: readonly Launch[]): Generator<Launch, void, undefined> {
  for (const batch of eachBatch(launches)) {
    for (let made = 0; made < batch.count; made++) yield { ...batch, count: 1 };
  }
}

/** The first `limit` single launches. */
export function firstLaunches(launches: readonly Launch[], limit: number): Launch[] {
  const first: Launch[] = [];
  for (const launch of eachLaunch(launches)) {
    if (first.length === limit) break;
    first.push(launch);
  }
  return first;
}

/** The last `limit` single launches, found by running time backwards. */
export function lastLaunches(launches: readonly Launch[], limit: number): Launch[] {
  requireLaunchList(launches);
  // The last entries hold launches enough, so one that ends before them all plays no part.
  const from = launches.slice(-limit).reduce((least, launch) => Math.min(least, lastCycle(launch)), Infinity);
  const mirrored = launches
    .filter((launch) => lastCycle(launch) >= from)
    .map((launch) => ({ ...launch, cycle: -lastCycle(launch) }))
    .reverse();
  return firstLaunches(mirrored, limit)
    .map((launch) => ({ ...launch, cycle: Math.abs(launch.cycle) }))
    .reverse();
}

/** The cycle of an entry's last repeat. */
export function lastCycle({ cycle, every = 0, times = 1 }: Launch): number {
  return cycle + every * (times - 1);
}
