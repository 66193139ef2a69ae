import { Floats, newFloats } from "../../../common/memory";
import { randomUnit } from "../../../common/random";

/** How much of an arm's past counts after each further turn of it. */
const MEMORY = 0.95;
/** Each arm gets work as if it paid at least this share of what the best pays. */
const FLOOR = 0.08;

/** Divides work among arms in proportion to what each has lately gained for its work. */
export class Bandit {
  /** By arm: recent sums. */
  private gains: Floats;
  private works: Floats;
  private turns: Floats;
  private arm: i32 = 0;

  constructor(arms: i32) {
    this.gains = newFloats(arms);
    this.works = newFloats(arms);
    this.turns = newFloats(arms);
  }

  choose(): i32 {
    let best: f64 = 0;
    for (let arm = 0; arm < this.turns.length; arm++) {
      this.arm = arm;
      if (this.turns[arm] === 0) return arm;
      best = max(best, this.gains[arm] / this.works[arm]);
    }
    for (let arm = 0, total: f64 = 0; arm < this.turns.length; arm++) {
      const share = best > 0 ? max(FLOOR, this.gains[arm] / this.works[arm] / best) : 1;
      const frequency = (share * this.turns[arm]) / this.works[arm];
      total += frequency;
      if (randomUnit() * total < frequency) this.arm = arm;
    }
    return this.arm;
  }

  /** For the arm that was chosen last. */
  reward(gain: f64, work: f64): void {
    const arm = this.arm;
    this.gains[arm] = MEMORY * this.gains[arm] + gain;
    this.works[arm] = MEMORY * this.works[arm] + work + 1;
    this.turns[arm] = MEMORY * this.turns[arm] + 1;
  }
}
