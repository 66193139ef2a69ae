// One pass of the beam through time, stopping now and then to solve the programme for its best states.

import { BATCH, type Batches, COUNT, CYCLE, PROCESS } from "../../run/batches.js";
import { SLICE, type Steps } from "../../run/steps.js";
import { GrowthEngine } from "../../wasm/growth-engine.js";
import { Knots, type Spacing } from "./knots.js";
import type { Lowered } from "./lower.js";
import type { Style } from "./styles.js";

/** Further steps would only add rounding noise. */
const EXHAUSTED = 1e-10;
/** A programme worth more than this is unbounded. */
const RUNAWAY = 1e25;
const FULL = 0.99 * Number.MAX_SAFE_INTEGER;
const COLD_STEPS = 150;
const WARM_STEPS = 50;

/** The first grid is refined by this share of its knots at a time, while the bound falls by enough. */
const REFINEMENT = 0.15;
const ENOUGH = 0.035;
const MAX_ROUNDS = 8;
/** The share of a style's knots that are spread evenly. */
const EVEN_KNOTS = 0.4;
/** The share of the first grid's knots that are added on the way. */
const LATER_KNOTS = 0.3;
/** A longer stride between reviews gets up to three times the knots, or its plan is too blurred to follow. */
const LONG_STRIDE = 40;
/** The most rows in a programme before refinement, which bounds its memory. */
const MAX_ROWS = 3000;
/** Of making an instance, and later collecting its memory. */
const SET_UP_WORK = 2 * SLICE;

interface Task {
  model: Lowered;
  horizon: number;
  /** Schedules worth less are of no interest. */
  target: number;
  /** The pass keeps the launches before `start` from `prefix`. None of those may repeat. */
  start: number;
  prefix: Batches;
  /** The most cycles between two knots. */
  widest: number;
}

export class Pass {
  programmeWork = 0;
  beamWork = 0;
  readonly spacing: Spacing;
  private readonly engine: GrowthEngine;
  private readonly knots: Knots;
  /** Whether every cut so far came from feasible prices. */
  private isSound = true;
  /** The cycle that the beam has got to. */
  private reached: number;

  constructor(
    private readonly task: Task,
    private readonly style: Style,
  ) {
    const { model, horizon, start, target, widest } = task;
    const span = horizon - start;
    const stride = Math.max(1, Math.round(span / style.reviews));
    const mostKnots = MAX_ROWS / model.initial.length;
    this.spacing = {
      stride,
      near: Math.min(style.near * Math.min(Math.max(1, stride / LONG_STRIDE), 3), mostKnots / 8),
      widest: Math.max(span / mostKnots, Math.min(widest, span / (EVEN_KNOTS * style.knots))),
    };
    const leads = [...new Set(model.leads)].slice(0, style.knots / 2);
    this.reached = start;
    this.knots = new Knots(start, horizon, leads);
    this.engine = new GrowthEngine(model, horizon);
    const { exports } = this.engine;
    exports.startBeam(style.width, style.isExhaustive);
    exports.setPenalties(style.pull, style.idleness, style.grain);
    exports.setTarget(target);
  }

  /**
   * Solves the programme for the start, on ever finer grids. Returns its value, which is a bound
   * unless the model may overflow, or Infinity if it ran away.
   */
  *open(): Steps<number> {
    const { start, horizon } = this.task;
    const { exports } = this.engine;
    yield SET_UP_WORK;
    yield* this.followPrefix();
    let bound = Infinity;
    for (let round = 0; round <= MAX_ROUNDS; round++) {
      this.startReview(start, round === 0 ? 0 : REFINEMENT * this.knots.cycles.length);
      exports.pickState();
      const before = bound;
      bound = Math.min(bound, yield* this.solve(round === 0));
      const isExact = bound < Infinity && this.knots.cycles.length > horizon - start;
      const hasSettled = round > 0 && bound >= (1 - ENOUGH) * before;
      if (isExact || hasSettled || !(exports.dualValue() < RUNAWAY)) break;
    }
    return bound;
  }

  /**
   * Returns the best schedule found that reaches the target. If it is `forBoundOnly`, it stops once
   * the ceiling can fall no further.
   */
  *sweep(forBoundOnly = false): Steps<Batches | undefined> {
    const { exports } = this.engine;
    const { horizon } = this.task;
    const extraKnots = (LATER_KNOTS * this.knots.cycles.length) / this.style.reviews;
    for (let now = this.reached + this.spacing.stride; now < horizon; now += this.spacing.stride) {
      yield* this.advance(now);
      if (exports.beamSize() === 0 || (forBoundOnly && exports.highestGivenUp() >= exports.bestRank()))
        return;
      this.startReview(now, extraKnots);
      for (let left = this.style.solves; left > 0 && exports.pickState(); left--) yield* this.solve(false);
    }
    yield* this.advance(horizon + 1);
    return exports.beamSize() > 0 ? this.schedule() : undefined;
  }

  /** After the sweep: nothing that starts with the prefix is worth more. */
  get ceiling(): number {
    const { exports } = this.engine;
    // The beam runs processes with no delay in one order only.
    const triedAll = this.task.model.processes.every(({ delay }) => delay > 0);
    if (!this.isSound || !triedAll) return Infinity;
    return Math.max(exports.highestGivenUp(), exports.beamSize() > 0 ? exports.bestRank() : 0);
  }

  /** The share of the horizon that the beam went through. */
  get coverage(): number {
    return (this.reached - this.task.start) / this.task.horizon;
  }

  get widthUsed(): number {
    return Math.max(1, this.engine.exports.widthUsed());
  }

  private *followPrefix(): Steps {
    const { model, prefix, start } = this.task;
    const { exports } = this.engine;
    for (let at = 0; at < prefix.length && prefix[at + CYCLE] < start; at += BATCH) {
      exports.follow(prefix[at + CYCLE], model.numbers.indexOf(prefix[at + PROCESS]), prefix[at + COUNT]);
      if (at % (1000 * BATCH) === 0) yield exports.takeWork();
    }
    exports.follow(start, 0, 0);
  }

  private startReview(now: number, extraKnots: number): void {
    this.knots.refine(now, this.spacing, Math.ceil(extraKnots));
    this.engine.exports.startReview(this.engine.putInts([...this.knots.cycles, this.task.horizon + 1]));
  }

  /** Solves for the state just picked and adds the cut. Returns the same as `open`. */
  private *solve(isCold: boolean): Steps<number> {
    const { exports } = this.engine;
    if (isCold) exports.startCold();
    else exports.startWarm(this.style.tolerance / 4);
    for (let steps = isCold ? COLD_STEPS : WARM_STEPS; steps > 0 && !this.isSolved(); steps--) {
      exports.beginStep();
      while (exports.factorise(SLICE)) yield this.takeProgrammeWork();
      exports.finishStep();
      yield this.takeProgrammeWork();
    }
    const isFeasible = Boolean(exports.arePricesFeasible());
    this.isSound &&= isFeasible;
    this.knots.measure(this.engine.floats(exports.roughness()));
    const value = exports.addCut();
    const isUsable = isFeasible || (this.task.model.mayOverflow && value < RUNAWAY);
    return isUsable ? value : Infinity;
  }

  private isSolved(): boolean {
    const { exports } = this.engine;
    const error = exports.measureError();
    const value = exports.dualValue();
    if (!(value < RUNAWAY)) return true;
    const isClose = error < this.style.tolerance;
    // Once the goal's own limit is all that binds, other prices vanish and the error overlooks their rows.
    if (this.task.model.mayOverflow && value > FULL) return isClose && Boolean(exports.areRowsBalanced());
    return error < EXHAUSTED || (isClose && Boolean(exports.arePricesFeasible()));
  }

  private takeProgrammeWork(): number {
    const work = this.engine.exports.takeWork();
    this.programmeWork += work;
    return work;
  }

  private *advance(cycle: number): Steps {
    const { exports } = this.engine;
    for (let isBusy = 1; isBusy; ) {
      isBusy = exports.advance(cycle, SLICE);
      const work = exports.takeWork();
      this.beamWork += work;
      yield work;
    }
    this.reached = cycle;
  }

  private schedule(): Batches {
    const batches = this.engine.floats(this.engine.exports.bestSchedule()).slice();
    for (let at = PROCESS; at < batches.length; at += BATCH)
      batches[at] = this.task.model.numbers[batches[at]];
    return batches;
  }
}
