import { Propagator } from "../engine/constraint";
import { Literal, not, Point, TRUE } from "../engine/literal";
import { post, watchBoth, watchLow } from "../engine/post";
import { because, isFalse, isTrue } from "../engine/trail";

/** A rule on the start and the end of one task, which applies where a literal holds. */
export abstract class Conditional extends Propagator {
  constructor(
    protected start: Point,
    protected end: Point,
    protected applies: Literal,
  ) {
    super();
    watchBoth(start, this);
    watchBoth(end, this);
    watchLow(applies, this);
    post(this);
  }

  /** Under the rule, the true literals `first` and `second` imply `effect`. */
  protected conclude(effect: Literal, first: Literal, second: Literal = TRUE): void {
    const isApplied = isTrue(this.applies);
    if (isTrue(effect) || !(isApplied || isFalse(effect))) return;
    because(first);
    because(second);
    because(isApplied ? this.applies : not(effect));
    this.deduce(isApplied ? effect : not(this.applies));
  }
}
