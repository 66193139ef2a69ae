/** A sum of products of whole numbers. What passes through a stock may be far more than it ever holds. */
export class ExactSum {
  private large = 0n;

  constructor(private small = 0) {}

  add(factor: number, times: number): void {
    const product = factor * times;
    if (Number.isSafeInteger(product) && Number.isSafeInteger(this.small + product)) this.small += product;
    else this.large += BigInt(factor) * BigInt(times);
  }

  addMultiple(factor: number, other: ExactSum): void {
    this.add(factor, other.small);
    if (other.large) this.large += BigInt(factor) * other.large;
  }

  /** Rounded only where it is past the exact numbers. */
  get value(): number {
    return this.large ? Number(this.large + BigInt(this.small)) : this.small;
  }
}
