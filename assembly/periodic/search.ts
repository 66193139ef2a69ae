// Solves for the rates, builds a schedule from them to one design after another, and keeps the best.

import { copy, Floats, newFloats } from "../common/memory";
import { sliceIsOver } from "../common/work";
import { Outcome } from "../lp/sparse/programme";
import { Design } from "./design";
import { Designer } from "./designer";
import { Entries } from "./entries";
import { factory } from "./factory";
import { idleScore } from "./rates";
import { Repetition } from "./repetition";
import { SingleRun } from "./single-run";
import { Tally } from "./tally";
import { Trimmer } from "./trim";
import { Builder, Workshop } from "./workshop";

/** Closer to the rates than this, a schedule is not worth more entries. */
const NEGLIGIBLE_GAP = 1e-4;
/** When required stock comes out short, the rates are planned for this much less time, and then for twice that. */
const FIRST_RESERVE = 0.004;
const MOST_RESERVE = 0.3;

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
  private readonly trimmer: Trimmer = new Trimmer();
  private readonly tally: Tally = new Tally();
  private designer: Designer | null = null;
  private design: Design = new Design();
  private draft: Entries = new Entries();
  private stage: Stage = Stage.Solve;
  /** The first level of the score at the first rates, which allow for no loss. */
  private ideal: f64 = 0;
  private reserve: f64 = 0;
  /** The cycles of the longest chain of recipes in the first rates. */
  private chain: f64 = 0;
  /** The entries of the design for which the rates' allowances were made. */
  private allowedFor: f64 = 0;

  constructor() {
    const shop = new Workshop();
    this.shop = shop;
    this.repetition = new Repetition(shop);
    this.singleRun = new SingleRun(shop);
    shop.rates.begin(shop.openShare * factory.horizon);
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
    if (outcome === Outcome.Failed) this.recover();
    else if (this.designer) this.beginBuilding();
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
    this.chain = this.shop.network.longestChain();
    this.designer = designer;
    this.design = designer.next();
    this.beginBuilding();
  }

  /** The allowances or the reserve left no solution. Without them there is one, or else none ever was. */
  private recover(): void {
    const hasMargins = this.allowedFor > 0 || this.reserve > 0 || this.chain > 0;
    if (this.allowedFor === 0) this.chain = 0;
    this.reserve = this.allowedFor > 0 || this.reserve > FIRST_RESERVE / 8 ? this.reserve / 2 : 0;
    this.allowedFor = 0;
    this.shop.rates.scaleAllowances(0);
    if (hasMargins) this.solveAgain();
    else this.stage = Stage.Over;
  }

  private beginBuilding(): void {
    this.draft.clear();
    if (this.builder.begin(this.design, this.draft, this.score[0])) {
      if (this.design.repeats) this.allowedFor = this.design.entries;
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
    if (!tally.isValid && this.draft.length > 0)
      this.reserve = min(MOST_RESERVE, max(FIRST_RESERVE, 2 * this.reserve));
    else this.reserve *= 0.8;
    if (tally.isValid && this.isBetter(tally.score)) this.keepDraft();
    if (gap < NEGLIGIBLE_GAP && factory.goals.length <= 2 && this.shop.rates.takeAllTime)
      this.stage = Stage.Over;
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

  /** What a period loses to rounding is the less, the longer it is. What shifts lose stays. */
  private nextDesign(): void {
    const designer = this.designer!;
    if (designer.isExploring) this.failures++;
    this.design = designer.next();
    const kept = factory.calendarPeriod > 1 ? 0.7 : min(0.8, this.allowedFor / this.design.entries);
    this.shop.rates.scaleAllowances(this.design.repeats || factory.calendarPeriod > 1 ? kept : 0);
    this.solveAgain();
  }

  private solveAgain(): void {
    const open = this.shop.openShare * factory.horizon * (1 - this.reserve);
    // A pattern that is to use up a supply or a market has to do so after its warm-up.
    this.shop.rates.begin(
      this.design.repeats ? max(open / 2, open - 2 * this.design.caution * this.chain) : open,
    );
    this.stage = Stage.Solve;
  }
}
