// What the next pass is to beat, and what its ceiling then proves.

import { copy, Floats, MAX_EXACT, newFloats, reserve } from "../common/memory";
import { areGoalsProven, incumbent, provenLevels, proveScore } from "../simulate/incumbent";
import { goals, userHorizon } from "../simulate/network";

export class Aim {
  /** By goal: the worth of one unit. */
  weights: Floats = newFloats(0);
  horizon: f64 = 0;
  /** The least worth that would beat the incumbent. */
  target: f64 = 0;
  private isEarlier: bool = false;
  private canProve: bool = false;
  /** The incumbent's score when the aim was taken. */
  private claim: Floats = newFloats(0);

  /** More of the first goal that is not yet proven, by `horizon`. */
  higher(horizon: f64): void {
    const level = min(provenLevels(), goals.length - 1);
    this.weigh(level, horizon);
    this.target++;
    this.isEarlier = false;
    this.canProve = level === 0 && horizon === userHorizon;
  }

  /** The incumbent's goals, by an earlier `horizon`. */
  earlier(horizon: f64): void {
    this.weigh(goals.length - 1, horizon);
    this.isEarlier = true;
    this.canProve = areGoalsProven();
  }

  /** Given that nothing within the horizon beats the incumbent and is worth more than `ceiling`. */
  conclude(ceiling: f64): void {
    if (!this.canProve) return;
    if (this.isEarlier && ceiling < this.target) {
      this.claim[goals.length] = this.horizon + 1;
      proveScore(this.claim);
    } else if (!this.isEarlier && ceiling <= <f64>MAX_EXACT) {
      this.claim.fill(-Infinity);
      this.claim[0] = -max(floor(ceiling), this.target - 1);
      proveScore(this.claim);
    }
  }

  /** Weights for the goals up to `level`, under which a unit of each outweighs much of the next. */
  private weigh(level: i32, horizon: f64): void {
    const score = incumbent.score;
    const weights = reserve<f64>(this.weights, goals.length).fill(0);
    weights[level] = 1;
    for (let at = level; at > 0; at--) weights[at - 1] = weights[at] * (2 - 2 * score[at]);
    this.weights = weights;
    this.horizon = horizon;
    this.target = 0;
    for (let at = 0; at <= level; at++) this.target -= weights[at] * score[at];
    this.claim = reserve<f64>(this.claim, score.length);
    copy<f64>(this.claim, score, score.length);
  }
}

export const aim = new Aim();
