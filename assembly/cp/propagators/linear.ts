// "Where a literal holds, a weighted sum is at most a limit", in 64 bits.

import { Ints, Longs } from "../../common/memory";
import { spend } from "../../common/work";
import { Box } from "../engine/audit";
import { Propagator } from "../engine/constraint";
import { atLeast, Literal, not, pointOf } from "../engine/literal";
import { post, watchLow } from "../engine/post";
import { because, Entry, isFalse, isTrue, trail } from "../engine/trail";

/** In an entry, in place of the term that was limited. */
const ENFORCEMENT = -1;
/** From so many terms on, a sum waits for the quicker propagators. */
const LONG_SUM = 8;

export class Linear extends Propagator {
  /** Whether to leave a range alone until it can be halved. Each cut of an objective's term spreads far. */
  isPatient: bool = false;

  /** The weights are positive, and no variable is there twice. The limit may be lowered before any decision. */
  constructor(
    private views: Ints,
    private weights: Longs,
    public limit: i64,
    private enforcement: Literal,
  ) {
    super();
    this.isSlow = this.isCostly = views.length >= LONG_SUM;
    for (let i = 0; i < views.length; i++) watchLow(pointOf(views[i], 0), this);
    watchLow(enforcement, this);
    post(this);
  }

  propagate(): void {
    if (isFalse(this.enforcement)) return;
    const views = this.views;
    const weights = this.weights;
    const lows = trail.lows;
    let slack = this.limit;
    for (let i = 0; i < views.length; i++) slack -= weights[i] * lows[views[i]];
    spend(20 + 7 * views.length);
    if (slack < 0) this.deduceLazily(not(this.enforcement), ENFORCEMENT, 0);
    if (slack < 0 || !isTrue(this.enforcement)) return;
    const isPatient = this.isPatient || this.isCreeping();
    for (let i = 0; i < views.length; i++) {
      const view = views[i];
      const range = -lows[view ^ 1] - lows[view];
      if (weights[i] * (isPatient ? range - (range >> 1) : range) <= slack) continue;
      this.deduceLazily(atLeast(view ^ 1, -lows[view] - <i32>(slack / weights[i])), i, 0);
    }
  }

  /** What the sum exceeds its limit by goes to leave out terms, and then to weaken the last. */
  explain(entry: Entry, bound: i32): void {
    const index = trail.indexOf(entry);
    const limited = <i32>entry.first;
    const views = this.views;
    const weights = this.weights;
    let excess = -this.limit - 1;
    for (let i = 0; i < views.length; i++) {
      excess += weights[i] * (i === limited ? 1 - bound : trail.lowBefore(views[i], index));
    }
    let weakest = -1;
    for (let i = 0; i < views.length; i++) {
      if (i === limited) continue;
      const low = trail.lowBefore(views[i], index);
      const gain = weights[i] * (low - trail.rootLows[views[i]]);
      if (gain <= excess) excess -= gain;
      else if (weakest < 0 && weights[i] <= excess) weakest = i;
      else because(atLeast(views[i], low));
    }
    if (weakest >= 0) {
      const low = trail.lowBefore(views[weakest], index);
      because(atLeast(views[weakest], low - <i32>(excess / weights[weakest])));
    }
    if (limited !== ENFORCEMENT) because(this.enforcement);
    spend(20 + 20 * views.length);
  }

  refutes(box: Box): bool {
    let least: i64 = 0;
    for (let i = 0; i < this.views.length; i++) least += this.weights[i] * box.lows[this.views[i]];
    return box.implies(this.enforcement) && least > this.limit;
  }
}
