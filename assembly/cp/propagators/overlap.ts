// How many cycles of a task's work lie inside a window.

import { spend } from "../../common/work";
import { Calendar } from "../../tasks/calendar";
import { Box } from "../engine/audit";
import { from, Literal, Point, until } from "../engine/literal";
import { watchBoth } from "../engine/post";
import { high, isFalse, low } from "../engine/trail";
import { Conditional } from "./conditional";

/** All lengths are in the working time of the calendar, which has no breaks unless the task pauses. */
export class Overlap extends Conditional {
  private opening: i32;
  private closing: i32;

  /** Where the rule applies, other constraints give the task at least `work` cycles of work. */
  constructor(
    start: Point,
    end: Point,
    applies: Literal,
    private work: i32,
    private calendar: Calendar,
    windowFrom: i32,
    windowTo: i32,
    private inside: Point,
  ) {
    super(start, end, applies);
    this.opening = calendar.workUntil(windowFrom);
    this.closing = calendar.workUntil(windowTo);
    watchBoth(inside, this);
  }

  propagate(): void {
    if (isFalse(this.applies)) return;
    spend(250);
    this.boundInside();
    this.drawIn();
    this.keepOut();
  }

  private boundInside(): void {
    const start = this.start;
    const end = this.end;
    const latestStart = this.calendar.workUntil(high(start));
    const earliestEnd = this.calendar.workUntil(low(end));
    const certain = min(max(this.work, earliestEnd - latestStart), this.closing - this.opening);
    const least = min(certain, min(earliestEnd - this.opening, this.closing - latestStart));
    this.conclude(from(this.inside, least), until(start, high(start)), from(end, low(end)));
    const most = this.shared(low(start), high(end));
    this.conclude(until(this.inside, most), from(start, low(start)), until(end, high(end)));
  }

  private drawIn(): void {
    const least = low(this.inside);
    if (least === 0) return;
    const reason = from(this.inside, least);
    this.conclude(from(this.end, this.calendar.cycleAfter(this.opening + least)), reason);
    this.conclude(until(this.start, this.lastCycleWith(this.closing - least)), reason);
  }

  /** If less is inside than both the task and the window have, it sticks out at one end. */
  private keepOut(): void {
    const most = high(this.inside);
    if (most >= min(this.work, this.closing - this.opening)) return;
    const reason = until(this.inside, most);
    const lastEnd = this.lastCycleWith(this.opening + most);
    const firstStart = this.calendar.cycleAfter(this.closing - most);
    if (low(this.end) > lastEnd)
      this.conclude(from(this.start, firstStart), reason, from(this.end, lastEnd + 1));
    if (high(this.start) < firstStart)
      this.conclude(until(this.end, lastEnd), reason, until(this.start, firstStart - 1));
  }

  private lastCycleWith(workBefore: i32): i32 {
    return this.calendar.cycleAfter(workBefore + 1) - 1;
  }

  private shared(start: i32, end: i32): i32 {
    const calendar = this.calendar;
    return max(0, min(calendar.workUntil(end), this.closing) - max(calendar.workUntil(start), this.opening));
  }

  refutes(box: Box): bool {
    for (let start = box.low(this.start); start <= box.high(this.start); start++) {
      for (let end = box.low(this.end); end <= box.high(this.end); end++) {
        const inside = this.shared(start, end);
        const isLongEnough = this.calendar.workUntil(end) - this.calendar.workUntil(start) >= this.work;
        if (isLongEnough && box.low(this.inside) <= inside && inside <= box.high(this.inside)) return false;
      }
    }
    return box.implies(this.applies);
  }
}
