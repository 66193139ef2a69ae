// The schedule whose neighbourhoods are searched. While it leads to new records it only gets better. After
// that it may get worse too, as in simulated annealing, in epochs that each have a temperature of their own.

import { copy, Longs, newLongs } from "../../../common/memory";
import { chance, randomBelow, randomUnit } from "../../../common/random";
import { UNLIMITED } from "../../../tasks/form";
import { incumbent } from "../../../tasks/incumbent";
import { ranksBefore } from "../../../tasks/solution";
import { Scope } from "../../encode/scope";
import { Progress } from "../../progress";

// Fitted on blocking job shops, open shops, permutation flow shops and projects with maximum lags, of 50 to 500 tasks.
/** Neighbourhoods without a record, before the walk takes steps that gain nothing, and steps that lose. */
const LEVEL_STEPS_FROM = 8;
const LOSING_STEPS_FROM = 30;
const EPOCH = 100;
/** The mean loss that a step may bring is this share of the objective, or up to ten times less. */
const MOST_TEMPERATURE = 0.015;
/** With more tasks, a step changes less of the objective, and the temperature falls in proportion. */
const FITTED_TASKS = 150.0;
const CHANCE_TO_RETURN = 0.3;
const CHANCE_OF_LATER_LEVEL = 0.1;

export class Walk {
  /** The incumbent's score, and the open objective, when the walk last began from it. */
  private record: Longs;
  private level: i32 = 0;
  private steps: i32 = 0;
  private temperature: f64 = 0;

  /** The walk's schedule is the reference of the scope. */
  constructor(
    private scope: Scope,
    private progress: Progress,
  ) {
    this.record = newLongs(incumbent.score.length).fill(UNLIMITED);
  }

  get isStalled(): bool {
    return this.steps >= LEVEL_STEPS_FROM;
  }

  /** Sets the reference, the objective and the limits of the next neighbourhood. */
  prepareStep(): void {
    const scope = this.scope;
    if (ranksBefore(incumbent.score, this.record) || this.level < this.progress.level) this.restart();
    if (++this.steps % EPOCH === LOSING_STEPS_FROM) this.beginEpoch();
    scope.level = this.chooseLevel();
    copy<i64>(scope.limits, scope.reference.score, scope.limits.length);
    if (scope.level === this.level) scope.limits[scope.level] += this.allowedLoss();
  }

  private restart(): void {
    const hasGained =
      incumbent.score[this.level] < this.record[this.level] || this.level < this.progress.level;
    copy<i64>(this.record, incumbent.score, this.record.length);
    this.scope.reference.copyFrom(incumbent);
    this.level = this.progress.level;
    if (!hasGained) return;
    this.steps = 0;
    this.temperature = 0;
  }

  private beginEpoch(): void {
    const reference = this.scope.reference;
    const fall = 0.1 ** randomUnit() * min(1.0, FITTED_TASKS / reference.modes.length);
    this.temperature = MOST_TEMPERATURE * fall;
    if (chance(CHANCE_TO_RETURN)) reference.copyFrom(incumbent);
  }

  /** The open objective may never be proven, so the later ones get some turns once it has stopped improving. */
  private chooseLevel(): i32 {
    const later = this.record.length - 1 - this.level;
    const isAtRecord = this.scope.reference.score[this.level] === this.record[this.level];
    const isTheirTurn = later > 0 && isAtRecord && this.isStalled && chance(CHANCE_OF_LATER_LEVEL);
    return isTheirTurn ? this.level + 1 + randomBelow(later) : this.level;
  }

  /** A large constant in the objective does not count: the scale is no more than a few times the gap. */
  private allowedLoss(): i64 {
    const gap = <f64>this.record[this.level] - <f64>this.progress.bounds[this.level];
    const scale = min(max(abs(<f64>this.record[this.level]), gap), 4 * gap);
    return <i64>(-this.temperature * scale * Math.log(1 - randomUnit()));
  }
}
