import { MAX_EXACT } from "../faults.js";
import type { Spend } from "./effort.js";
import { ExactSum } from "./exact-sum.js";
import { bestPattern, groupByRhythm, type Pattern, type Rhythm } from "./rhythm.js";
import type { Train } from "./train.js";
import { type Stretch, Walk } from "./walk.js";

/** A train that changes a level. */
export interface Flow extends Train {
  /** What there has to be above the least level for it to happen. A pure gain needs 0, and always can. */
  need: number;
  change: number;
}

export function flowOf(
  { every, times }: Train,
  cycle: number,
  rank: number,
  need: number,
  change: number,
): Flow {
  return { cycle, rank, every, times, need, change };
}

export function oneFlow(cycle: number, rank: number, change: number): Flow {
  return { cycle, rank, every: 0, times: 1, need: Math.max(0, -change), change };
}

/** Follows a level, such as a stock or the free units of a resource, until it is below `least` or past `MAX_EXACT`. */
export class LevelWalk extends Walk<Flow> {
  /** The least room above what was needed, and the highest level, since they were last reset. */
  private leastRoom = Infinity;
  private peak = 0;

  /** After a breach, `level` is as it stood before that flow. */
  constructor(
    public level: number,
    flows: Flow[],
    spend: Spend,
    private readonly least = 0,
  ) {
    super(flows, spend);
  }

  protected visit({ need, change }: Flow): boolean {
    const level = this.level + change;
    if (need > 0 || change <= 0) this.leastRoom = Math.min(this.leastRoom, this.level - this.least - need);
    if (this.leastRoom < 0 || level > MAX_EXACT) return false;
    this.level = level;
    this.peak = Math.max(this.peak, level);
    return true;
  }

  protected leap({ now, until, underWay, maxSteps, isWorthwhile }: Stretch<Flow>): boolean {
    const rhythms = groupByRhythm(underWay);
    const span = rhythms.length > 1 ? Math.min(until - now, this.safeSpan(rhythms, now)) : 0;
    if (isWorthwhile(span)) return this.advanceTo(now + span);
    const pattern = bestPattern(rhythms, now, until, maxSteps);
    return pattern !== undefined && this.repeat(pattern, now);
  }

  /** Walks one period. Each later one is the same but for a shift in level, so the safe ones can be counted. */
  private repeat({ period, until }: Pattern, now: number): boolean {
    const before = this.level;
    this.leastRoom = Infinity;
    this.peak = before;
    this.walk(now + period);
    if (this.breach) return false;
    const shift = this.level - before;
    const room = shift < 0 ? this.leastRoom : MAX_EXACT - this.peak;
    const safe = shift === 0 ? Infinity : Math.floor(room / Math.abs(shift));
    return this.advanceTo(Math.min(until, now + period * (1 + safe)));
  }

  private advanceTo(cycle: number): true {
    const level = new ExactSum(this.level);
    this.skipTo(cycle, ({ change }, times) => level.add(change, times));
    this.level = level.value;
    return true;
  }

  /**
   * For how many cycles from `now` the level surely stays within its limits. Each rhythm moves it
   * along a straight line, give or take a known swing, however the rhythms fall together.
   */
  private safeSpan(rhythms: readonly Rhythm<Flow>[], now: number): number {
    const { level, least } = this;
    let [lowest, highest, rate, rates, volume, terms] = [level - least, level, 0, 0, 0, 8];
    for (const rhythm of rhythms) {
      const trend = trendOf(rhythm, now);
      lowest += trend.below;
      highest += trend.above;
      rate += trend.rate;
      rates += Math.abs(trend.rate);
      volume += trend.volume;
      terms += rhythm.trains.length;
    }
    if (volume > MAX_EXACT) return 0;
    // Levels are whole, which leaves half a unit for rounding; anything more is taken off the room.
    const error = 4 * terms * Number.EPSILON;
    const slack = 0.5 - error * (Math.abs(level) + Math.abs(least) + volume);
    const span = (room: number, speed: number): number =>
      room < 0 ? 0 : speed > 0 ? room / speed : Infinity;
    return Math.floor(
      Math.min(
        span(lowest + slack, error * rates - rate),
        span(MAX_EXACT - highest + slack, error * rates + rate),
      ),
    );
  }
}

function trendOf(
  { every, trains }: Rhythm<Flow>,
  now: number,
): Record<"rate" | "below" | "above" | "volume", number> {
  const rate = trains.reduce((sum, { change }) => sum + change, 0) / every;
  let [below, above, volume, moved] = [Infinity, -Infinity, 0, 0];
  for (const { cycle, need, change } of trains.sort((a, b) => a.cycle - b.cycle || a.rank - b.rank)) {
    const offLine = moved - rate * (cycle - now);
    below = Math.min(below, offLine - need);
    above = Math.max(above, offLine + Math.max(0, change));
    volume += need + Math.abs(change);
    moved += change;
  }
  return { rate, below, above, volume };
}
