import { Literal, negated, Point, pointOf, TRUE, until } from "../engine/literal";
import { enforce, MAX_VALUE, newInteger } from "../engine/post";
import { solver } from "../engine/solver";
import { high, low } from "../engine/trail";
import { Linear } from "../propagators/linear";
import { floorDivide, Sum } from "./sum";

/** The sum to minimise. One variable bounds it from above, in coarse units if its range needs 64 bits. */
export class Goal {
  /** The sum is at most `base + scale * variable`. */
  private variable: Point;
  private base: i64;
  private scale: i64 = 1;
  /** With coarse units, this keeps the limit exactly. */
  private exact: Linear | null = null;

  constructor(
    private sum: Sum,
    limit: i64,
  ) {
    sum.merge();
    const isPlain = sum.views.length === 1 && sum.weights[0] === 1;
    this.base = isPlain ? sum.constant : sum.least();
    if (isPlain) {
      this.variable = pointOf(sum.views[0], 0);
    } else {
      const range = max<i64>(0, min(sum.most(), limit) - this.base);
      this.scale = range / MAX_VALUE + 1;
      // Negated, because what is left open is fixed at its least, and this has to give way.
      this.variable = negated(newInteger(-(<i32>((range + this.scale - 1) / this.scale)), 0));
      const excess = new Sum().addSum(sum, 1);
      excess.add(this.variable, -this.scale);
      excess.merge();
      excess.linear(this.base, TRUE).isPatient = true;
      if (this.scale > 1) this.exact = sum.linear(sum.most(), TRUE);
    }
    this.limitTo(limit);
  }

  /** Rules out all values above `limit`. Call before any decision. */
  limitTo(limit: i64): void {
    enforce(this.atMost(limit + this.scale - 1));
    const exact = this.exact;
    if (!exact || limit - this.sum.constant >= exact.limit) return;
    exact.limit = limit - this.sum.constant;
    if (!exact.isQueued) solver.agenda.enqueue(exact);
  }

  /** A literal that keeps the sum at most `value`, and perhaps a little lower. */
  atMost(value: i64): Literal {
    const units = floorDivide(value - this.base, this.scale);
    return until(this.variable, <i32>max(<i64>low(this.variable) - 1, min(units, <i64>high(this.variable))));
  }

  /** No solution under the present decisions is lower. */
  lowerBound(): i64 {
    return max(this.sum.least(), this.base + this.scale * (low(this.variable) - 1) + 1);
  }
}
