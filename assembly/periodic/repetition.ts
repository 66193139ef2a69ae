// A schedule made of a pattern: fit it, make its opening stock if need be, and replay it to the end.

import { Floats } from "../common/memory";
import { roundUp } from "./calendar";
import { Design, MOST_ENTRIES } from "./design";
import { Entries } from "./entries";
import { factory, MOST_EXACT } from "./factory";
import { Fitting } from "./fitting";
import { Pattern } from "./pattern";
import { Prologue } from "./prologue";
import { Replay } from "./replay";
import { Tally } from "./tally";
import { Builder, Workshop } from "./workshop";
import { idleScore } from "./worth";

/** Where the rates end before the horizon, the replay gets so many times their length to finish in. */
const OVERTIME: f64 = 2;

enum Stage {
  Fit,
  Rehearse,
  Prime,
  Play,
}

export class Repetition extends Builder {
  private readonly pattern: Pattern;
  private readonly fitting: Fitting;
  private readonly prologue: Prologue;
  private readonly replay: Replay;
  private readonly tally: Tally = new Tally();
  private design: Design = new Design();
  private schedule: Entries = new Entries();
  private toBeat: f64 = Infinity;
  private stage: Stage = Stage.Fit;

  constructor(private readonly shop: Workshop) {
    super();
    const pattern = new Pattern();
    this.pattern = pattern;
    this.fitting = new Fitting(shop, pattern);
    this.prologue = new Prologue(shop);
    this.replay = new Replay(pattern);
  }

  begin(design: Design, schedule: Entries, toBeat: f64): bool {
    const period = this.fitting.periodFor(design);
    if (period === 0) return false;
    this.design = design;
    this.schedule = schedule;
    this.toBeat = toBeat;
    this.stage = Stage.Fit;
    this.fitting.begin(design, period);
    return true;
  }

  advance(): bool {
    if (this.stage === Stage.Play) return this.replay.advance();
    if (this.stage === Stage.Prime) {
      if (this.prologue.advance()) this.playAfterPrologue();
      return false;
    }
    if (this.stage === Stage.Rehearse) {
      if (this.pattern.rehearse()) this.warmUp();
      return false;
    }
    if (!this.fitting.advance()) return false;
    this.stage = Stage.Rehearse;
    return this.fitting.promise === Infinity || this.fitting.promise > this.toBeat;
  }

  period(): f64 {
    return this.pattern.longPeriod;
  }

  gainPerCycle(_score: Floats): f64 {
    return (idleScore(factory.goals[0]) - this.shop.rates.scoreOf(this.pattern.counts, 1, 0)) / this.period();
  }

  private warmUp(): void {
    if (this.design.isPrimed) {
      this.prologue.begin(this.pattern, this.design);
      this.stage = Stage.Prime;
    } else {
      this.replay.changeovers.reset(false);
      this.play(0);
    }
  }

  private playAfterPrologue(): void {
    const timetable = this.shop.timetable;
    this.schedule.copy(timetable.entries);
    this.replay.changeovers.copy(timetable.openings.changeovers);
    this.play(roundUp(timetable.end, factory.calendarPeriod));
  }

  private play(origin: f64): void {
    const rates = this.shop.rates;
    const planned = origin + min(OVERTIME, this.shop.exactShare()) * rates.length + this.pattern.longPeriod;
    this.tally.take(this.schedule);
    const horizon = floor(min(min(factory.horizon, MOST_EXACT / 2), planned));
    this.replay.begin(this.schedule, this.tally.levels, origin, horizon, MOST_ENTRIES);
    this.stage = Stage.Play;
  }
}
