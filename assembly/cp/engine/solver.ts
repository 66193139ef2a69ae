// The kernel: variables and constraints, propagation to a fixpoint, and backjumping. It knows no tasks.

import { sliceIsOver, spend } from "../../common/work";
import { Activity } from "./activity";
import { Agenda } from "./agenda";
import { Analysis } from "./analysis";
import { Differences } from "./differences";
import { Literal } from "./literal";
import { Nogoods } from "./nogoods";
import { Slots } from "./slots";
import { Trail, useTrail } from "./trail";

/** How many learnt nogoods are kept at first, and how many more after each clearing. */
const FIRST_NOGOODS = 1500;
const MORE_NOGOODS = 200;

export class Solver {
  trail: Trail = new Trail();
  nogoods: Nogoods = new Nogoods();
  differences: Differences = new Differences();
  agenda: Agenda = new Agenda();
  /** By variable: whether conflicts make it a candidate for decisions. */
  isDecidable: Array<bool> = [];
  activity!: Activity;
  conflicts: i32 = 0;
  private analysis!: Analysis;
  /** The entries before this one have been propagated. */
  private head: i32 = 0;
  private mostNogoods: i32 = FIRST_NOGOODS;

  constructor() {
    this.addVariable(0, 0, false);
  }

  /** All functions of the engine act on the solver that called this last. */
  use(): void {
    solver = this;
    useTrail(this.trail);
  }

  addVariable(min: i32, max: i32, isDecidable: bool): i32 {
    const view = this.trail.addVariable(min, max);
    this.isDecidable.push(isDecidable);
    this.differences.cover(view + 2);
    this.agenda.cover(view + 2);
    spend(100);
    return view;
  }

  /** Ends the model. Call at a fixpoint. Each view's literals get up to `resolution` watch lists and scores. */
  prepareSearch(resolution: i32): void {
    const slots = new Slots(resolution);
    this.activity = new Activity(slots, this.isDecidable);
    this.analysis = new Analysis(this.activity, this.nogoods, this.differences);
    this.nogoods.watchAll(slots);
    spend(10 * slots.count + 20 * this.trail.views);
  }

  /** True at a fixpoint or a failure, and false if the slice of work ended first. */
  propagate(mayPause: bool = true): bool {
    const trail = this.trail;
    while (!trail.failed) {
      if (mayPause && sliceIsOver()) return false;
      if (this.head < trail.size) {
        this.visit(this.head++);
        continue;
      }
      const view = this.differences.frontier.take();
      if (view >= 0) {
        this.differences.relaxFrom(view);
        continue;
      }
      const propagator = this.agenda.next();
      if (!propagator) break;
      propagator.propagate();
    }
    if (trail.level === 0 && !trail.failed) {
      trail.forgetRoot();
      this.head = 0;
    }
    return true;
  }

  decide(literal: Literal): void {
    this.trail.openLevel();
    this.trail.raise(literal, null, 0, 0);
    spend(30);
  }

  /** Finds the nogood of a failure, and gives the level to go back to. -1 if no decision is to blame. */
  analyse(): i32 {
    this.conflicts++;
    if (this.trail.level === 0 || !this.analysis.run()) return -1;
    this.activity.decay();
    return this.analysis.assertingLevel;
  }

  /** Call after going back to the level that `analyse` gave. */
  learn(): void {
    this.nogoods.learn(this.analysis.nogood, this.analysis.length, this.analysis.glue);
  }

  backtrack(level: i32): void {
    if (level >= this.trail.level) return;
    this.trail.undoTo(level);
    this.head = this.trail.size;
    this.agenda.clear();
    this.differences.frontier.clear();
    this.activity.reopen();
  }

  /** Call at a fixpoint before any decision. */
  tidy(): void {
    if (this.nogoods.learnt < this.mostNogoods) return;
    this.mostNogoods += MORE_NOGOODS;
    this.nogoods.forget();
    this.differences.purge();
  }

  @inline private visit(index: i32): void {
    const entry = this.trail.at(index);
    const view = entry.view;
    this.nogoods.visit(entry);
    this.differences.visit(entry);
    this.agenda.wake(view);
    spend(45);
  }
}

export let solver = new Solver();
