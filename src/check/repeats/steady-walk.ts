import { bestPattern, groupByRhythm } from "./rhythm.js";
import type { Train } from "./train.js";
import { type Stretch, Walk } from "./walk.js";

/**
 * A walk for a rule that looks back no further than a train's last occurrence. After one period of a
 * pattern, every later one gets the same verdict and adds the same to each number of the state.
 */
export abstract class SteadyWalk<T extends Train> extends Walk<T> {
  /** Everything that `visit` changes. */
  protected abstract readonly state: number[];

  /** Whether periods that add `gains` to the state are all alike. */
  protected isSteady(_gains: number[]): boolean {
    return true;
  }

  protected leap({ now, until, underWay, maxSteps }: Stretch<T>): boolean {
    const pattern = bestPattern(groupByRhythm(underWay), now, until, maxSteps);
    if (!pattern) return false;
    const { state } = this;
    const { period } = pattern;
    const rounds = Math.floor((pattern.until - now) / period);
    this.walk(now + period);
    const before = state.slice();
    this.walk(now + 2 * period);
    const gains = state.map((value, at) => value - before[at]);
    if (this.breach || !this.isSteady(gains)) return false;
    for (const [at, gain] of gains.entries()) state[at] += (rounds - 2) * gain;
    this.skipTo(now + rounds * period);
    return true;
  }
}
