// Temperatures from a sample of the rises in energy that moves cause, so that no scale is assumed.

import { newFloats } from "../../common/memory";
import { spend } from "../../common/work";

const SAMPLE_SIZE = 1000;

export class Sample {
  private rises: StaticArray<f64> = newFloats(SAMPLE_SIZE);
  private count: i32 = 0;

  clear(): void {
    this.count = 0;
  }

  add(rise: f64): void {
    this.rises[this.count++] = rise;
  }

  get isFull(): bool {
    return this.count === SAMPLE_SIZE;
  }

  /** The temperature at which this share of the rises would be accepted, by bisection. */
  temperatureFor(acceptance: f64): f64 {
    if (this.count === 0) return 1;
    let low = Infinity;
    let high: f64 = 0;
    for (let i = 0; i < this.count; i++) {
      low = min(low, this.rises[i] / 16);
      high = max(high, this.rises[i]);
    }
    while (high > 1.1 * low) {
      const middle = sqrt(low * high);
      if (this.acceptanceAt(middle) > acceptance) high = middle;
      else low = middle;
    }
    return high;
  }

  private acceptanceAt(temperature: f64): f64 {
    let accepted: f64 = 0;
    for (let i = 0; i < this.count; i++) accepted += Math.exp(-this.rises[i] / temperature);
    spend(8 * this.count);
    return accepted / this.count;
  }
}
