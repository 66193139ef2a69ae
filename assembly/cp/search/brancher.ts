// Chooses decisions: the literal that took part in most recent conflicts, on the side of the best solution
// (Demirović, Chu and Stuckey, "Solution-based phase saving for CP", 2018). The dispatcher decides the rest.

import { Ints, newInts } from "../../common/memory";
import { spend } from "../../common/work";
import { Interval, Model } from "../encode/model";
import {
  atLeast,
  boundOf,
  from,
  Literal,
  not,
  offsetOf,
  Point,
  TRUE,
  until,
  viewOf,
} from "../engine/literal";
import { solver } from "../engine/solver";
import { high, isFixed, low, trail } from "../engine/trail";
import { Dispatcher } from "./dispatch";

export class Brancher {
  dispatcher: Dispatcher;
  /** Whether the dispatcher comes first, to build a schedule afresh. */
  isDiving: bool = true;
  /** Whether a variable returns to its last value, instead of that in the guide. */
  savesPhases: bool = true;
  /** Whether a free task that would pay for being early waits for its due date. */
  isPunctual: bool = true;
  private isGuided: bool = false;
  /** By variable: its value in the guiding solution, and the value to try. */
  private guide: Ints = newInts(trail.views >> 1);
  private phases: Ints = newInts(trail.views >> 1);
  /** All Booleans, and all variables, before these views are fixed. */
  private firstBoolean: i32 = 0;
  private firstVariable: i32 = 0;
  /** The dispatcher's turns since the last backtrack, and the one at which to leap next. */
  private dispatches: i32 = 0;
  private nextLeap: i32 = 0;

  constructor(private model: Model) {
    this.dispatcher = new Dispatcher(model);
  }

  /** The present lower bounds become the guide. */
  takeGuide(): void {
    for (let variable = 0; variable < this.guide.length; variable++)
      this.guide[variable] = trail.lows[2 * variable];
    this.isGuided = true;
    this.isDiving = this.savesPhases = this.isPunctual = false;
    this.returnToGuide();
  }

  returnToGuide(): void {
    if (this.isGuided)
      memory.copy(changetype<usize>(this.phases), changetype<usize>(this.guide), this.guide.length << 2);
    spend(this.guide.length);
  }

  /** Call before going back to `level`. */
  leave(level: i32): void {
    this.firstBoolean = this.firstVariable = this.dispatches = this.nextLeap = 0;
    this.dispatcher.rewind();
    if (!this.savesPhases) return;
    const start = trail.startOf(level + 1);
    for (let index = start; index < trail.size; index++) {
      const entry = trail.at(index);
      const phase = this.phases[entry.view >> 1];
      this.phases[entry.view >> 1] = entry.view & 1 ? min(phase, -entry.bound) : max(phase, entry.bound);
    }
    spend(5 * (trail.size - start));
  }

  /** The decision that conflicts and the guide suggest, or `TRUE` if it is the dispatcher's turn. */
  nextByActivity(): Literal {
    if (this.isDiving) return TRUE;
    let literal = solver.activity.mostActive();
    if (literal === TRUE && this.isGuided) literal = this.openBoolean();
    return literal === TRUE || this.phases[viewOf(literal) >> 1] >= boundOf(literal) ? literal : not(literal);
  }

  /** Whether it is worth trying all times at their earliest at once. After each miss, twice as many decisions pass. */
  mayLeap(): bool {
    if (this.staysPut() || this.isDiving || ++this.dispatches < this.nextLeap) return false;
    this.nextLeap = 2 * this.dispatches + 4;
    return this.dispatcher.hasChosenAll();
  }

  /** `TRUE` when every variable is fixed. */
  nextInTime(): Literal {
    const interval = this.dispatcher.nextTask();
    return interval ? this.place(interval) : this.fixAny();
  }

  private openBoolean(): Literal {
    const lows = trail.lows;
    let view = this.firstBoolean;
    while (
      view < trail.views &&
      (lows[view] !== 0 || lows[view + 1] !== -1 || !solver.isDecidable[view >> 1])
    )
      view += 2;
    spend(10 + 2 * (view - this.firstBoolean));
    this.firstBoolean = view;
    return view < trail.views ? atLeast(view, 1) : TRUE;
  }

  private staysPut(): bool {
    return this.isGuided && !this.isDiving && !this.model.structure.isRegular;
  }

  private place(interval: Interval): Literal {
    const choice = this.dispatcher.bestChoice(interval);
    if (choice !== TRUE) return choice;
    const time = isFixed(interval.start) ? interval.end : interval.start;
    const target = min(this.targetOf(interval, time), high(time));
    return target > low(time) ? from(time, target) : until(time, low(time));
  }

  private targetOf(interval: Interval, time: Point): i32 {
    const task = interval.task;
    const paysIfEarly =
      task.earlyWeight > 0 && this.model.form.objectives[this.model.scope.level].earliness > 0;
    if (this.isPunctual && paysIfEarly && interval.isFree) {
      const start = min(
        task.due - interval.shortest,
        this.model.structure.priorities.dueStarts[interval.index],
      );
      return time === interval.start ? start : start + interval.shortest;
    }
    return this.staysPut() ? this.guide[viewOf(time) >> 1] + offsetOf(time) : low(time);
  }

  /** What is left is mostly measures, which are best at their least. Other integers are halved. */
  private fixAny(): Literal {
    const lows = trail.lows;
    let view = this.firstVariable;
    while (view < trail.views && lows[view] + lows[view + 1] === 0) view += 2;
    spend(10 + 2 * (view - this.firstVariable));
    this.firstVariable = view;
    if (view === trail.views) return TRUE;
    const half = solver.isDecidable[view >> 1] ? (-lows[view + 1] - lows[view]) >> 1 : 0;
    return atLeast(view + 1, -lows[view] - half);
  }
}
