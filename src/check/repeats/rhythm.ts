import { commonMultiple } from "../../formats/log/timeline.js";
import type { Train } from "./train.js";

/** The trains under way that share an `every`. */
export interface Rhythm<T> {
  every: number;
  trains: T[];
  /** When the first of them next happens. */
  next: number;
}

/** Fastest first. */
export function groupByRhythm<T extends Train>(trains: readonly T[]): Rhythm<T>[] {
  const rhythms = new Map<number, Rhythm<T>>();
  for (const train of trains) {
    const { every, cycle } = train;
    const rhythm = rhythms.get(every);
    if (!rhythm) rhythms.set(every, { every, trains: [train], next: cycle });
    else {
      rhythm.trains.push(train);
      rhythm.next = Math.min(rhythm.next, cycle);
    }
  }
  return [...rhythms.values()].sort((a, b) => a.every - b.every);
}

/** Until cycle `until`, the same things happen every `period` cycles. */
export interface Pattern {
  period: number;
  until: number;
}

/**
 * The pattern that reaches furthest from `now`, of those that come round at least twice and have at most
 * `maxSteps` in a period. Slow rhythms may be left out of it, and then end it when they next happen.
 */
export function bestPattern(
  rhythms: readonly Rhythm<Train>[],
  now: number,
  until: number,
  maxSteps: number,
): Pattern | undefined {
  const ends = rhythms.map(() => until);
  for (let at = rhythms.length - 1; at > 0; at--) ends[at - 1] = Math.min(ends[at], rhythms[at].next);
  let best: Pattern | undefined;
  let [period, stepsPerCycle] = [1, 0];
  for (const [at, { every, trains }] of rhythms.entries()) {
    period = commonMultiple(period, every);
    stepsPerCycle += trains.length / every;
    if (period > until - now || period * stepsPerCycle > maxSteps) break;
    if (ends[at] - now >= 2 * period) best = { period, until: ends[at] };
  }
  return best;
}
