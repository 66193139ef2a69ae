// A task, or a set-up, that runs across no break of a calendar.

import { spend } from "../../common/work";
import { Calendar } from "../../tasks/calendar";
import { Box } from "../engine/audit";
import { from, Literal, Point, until } from "../engine/literal";
import { high, isFalse, low } from "../engine/trail";
import { Conditional } from "./conditional";

export class Unbroken extends Conditional {
  /** Where the rule applies, other constraints keep `end` at least `length` past `start`, and that is positive. */
  constructor(
    start: Point,
    end: Point,
    applies: Literal,
    private length: i32,
    private calendar: Calendar,
  ) {
    super(start, end, applies);
  }

  propagate(): void {
    if (isFalse(this.applies)) return;
    spend(120);
    this.pushStart();
    this.pushEnd();
  }

  /** What ends after a break begins, starts after that break. */
  private pushStart(): void {
    const calendar = this.calendar;
    const reach = max(low(this.end), low(this.start) + this.length);
    let crossed = calendar.nextBreak(low(this.start));
    if (crossed === calendar.from.length || calendar.from[crossed] >= reach) return;
    while (crossed + 1 < calendar.from.length && calendar.from[crossed + 1] < reach) crossed++;
    const past = calendar.from[crossed] + 1;
    const reason = low(this.end) >= past ? from(this.end, past) : from(this.start, past - this.length);
    this.conclude(from(this.start, calendar.earliestFit(calendar.to[crossed], this.length)), reason);
  }

  /** What starts before a break is over, ends before that break. */
  private pushEnd(): void {
    const calendar = this.calendar;
    const crossed = calendar.nextBreak(min(high(this.start), high(this.end) - this.length));
    if (crossed === calendar.from.length || calendar.from[crossed] >= high(this.end)) return;
    const before = calendar.to[crossed] - 1;
    const reason =
      high(this.start) <= before ? until(this.start, before) : until(this.end, before + this.length);
    const latest = calendar.latestFit(calendar.from[crossed] - this.length, this.length) + this.length;
    this.conclude(until(this.end, latest), reason);
  }

  refutes(box: Box): bool {
    for (let start = box.low(this.start); start <= box.high(this.start); start++) {
      const end = max(start + this.length, box.low(this.end));
      let fits = end <= box.high(this.end);
      for (let i = 0; i < this.calendar.from.length; i++) {
        if (start < this.calendar.to[i] && this.calendar.from[i] < end) fits = false;
      }
      if (fits) return false;
    }
    return box.implies(this.applies);
  }
}
