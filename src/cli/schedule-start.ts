import { check, type Launch, type Model } from "../index.js";
import type { Logged } from "./write-log.js";

/** Checking the start takes time for each entry, of which an interrupted run has little. */
const MOST_ENTRIES = 1000;

/** The first whole cycles of a schedule, with at most `limit` launches, if they are a schedule themselves. */
export function scheduleStart(model: Model, whole: Logged, limit: number): Logged | undefined {
  const lastCycle =
    new Float64Array(whole.launches.map(({ cycle }) => cycle)).sort()[MOST_ENTRIES] ?? whole.end;
  const early = whole.launches.filter(({ cycle }) => cycle <= lastCycle);
  let [fits, exceeds] = [0, lastCycle + 1];
  while (exceeds - fits > 1) {
    const cycle = fits + Math.floor((exceeds - fits) / 2);
    const total = early.reduce((sum, launch) => sum + launch.count * timesBefore(launch, cycle), 0);
    if (total <= limit) fits = cycle;
    else exceeds = cycle;
  }
  const launches = early
    .filter((launch) => launch.cycle < fits)
    .map((launch) => (launch.every ? { ...launch, times: timesBefore(launch, fits) } : launch));
  if (launches.length === 0) return undefined;
  const { valid, end, stock } = check(model, launches);
  return valid ? { launches, end, stock } : undefined;
}

function timesBefore({ cycle, every, times = 1 }: Launch, limit: number): number {
  if (cycle >= limit) return 0;
  return every ? Math.min(times, Math.ceil((limit - cycle) / every)) : times;
}
