import { commonMultiple } from "../../formats/log/timeline.js";
import { MAX_EXACT } from "../faults.js";
import type { Flow } from "./flow.js";

/** The flows under way that share an `every`, in the order in which they happen next. */
interface Rhythm {
  every: number;
  flows: Flow[];
}

/** Fastest first. */
export function groupByRhythm(flows: readonly Flow[]): Rhythm[] {
  const rhythms: Rhythm[] = [];
  for (const flow of [...flows].sort((a, b) => a.every - b.every || a.cycle - b.cycle || a.rank - b.rank)) {
    const last = rhythms.at(-1);
    if (last?.every === flow.every) last.flows.push(flow);
    else rhythms.push({ every: flow.every, flows: [flow] });
  }
  return rhythms;
}

/**
 * For how many cycles from `now` the level surely stays within its limits. Each rhythm moves it
 * along a straight line, give or take a known swing, however the rhythms fall together.
 */
export function safeSpan(level: number, rhythms: readonly Rhythm[], now: number): number {
  let [lowest, highest, rate, rates, volume, terms] = [level, level, 0, 0, 0, 8];
  for (const rhythm of rhythms) {
    const trend = trendOf(rhythm, now);
    lowest += trend.below;
    highest += trend.above;
    rate += trend.rate;
    rates += Math.abs(trend.rate);
    volume += trend.volume;
    terms += rhythm.flows.length;
  }
  if (volume > MAX_EXACT) return 0;
  // Levels are whole, which leaves half a unit for rounding; anything more is taken off the room.
  const error = 4 * terms * Number.EPSILON;
  const slack = 0.5 - error * (level + volume);
  const span = (room: number, speed: number): number => (room < 0 ? 0 : speed > 0 ? room / speed : Infinity);
  return Math.floor(
    Math.min(
      span(lowest + slack, error * rates - rate),
      span(MAX_EXACT - highest + slack, error * rates + rate),
    ),
  );
}

function trendOf(
  { every, flows }: Rhythm,
  now: number,
): Record<"rate" | "below" | "above" | "volume", number> {
  const rate = flows.reduce((sum, { change }) => sum + change, 0) / every;
  let [below, above, volume, moved] = [Infinity, -Infinity, 0, 0];
  for (const { cycle, need, change } of flows) {
    const offLine = moved - rate * (cycle - now);
    below = Math.min(below, offLine - need);
    above = Math.max(above, offLine + Math.max(0, change));
    volume += need + Math.abs(change);
    moved += change;
  }
  return { rate, below, above, volume };
}

/** Until cycle `until`, the same things happen every `period` cycles. */
export interface Pattern {
  period: number;
  until: number;
}

/**
 * The pattern that repeats most often from `now`, of those with at most `maxSteps` in a period. Slow
 * rhythms may be left out of it, and then end it when they next happen.
 */
export function bestPattern(
  rhythms: readonly Rhythm[],
  now: number,
  until: number,
  maxSteps: number,
): Pattern | undefined {
  const ends = rhythms.map(() => until);
  for (let at = rhythms.length - 1; at > 0; at--)
    ends[at - 1] = Math.min(ends[at], rhythms[at].flows[0].cycle);
  let best: Pattern | undefined;
  let [period, stepsPerCycle, mostRepeats] = [1, 0, 2];
  for (const [at, { every, flows }] of rhythms.entries()) {
    period = commonMultiple(period, every);
    stepsPerCycle += flows.length / every;
    if (period > until - now || period * stepsPerCycle > maxSteps) break;
    const repeats = (ends[at] - now) / period;
    if (repeats < mostRepeats) continue;
    mostRepeats = repeats;
    best = { period, until: ends[at] };
  }
  return best;
}
