// Decisions in the order of time, as a dispatcher would take them: the task that can start first gets
// the mode that looks best, and then its start and its end.

import { Floats, newFloats } from "../../common/memory";
import { randomUnit } from "../../common/random";
import { spend } from "../../common/work";
import { Mode, NONE, ResourceKind } from "../../tasks/form";
import { Interval, Model } from "../encode/model";
import { Literal, TRUE } from "../engine/literal";
import { high, isFalse, isFixed, isTrue, low } from "../engine/trail";

export class Dispatcher {
  /** The tasks with something open, in the order of the scope. */
  private free: Array<Interval> = [];
  private kept: Array<Interval> = [];
  /** By free task: added to its earliest start, to vary the order. */
  private handicaps: Floats = newFloats(0);
  /** All before these are settled. */
  private firstFree: i32 = 0;
  private firstKept: i32 = 0;

  constructor(private model: Model) {
    const order = model.scope.order;
    for (let i = 0; i < order.length; i++) {
      const interval = model.intervals[order[i]];
      if (!isSettled(interval)) (interval.isFree ? this.free : this.kept).push(interval);
    }
    this.handicaps = newFloats(this.free.length);
    spend(20 * order.length);
  }

  /** From now on, tasks may overtake each other by up to `noise` times their length. */
  shuffle(noise: f64): void {
    for (let i = 0; i < this.free.length; i++)
      this.handicaps[i] = noise * randomUnit() * (1 + this.free[i].shortest);
    spend(10 * this.free.length);
  }

  /** Call after undoing decisions. */
  rewind(): void {
    this.firstFree = this.firstKept = 0;
  }

  /** The task to decide on next, if one is left. */
  nextTask(): Interval | null {
    const free = this.free;
    const settled = this.firstFree + this.firstKept;
    while (this.firstFree < free.length && isSettled(free[this.firstFree])) this.firstFree++;
    while (this.firstKept < this.kept.length && isSettled(this.kept[this.firstKept])) this.firstKept++;
    let next: Interval | null = this.firstKept < this.kept.length ? this.kept[this.firstKept] : null;
    let soonest: f64 = next ? low(next.start) : Infinity;
    for (let i = this.firstFree; i < free.length; i++) {
      const interval = free[i];
      const start = <f64>low(interval.start) + this.handicaps[i];
      if (start > soonest || isSettled(interval)) continue;
      if (start === soonest && !this.isMoreUrgent(interval, next!)) continue;
      next = interval;
      soonest = start;
    }
    spend(20 + 7 * (free.length - this.firstFree) + 10 * (this.firstFree + this.firstKept - settled));
    return next;
  }

  /** Whether every free task has its mode. */
  hasChosenAll(): bool {
    let at = this.firstFree;
    while (at < this.free.length && isChosen(this.free[at])) at++;
    spend(10 * (at - this.firstFree));
    return at === this.free.length;
  }

  private isMoreUrgent(a: Interval, b: Interval): bool {
    const priorities = this.model.structure.priorities;
    if (!priorities.isForSum) return high(a.start) < high(b.start);
    return priorities.urgency(a.index, low(a.start)) > priorities.urgency(b.index, low(b.start));
  }

  /** The open choice that adds least to the objective and ends first, or `TRUE` if it has been made. */
  bestChoice(interval: Interval): Literal {
    if (isChosen(interval)) return TRUE;
    const structure = this.model.structure;
    const modes = interval.task.modes;
    let best = TRUE;
    let least: f64 = Infinity;
    for (let mode = 0; mode <= modes.length; mode++) {
      if (isFalse(interval.choices[mode])) continue;
      const end = mode < modes.length ? this.likelyEnd(interval, modes[mode]) : 0;
      const price =
        structure.priorities.price(interval.index, mode < modes.length ? mode : NONE, end) +
        1e-3 * randomUnit();
      if (price >= least) continue;
      least = price;
      best = interval.choices[mode];
    }
    return best;
  }

  /** A task that is not sure to hold a machine has not been pushed past the tasks that are on it. */
  private likelyEnd(interval: Interval, mode: Mode): i32 {
    const form = this.model.form;
    let start = low(interval.start);
    for (let i = 0; i < mode.demands.length; i++) {
      if (form.resources[mode.demands[i].resource].kind !== ResourceKind.Machine) continue;
      const changeovers = this.model.structure.changeovers[mode.demands[i].resource];
      const uses = this.model.uses[mode.demands[i].resource];
      for (let at = 0; at < uses.length; at++) {
        const other = uses[at].interval;
        const isAhead = isFixed(other.start) || low(other.start) <= low(interval.start);
        if (!isAhead || other === interval || !isTrue(uses[at].presence)) continue;
        start = max(start, low(other.end) + changeovers.leastBetween(other.task, interval.task));
      }
      spend(10 * uses.length);
    }
    if (mode.calendar === NONE || mode.duration === 0) return start + mode.duration;
    const calendar = form.calendars[mode.calendar];
    return mode.pauses
      ? calendar.endAfterPauses(start, mode.duration)
      : calendar.earliestFit(start, mode.duration) + mode.duration;
  }
}

function isChosen(interval: Interval): bool {
  for (let i = 0; i < interval.choices.length; i++) if (isTrue(interval.choices[i])) return true;
  return false;
}

function isSettled(interval: Interval): bool {
  return (
    isFalse(interval.presence) || (isFixed(interval.start) && isFixed(interval.end) && isChosen(interval))
  );
}
