// Divides the engine's work between its searches. They share one stack of memory, so each gets to
// finish what it has built there before another has its turn.

import { workDone } from "../common/work";
import { Form } from "../tasks/form";
import { hasIncumbent, incumbent } from "../tasks/incumbent";
import { RootBounds } from "./bounds/root";
import { Progress } from "./progress";
import { CompleteSearch } from "./search/complete";
import { Lns } from "./search/lns/lns";
import { RollingHorizon } from "./search/rolling";
import { Structure } from "./structure";

/** Complete search settles most small forms in this much work, before anything else is tried. */
const HEAD_START = 3e5;
/** Its odds against the neighbourhoods when both have been fruitless for as long, on the first lane and on the others. */
const ODDS_FOR_PROOF = 3.0;
const ODDS_ELSEWHERE = 0.25;
const LEAST_SHARE = 0.1;
/** The size of an encoding that is borne while there is no schedule at all. */
const MOST_SIZE = 2.0;
/** With more tasks, a single encoding takes longer than the host should wait. */
const MOST_TASKS = 30_000;

export class Director {
  progress: Progress;
  private structure: Structure;
  private bounds: RootBounds;
  private complete: CompleteSearch;
  private lns: Lns | null = null;
  private rolling: RollingHorizon | null = null;
  /** How much more work complete search may do before it is another's turn. */
  private credit: f64 = HEAD_START;
  /** The work since complete search, and since the neighbourhoods, last found a better schedule. */
  private completeDrought: f64 = HEAD_START;
  private lnsDrought: f64 = HEAD_START;

  constructor(
    form: Form,
    private isFirstLane: bool,
  ) {
    const structure = new Structure(form);
    const progress = new Progress(form.objectives.length);
    this.structure = structure;
    this.progress = progress;
    this.bounds = new RootBounds(structure, progress);
    this.complete = new CompleteSearch(structure, progress, isFirstLane);
    if (form.tasks.length > 0 && form.tasks.length <= MOST_TASKS) {
      this.lns = new Lns(structure, progress);
      this.rolling = new RollingHorizon(structure);
    }
  }

  get isOver(): bool {
    return this.progress.isOver || (this.bounds.isDone && this.structure.form.tasks.length > MOST_TASKS);
  }

  /** Does a piece of work. False if there is none until some other engine finds a schedule. */
  advance(): bool {
    const lns = this.lns;
    const rolling = this.rolling;
    const isDue = this.credit < 0 || this.structure.size > 1;
    if (!this.bounds.isDone) this.bounds.advance();
    else if (rolling && (rolling.isInLot || (isDue && !hasIncumbent() && !rolling.isOver)))
      this.roll(rolling);
    else if (lns && (lns.isInNeighbourhood || (isDue && hasIncumbent()))) this.walk(lns);
    else if (this.structure.size <= MOST_SIZE) this.prove();
    else return false;
    return true;
  }

  private roll(rolling: RollingHorizon): void {
    const before = workDone();
    rolling.advance();
    this.credit += workDone() - before;
  }

  private walk(lns: Lns): void {
    const level = this.progress.level;
    const value = incumbent.score[level];
    const before = workDone();
    lns.advance();
    this.credit += this.age(workDone() - before) * this.odds();
    if (incumbent.score[level] < value) this.lnsDrought = HEAD_START;
  }

  private prove(): void {
    const level = this.progress.level;
    const value = incumbent.score[level];
    const before = workDone();
    this.complete.advance();
    this.credit = max(this.credit - this.age(workDone() - before), -HEAD_START);
    if (incumbent.score[level] < value) this.completeDrought = HEAD_START;
  }

  private age(work: f64): f64 {
    this.completeDrought += work;
    this.lnsDrought += work;
    return work;
  }

  /** Whichever search has improved the schedule more lately gets more. */
  private odds(): f64 {
    const odds =
      Math.sqrt(this.lnsDrought / this.completeDrought) *
      (this.isFirstLane ? ODDS_FOR_PROOF : ODDS_ELSEWHERE);
    const share = max(LEAST_SHARE, min(1 - LEAST_SHARE, odds / (1 + odds)));
    return share / (1 - share);
  }
}
