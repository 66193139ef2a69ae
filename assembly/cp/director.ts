// Divides the engine's work between its searches.

import { workDone } from "../common/work";
import { Form } from "../tasks/form";
import { hasIncumbent, incumbent } from "../tasks/incumbent";
import { RootBounds } from "./bounds/root";
import { Progress } from "./progress";
import { CompleteSearch } from "./search/complete";
import { Lns } from "./search/lns";
import { RollingHorizon } from "./search/rolling";
import { Structure } from "./structure";
import { tune } from "./tune";

/** Complete search settles most small forms in this much work, before any neighbourhood is tried. */
const HEAD_START = 2e5;

export class Director {
  progress: Progress;
  private structure: Structure;
  private bounds: RootBounds;
  private rolling: RollingHorizon | null = null;
  private lns: Lns;
  private complete: CompleteSearch;
  /** How much more work complete search may do before it is the turn of the neighbourhoods. */
  private credit: f64 = tune(4, HEAD_START);
  private work: f64 = 0;
  /** The work at which each last made progress. */
  private completeGain: f64 = 0;
  private lnsGain: f64 = 0;

  constructor(
    form: Form,
    private isFirstLane: bool,
  ) {
    const structure = new Structure(form);
    const progress = new Progress(form.objectives.length);
    this.structure = structure;
    this.progress = progress;
    this.bounds = new RootBounds(structure, progress);
    this.lns = new Lns(structure, progress);
    this.complete = new CompleteSearch(structure, progress);
    if (structure.size > tune(5, 1) && form.tasks.length <= 30_000)
      this.rolling = new RollingHorizon(structure);
  }

  get isIdle(): bool {
    return this.progress.isOver;
  }

  advance(): void {
    if (!this.bounds.isDone) {
      this.bounds.advance();
      return;
    }
    const rolling = this.rolling;
    if (rolling && !rolling.isOver && (rolling.isInLot || !hasIncumbent())) {
      rolling.advance();
      return;
    }
    const isWalkable = hasIncumbent() && incumbent.modes.length > 0;
    const isLns = this.lns.isInNeighbourhood || (isWalkable && (this.credit < 0 || this.structure.size > 1));
    const before = workDone();
    const level = this.progress.level;
    const value = incumbent.score[level];
    if (isLns) this.lns.advance();
    else if (this.structure.size <= 2) this.complete.advance();
    else spend(1 << 20);
    const work = <f64>(workDone() - before);
    this.work += work;
    if (incumbent.score[level] < value && isLns) this.lnsGain = this.work;
    if (incumbent.score[level] < value && !isLns) this.completeGain = this.work;
    const share = this.completeShare();
    if (isWalkable) this.credit += isLns ? (work * share) / (1 - share) : -work;
  }

  /** Whichever search has improved the schedule more lately gets more. Proofs are mainly for the first lane. */
  private completeShare(): f64 {
    const sinceComplete = this.work - this.completeGain + HEAD_START;
    const sinceLns = this.work - this.lnsGain + HEAD_START;
    const odds = (sinceLns / sinceComplete) * (this.isFirstLane ? 3 : 0.25);
    return tune(3, max(0.08, min(0.9, odds / (1 + odds))));
  }
}

import { spend } from "../common/work";
