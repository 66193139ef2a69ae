import { Box } from "./audit";
import { Literal } from "./literal";
import { because, Entry, trail } from "./trail";

/** Between two decisions. */
const MOST_RUNS = 500;

/** Whatever raises bounds and can say why. */
export abstract class Constraint {
  /** Whether explaining takes so long that it is not worth doing just to shorten a nogood. */
  isCostly: bool = false;

  /**
   * Calls `because` for literals that were true before the entry and imply that its view reaches `bound`,
   * which may be less than it did. This default repeats the reason that was given before `deduce`.
   */
  explain(entry: Entry, _bound: i32): void {
    for (let at = <i32>entry.first; at < <i32>entry.second; at++) because(trail.reasons[at]);
  }

  /** The plain checker of explanations: true only if no values within the box satisfy the constraint. */
  abstract refutes(box: Box): bool;

  /** Makes a literal true, for the reason given by the calls of `because` since the last deduction. */
  deduce(literal: Literal): void {
    trail.raiseForReason(literal, this);
  }

  /** Makes a literal true, and leaves two numbers in its entry for `explain`. */
  deduceLazily(literal: Literal, first: i64, second: i64): void {
    trail.raise(literal, this, first, second);
  }
}

/** A constraint that runs after a bound has changed that it watches. With all of them fixed, it must fail or hold. */
export abstract class Propagator extends Constraint {
  isQueued: bool = false;
  /** The next in the queue. */
  behind: Propagator | null = null;
  /** Slow ones wait until the others have nothing to do. */
  isSlow: bool = false;

  private lastDecision: i32 = -1;
  private runs: i32 = 0;

  abstract propagate(): void;

  /** Call once in each run. True when the propagator may be chasing another in tiny steps through a wide range. */
  protected isCreeping(): bool {
    this.runs = this.lastDecision === trail.decisions ? this.runs + 1 : 0;
    this.lastDecision = trail.decisions;
    return this.runs > MOST_RUNS;
  }
}
