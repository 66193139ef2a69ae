import { Longs } from "../../common/memory";
import { FALSE, Literal } from "./literal";
import { isTrue, wasTrue } from "./trail";

/** A quantity that takes one of a few values, in the order encoding: step `i` says that it is at least value `i`. */
export class Ladder {
  /** The values rise, and the first step is `TRUE`. */
  constructor(
    public values: Longs,
    public steps: Longs,
  ) {}

  get least(): i64 {
    return this.values[0];
  }

  get most(): i64 {
    return this.values[this.values.length - 1];
  }

  atLeast(value: i64): Literal {
    for (let rank = 0; rank < this.values.length; rank++)
      if (this.values[rank] >= value) return this.steps[rank];
    return FALSE;
  }

  /** The highest step that is true. */
  @inline rank(): i32 {
    let rank = this.steps.length - 1;
    while (rank > 0 && !isTrue(this.steps[rank])) rank--;
    return rank;
  }

  /** The same just before the entry `index`. */
  rankBefore(index: i32): i32 {
    let rank = this.steps.length - 1;
    while (rank > 0 && !wasTrue(this.steps[rank], index)) rank--;
    return rank;
  }
}
