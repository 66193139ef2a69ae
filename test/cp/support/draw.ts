import type { Feature } from "../../../src/compile/tasks/features.js";

/** Seeded random choices (Mulberry32), and the features that this form may have. */
export class Draw {
  private readonly features: Set<Feature>;

  constructor(
    private state: number,
    allowed: readonly Feature[],
  ) {
    const share = this.pick([0.2, 0.4, 0.7]);
    this.features = new Set(allowed.filter(() => this.chance(share)));
  }

  private unit(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), 61 | bits);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.unit() < probability;
  }

  /** Both ends are included. */
  int(min: number, max: number): number {
    return min + Math.floor(this.unit() * (max - min + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index));
  }

  /** `count` different numbers below `limit`. */
  distinct(count: number, limit: number): number[] {
    const left = this.list(limit, (index) => index);
    return this.list(Math.min(count, limit), () => left.splice(this.int(0, left.length - 1), 1)[0]);
  }

  /** Whether to use a feature here. */
  uses(feature: Feature, probability = 1): boolean {
    return this.features.has(feature) && this.chance(probability);
  }
}
