// One encoding of a scope, and conflict-driven search on it.

import { spend } from "../../common/work";
import { NONE } from "../../tasks/form";
import { Solution } from "../../tasks/solution";
import { Encoder } from "../encode/encoder";
import { Model } from "../encode/model";
import { Scope } from "../encode/scope";
import { atLeast, from, Literal, Point, TRUE, until } from "../engine/literal";
import { enforce } from "../engine/post";
import { Solver } from "../engine/solver";
import { isFalse, isTrue, trail } from "../engine/trail";
import { Structure } from "../structure";
import { Brancher } from "./brancher";

export enum Outcome {
  /** The slice of work is over. */
  Paused,
  /** Before any decision, with all propagated: the time to set a limit, a guide and the next round's terms. */
  AtRoot,
  /** Every variable is fixed. */
  Solved,
  /** There is no solution, or no more within the limit. */
  Exhausted,
}

export class Search {
  model: Model;
  solver: Solver = new Solver();
  brancher!: Brancher;
  private encoder: Encoder | null;
  /** The terms of the round: literals to decide first, and the count of conflicts at which it ends. */
  private firstAssumption: Literal = TRUE;
  private secondAssumption: Literal = TRUE;
  private lastConflict: i32 = 0;
  /** Whether the last round ended because its assumptions cannot hold. */
  isRefuted: bool = false;

  /** `resolution` is how finely the ranges of integers are watched and scored. */
  constructor(
    structure: Structure,
    scope: Scope,
    private resolution: i32,
  ) {
    const model = new Model(structure, scope);
    this.model = model;
    this.encoder = new Encoder(model);
  }

  /** Call at the root. The round ends there again, unless it finds a solution. */
  beginRound(conflicts: i32, first: Literal, second: Literal = TRUE): void {
    this.lastConflict = this.solver.conflicts + conflicts;
    this.firstAssumption = first;
    this.secondAssumption = second;
    this.isRefuted = false;
    this.solver.tidy();
    this.brancher.returnToGuide();
  }

  /** Call when it is solved. The solution becomes the guide, and the round ends. */
  takeSolution(solution: Solution): void {
    this.model.read(solution);
    this.brancher.takeGuide();
    this.backtrack(0);
    this.lastConflict = 0;
  }

  advance(): Outcome {
    const solver = this.solver;
    solver.use();
    if (!this.finishEncoding()) return Outcome.Paused;
    while (solver.propagate()) {
      if (trail.failed) {
        const level = solver.analyse();
        if (level < 0) return Outcome.Exhausted;
        this.backtrack(level);
        solver.learn();
      } else if (solver.conflicts >= this.lastConflict || this.isRefuted) {
        if (trail.level === 0) return Outcome.AtRoot;
        this.backtrack(0);
      } else if (!this.descend()) {
        return Outcome.Solved;
      }
    }
    return Outcome.Paused;
  }

  /** Makes a solution the guide, with the values that it gives to all other variables. Call at the root. */
  follow(solution: Solution): void {
    trail.openLevel();
    for (let task = 0; task < solution.modes.length; task++) {
      const interval = this.model.intervals[task];
      const mode = solution.modes[task];
      suggest(interval.choiceOf(mode));
      if (mode === NONE) continue;
      suggestValue(interval.start, solution.starts[task]);
      suggestValue(interval.end, solution.ends[task]);
    }
    this.solver.propagate(false);
    this.brancher.takeGuide();
    this.backtrack(0);
  }

  private finishEncoding(): bool {
    const encoder = this.encoder;
    if (!encoder) return true;
    if (!encoder.advance()) return false;
    this.encoder = null;
    if (trail.failed) return true;
    this.solver.prepareSearch(this.resolution);
    this.brancher = new Brancher(this.model);
    return true;
  }

  /** False if there is nothing left to decide. */
  private descend(): bool {
    const assumption = isTrue(this.firstAssumption) ? this.secondAssumption : this.firstAssumption;
    this.isRefuted = isFalse(assumption);
    if (this.isRefuted) return true;
    let decision = isTrue(assumption) ? this.brancher.nextByActivity() : assumption;
    if (decision === TRUE && this.brancher.mayLeap() && this.leap()) return false;
    if (decision === TRUE) decision = this.brancher.nextInTime();
    if (decision !== TRUE) this.solver.decide(decision);
    return decision !== TRUE;
  }

  /** Fixes every variable at its least in one level. If that fails, nothing can be learnt, and it is undone. */
  private leap(): bool {
    trail.openLevel();
    for (let view = 0; view < trail.views; view += 2) enforce(atLeast(view + 1, -trail.lows[view]));
    spend(3 * trail.views);
    this.solver.propagate(false);
    if (!trail.failed) return true;
    this.solver.backtrack(trail.level - 1);
    return false;
  }

  private backtrack(level: i32): void {
    if (level >= trail.level) return;
    this.brancher.leave(level);
    this.solver.backtrack(level);
  }
}

function suggest(literal: Literal): void {
  if (!isFalse(literal)) enforce(literal);
}

function suggestValue(point: Point, value: i32): void {
  suggest(from(point, value));
  suggest(until(point, value));
}
