import { Floats, newFloats } from "../../common/memory";
import { randomUnit } from "../../common/random";

/** How much of the past counts after each further turn of an arm. */
const MEMORY = 0.97;
/** Each arm is chosen as if it paid at least this share of what the best pays. */
const FLOOR = 0.2;

/** Chooses among arms in proportion to their recent rewards. */
export class Bandit {
  private rates: Floats;
  private arm: i32 = 0;

  constructor(arms: i32) {
    this.rates = newFloats(arms).fill(0.1);
  }

  choose(): i32 {
    const rates = this.rates;
    let best: f64 = 0;
    for (let arm = 0; arm < rates.length; arm++) best = max(best, rates[arm]);
    for (let arm = 0, total: f64 = 0; arm < rates.length; arm++) {
      const weight = max(rates[arm], FLOOR * best) + 1e-3;
      total += weight;
      if (randomUnit() * total < weight) this.arm = arm;
    }
    return this.arm;
  }

  /** For the arm that was chosen last. */
  reward(amount: f64): void {
    this.rates[this.arm] = MEMORY * this.rates[this.arm] + (1 - MEMORY) * amount;
  }
}
