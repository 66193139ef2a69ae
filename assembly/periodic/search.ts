// Solves for the rates, builds a schedule from them to one design after another, and keeps the best.

import { copy, Floats, newFloats } from "../common/memory";
import { sliceIsOver } from "../common/work";
import { Outcome } from "../lp/sparse/programme";
import { Design } from "./design";
import { Designer } from "./designer";
import { Entries } from "./entries";
import { factory } from "./factory";
import { Margins } from "./margins";
import { Repetition } from "./repetition";
import { SingleRun } from "./single-run";
import { Tally } from "./tally";
import { Trimmer } from "./trim";
import { Builder, Workshop } from "./workshop";
import { idleScore } from "./worth";

/** Closer to the bound than this, a schedule is not worth more entries. */
const NEGLIGIBLE_GAP = 1e-4;
/** One timetable is in a steady state if its recipes are launched so often, on average. */
const STEADY_LAUNCHES = 100;

enum Stage {
  Solve,
  Build,
  Trim,
  Over,
}

export class Search {
  readonly shop: Workshop;
  best: Entries = new Entries();
  /** Of `best`; Infinity while there is none. */
  readonly score: Floats = newFloats(factory.goals.length).fill(Infinity);
  /** The steady state of `best`. The period is 0 if it has none. */
  period: f64 = 0;
  gainPerCycle: f64 = 0;
  /** How many times `best` has been replaced, and how many random designs have been tried in vain since. */
  improvements: i32 = 0;
  failures: i32 = 0;
  /** Of the first rates. */
  plannedLaunches: f64 = 0;
  plannedCycles: f64 = 0;
  private readonly repetition: Repetition;
  private readonly singleRun: SingleRun;
  private readonly margins: Margins;
  private readonly trimmer: Trimmer = new Trimmer();
  private readonly tally: Tally = new Tally();
  private designer: Designer | null = null;
  private design: Design = new Design();
  private draft: Entries = new Entries();
  private stage: Stage = Stage.Solve;
  /** The first level of the score at the first rates, which allow for no loss. */
  private ideal: f64 = 0;

  constructor() {
    const shop = new Workshop();
    this.shop = shop;
    this.repetition = new Repetition(shop);
    this.singleRun = new SingleRun(shop);
    this.margins = new Margins(shop);
    this.beginSolving();
    this.tally.take(this.draft);
    if (this.tally.isValid) this.keepDraft();
  }

  /** False when there is nothing more to try. */
  advance(): bool {
    while (!sliceIsOver() && this.stage !== Stage.Over) {
      if (this.stage === Stage.Solve) this.solve();
      else if (this.stage === Stage.Build) this.build();
      else if (this.trimmer.advance()) this.judge();
    }
    return this.stage !== Stage.Over;
  }

  private get builder(): Builder {
    return this.design.repeats ? <Builder>this.repetition : <Builder>this.singleRun;
  }

  private solve(): void {
    const shop = this.shop;
    const outcome = shop.rates.advance();
    if (outcome === Outcome.Running) return;
    if (outcome === Outcome.Failed) {
      if (this.margins.relax()) this.beginSolving();
      else this.stage = Stage.Over;
    } else if (this.designer) this.beginBuilding();
    else if (shop.activeCount() === 0) this.stage = Stage.Over;
    else this.beginDesigning();
  }

  private beginDesigning(): void {
    const rates = this.shop.rates;
    for (let id = 0; id < rates.counts.length; id++) this.plannedLaunches += rates.counts[id];
    const designer = new Designer(this.shop, this.plannedLaunches);
    this.plannedCycles = rates.length;
    this.ideal = rates.scoreOf(rates.counts, 1, rates.length);
    this.shop.network.measure(rates.counts, 0);
    this.margins.chain = this.shop.network.longestChain();
    this.designer = designer;
    this.design = designer.next();
    this.beginBuilding();
  }

  private beginBuilding(): void {
    this.draft.clear();
    if (this.builder.begin(this.design, this.draft, this.score[0])) {
      if (this.design.repeats) this.margins.allowedFor = this.design.entries;
      this.stage = Stage.Build;
    } else this.nextDesign();
  }

  private build(): void {
    if (!this.builder.advance()) return;
    this.trimmer.begin(this.draft, this.shop.network.tails);
    this.stage = Stage.Trim;
  }

  private judge(): void {
    const tally = this.tally;
    tally.take(this.draft);
    const gain = abs(idleScore(factory.goals[0]) - this.ideal);
    const gap = tally.isValid ? (tally.score[0] - this.ideal) / max(1, gain) : Infinity;
    this.designer!.report(this.draft.length > 0 ? min(gap, 1e9) : 1e10);
    this.margins.learn(!tally.isValid && this.draft.length > 0);
    if (tally.isValid && this.isBetter(tally.score)) this.keepDraft();
    const isNearBound = this.score[0] - this.shop.rates.bound < NEGLIGIBLE_GAP * gain;
    if (isNearBound && factory.goals.length <= 2 && this.shop.rates.takeAllTime) this.stage = Stage.Over;
    else this.nextDesign();
  }

  private isBetter(score: Floats): bool {
    for (let level = 0; level < score.length; level++) {
      if (score[level] !== this.score[level]) return score[level] < this.score[level];
    }
    return false;
  }

  private keepDraft(): void {
    const former = this.best;
    this.best = this.draft;
    this.draft = former;
    copy<f64>(this.score, this.tally.score, this.score.length);
    const isSteady =
      this.design.repeats ||
      (this.shop.rates.takeAllTime && this.plannedLaunches > STEADY_LAUNCHES * this.shop.activeCount());
    this.period = isSteady && this.best.length > 0 ? this.builder.period() : 0;
    this.gainPerCycle = this.builder.gainPerCycle(this.score);
    this.improvements++;
    this.failures = 0;
  }

  private nextDesign(): void {
    const designer = this.designer!;
    if (designer.isExploring) this.failures++;
    this.design = designer.next();
    this.margins.adaptTo(this.design);
    this.beginSolving();
  }

  private beginSolving(): void {
    this.shop.rates.begin(this.margins.longestFor(this.design));
    this.stage = Stage.Solve;
  }
}
